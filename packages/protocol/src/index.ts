export * from './errors.ts';
export * from './limits.ts';
export * from './paths.ts';
export * from './sources.ts';
export * from './schemas/deployment.ts';
export * from './schemas/error.ts';
export * from './schemas/event.ts';
export * from './schemas/project.ts';
export { LOG_SUBPROTOCOL } from './plain.ts';

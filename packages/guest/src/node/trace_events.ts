export { default } from 'unenv/node/trace_events';

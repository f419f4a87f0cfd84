export { default } from 'unenv/node/domain';

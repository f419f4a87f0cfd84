export { default } from 'unenv/node/child_process';

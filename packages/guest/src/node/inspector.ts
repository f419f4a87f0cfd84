export { default } from 'unenv/node/inspector';

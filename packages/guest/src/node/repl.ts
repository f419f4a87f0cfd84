export { default } from 'unenv/node/repl';

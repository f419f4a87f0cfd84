export { default } from 'unenv/node/tty';

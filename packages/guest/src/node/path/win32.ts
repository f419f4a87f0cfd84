export { default } from 'path-unified/win32';

import path from 'path-browserify';

// Few programs need it, so it is loaded at first use.
Object.defineProperty(path, 'win32', { get: (): unknown => require('node:path/win32') });

export default Object.assign(path, { toNamespacedPath: (given: string): string => given });

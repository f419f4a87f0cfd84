// In the place of Val Town's std/utils. The files are the project's own.

type ValFile = { name: string; path: string; type: 'file' | 'directory' };

export function readFile(path: string, importMetaUrl?: string): Promise<string>;
/** TypeScript and JSX are served as JavaScript. */
export function serveFile(path: string, importMetaUrl?: string): Promise<Response>;
export function staticHTTPServer(importMetaUrl?: string): (request: Request) => Promise<Response>;
export function listFiles(importMetaUrl?: string): Promise<ValFile[]>;
export function listFilesByPath(path: string, importMetaUrl?: string): Promise<ValFile[]>;
export function getContentType(path: string): string;
export function isMain(importMetaUrl: string): boolean;

// What the build gives browser code beside the DOM. It is under the name that Vite's projects ask for.
import type { TypeFiles } from '@cloche/protocol/plain';

export const BROWSER_TYPES_PATH = 'node_modules/vite/client.d.ts';

const STYLES = 'css pcss';
const FILES = [
  'apng avif bmp cur gif ico jfif jpeg jpg jxl png svg webp',
  'aac flac m4a mov mp3 mp4 ogg ogv opus vtt wav webm',
  'eot otf ttf woff woff2 exr glb gltf hdr ktx2 pdf txt wasm webmanifest',
].join(' ');

function modules(prefix: string, endings: string, type?: string): string[] {
  const body = type ? `const value: ${type}; export default value;` : '';
  return endings.split(' ').map((ending) => `declare module '${prefix}${ending}' { ${body} }`);
}

const TEXT = [
  // Of two patterns that fit, the first counts.
  ...modules('*.module.', STYLES, '{ readonly [name: string]: string }'),
  ...modules('*.', STYLES),
  ...modules('*.', FILES, 'string'),
  ...modules('*?', 'raw url inline no-inline worker&url', 'string'),
  ...modules('*?', 'worker worker&inline', 'new (options?: { name?: string }) => Worker'),
  ...modules('*?', 'sharedworker', 'new (options?: { name?: string }) => SharedWorker'),
  ...modules('*.wasm?', 'init', '(imports?: WebAssembly.Imports) => Promise<WebAssembly.Instance>'),
  `interface ImportMetaEnv {
  /** Only the variables whose names begin with VITE_ reach the browser. */
  [name: string]: any;
  BASE_URL: string;
  MODE: string;
  DEV: boolean;
  PROD: boolean;
  SSR: boolean;
}
interface ImportMeta {
  readonly env: ImportMetaEnv;
  /** Always undefined, since nothing is reloaded in place. */
  readonly hot?: any;
  glob<Module = unknown>(patterns: string | string[], options: { eager: true; [name: string]: unknown }): Record<string, Module>;
  glob<Module = unknown>(patterns: string | string[], options?: object): Record<string, () => Promise<Module>>;
}
declare var process: { env: { NODE_ENV: string } };`,
].join('\n');

export const BROWSER_TYPES: TypeFiles = { files: { [BROWSER_TYPES_PATH]: TEXT } };

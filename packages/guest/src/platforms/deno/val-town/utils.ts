// Val Town's std/utils, over the project's files.
import { type Request, Response, projectFiles } from '../../../engine-api.ts';
import { TRANSPILED_FOLDER } from '../builder-contract.ts';
import { refusing } from '../errors.ts';
import { readTextFileSync } from '../files.ts';
import { resolvePath } from '../paths.ts';

const TEXT_TYPES: Record<string, string> = {
  html: 'text/html',
  css: 'text/css',
  csv: 'text/csv',
  md: 'text/markdown',
  json: 'application/json',
  webmanifest: 'application/manifest+json',
  xml: 'application/xml',
};
const OTHER_TYPES: Record<string, string> = {
  svg: 'image/svg+xml',
  png: 'image/png',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  ico: 'image/x-icon',
  woff2: 'font/woff2',
  pdf: 'application/pdf',
};

function getContentType(path: string): string {
  const extension = /\.([a-z\d]+)$/.exec(path.toLowerCase())?.[1] ?? '';
  if (/^m?[jt]sx?$/.test(extension)) return 'text/javascript';
  if (Object.hasOwn(OTHER_TYPES, extension)) return OTHER_TYPES[extension]!;
  return `${Object.hasOwn(TEXT_TYPES, extension) ? TEXT_TYPES[extension] : 'text/plain'}; charset=utf-8`;
}

function filesIn(folder: string): object[] {
  return (projectFiles.list(folder) ?? []).flatMap((name) => {
    const path = folder ? `${folder}/${name}` : name;
    if (path === TRANSPILED_FOLDER) return [];
    const type = projectFiles.stat(path)?.isDirectory ? 'directory' : 'file';
    return [{ name, path, type }, ...filesIn(path)];
  });
}

async function serveFile(given: string): Promise<Response> {
  const path = resolvePath(`/${given}`);
  const bytes = projectFiles.read(`${TRANSPILED_FOLDER}/${path}`) ?? projectFiles.read(path);
  return bytes
    ? new Response(bytes, { headers: { 'content-type': getContentType(path) } })
    : new Response('Not found', { status: 404 });
}

function staticHTTPServer(): (request: Request) => Promise<Response> {
  return (request) =>
    serveFile(decodeURIComponent(new URL(request.url).pathname).replace(/\/$/, '/index.html'));
}

const NEED_ACCOUNT = [
  'emailAddress',
  'fetchTranspiledJavaScript',
  'getValId',
  'httpEndpoint',
  'parseProject',
  'parseVal',
];

export const UTILS_MODULE = {
  ...Object.fromEntries(
    NEED_ACCOUNT.map((name) => [
      name,
      refusing(name, 'It asks Val Town about a val. Write the answer into the code.'),
    ]),
  ),
  getContentType,
  serveFile,
  staticHTTPServer,
  readFile: async (path: string): Promise<string> => readTextFileSync(`/${path}`),
  listFiles: async (): Promise<object[]> => filesIn(''),
  listFilesByPath: async (path: string): Promise<object[]> => filesIn(resolvePath(`/${path}`)),
  isMain: (url: string): boolean =>
    url === (globalThis as { Deno?: { mainModule?: string } }).Deno?.mainModule,
};

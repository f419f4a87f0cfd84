import type { HeaderList, TestRequest } from '@cloche/protocol/plain';

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** The form as it is typed. */
export interface Draft {
  method: string;
  path: string;
  headers: string;
  body: string;
}

export function takesBody(method: string): boolean {
  return method !== 'GET' && method !== 'HEAD';
}

function parseHeaders(text: string): HeaderList {
  return text.split(/\r?\n/).flatMap((line, index): HeaderList => {
    if (line.trim() === '') return [];
    const [, name, value = ''] = /^\s*([!#$%&'*+.^_`|~\w-]+)\s*:(.*)$/s.exec(line) ?? [];
    if (!name)
      throw new Error(`Line ${index + 1} of the headers is not of the form “Name: value”.`);
    return [[name, value.trim()]];
  });
}

export function toRequest({ method, path, headers, body }: Draft): TestRequest {
  return {
    method,
    path: path.trim().replace(/^\/?/, '/'),
    headers: parseHeaders(headers),
    body: takesBody(method) && body ? body : undefined,
  };
}

/** Between single quotes, a POSIX shell gives no character a meaning. */
function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Sends what the tester sends: nothing is read from a file, globbed, or given a type by default. */
export function toCurl(origin: string, { method, path, headers = [], body }: TestRequest): string {
  const typed = headers.some(([name]) => name.toLowerCase() === 'content-type');
  return [
    `curl --globoff ${method === 'HEAD' ? '--head' : `--request ${quote(method)}`} ${quote(new URL(origin + path).href)}`,
    ...headers.map(
      ([name, value]) => `--header ${quote(value ? `${name}: ${value}` : `${name};`)}`,
    ),
    ...(typeof body === 'string'
      ? [...(typed ? [] : ["--header 'Content-Type:'"]), `--data-raw ${quote(body)}`]
      : []),
  ].join(' \\\n  ');
}

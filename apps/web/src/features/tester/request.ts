import type { HeaderList, TestRequest, TestSocketRequest } from '@cloche/protocol/plain';

/** It is chosen as if it were a method. */
export const WEBSOCKET = 'WebSocket';
export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', WEBSOCKET];

/** The form as it is typed. */
export interface Draft {
  method: string;
  path: string;
  headers: string;
  body: string;
  /** A socket's subprotocols. */
  protocols: string;
}

export function takesBody(method: string): boolean {
  return !['GET', 'HEAD', WEBSOCKET].includes(method);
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

export function toSocketRequest(draft: Draft): TestSocketRequest {
  const { path, headers } = toRequest(draft);
  return { path, headers, protocols: draft.protocols.split(/[\s,]+/).filter(Boolean) };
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

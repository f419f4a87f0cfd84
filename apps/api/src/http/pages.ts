import { STATUS_CODES } from 'node:http';
import { headerValue } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import type { ClocheError, HeaderList } from '@cloche/protocol';

export const ERROR_HEADER = 'x-cloche-error';
/** What nginx logs for a client that left before its answer. */
export const CLIENT_LEFT = 499;
export const REQUEST_ID_HEADER = 'x-cloche-request-id';

export function page(
  status: number,
  type: string,
  text: string,
  more: HeaderList = [],
): HttpResponse {
  const body = Buffer.from(text);
  const headers: HeaderList = [
    ['content-type', `${type}; charset=utf-8`],
    ['x-content-type-options', 'nosniff'],
    ['cache-control', 'no-store'],
    ...more,
    ['content-length', String(body.length)],
  ];
  return { status, statusText: '', headers, body };
}

export function textResponse(status: number, text: string): HttpResponse {
  return page(status, 'text/plain', text);
}

function htmlPage(title: string, content: string): string {
  return `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>
  :root { color-scheme: light dark }
  body { max-width: 28rem; margin: 18vh auto; padding: 0 1.5rem; font: 15px/1.6 system-ui, sans-serif }
  h1 { font-size: 1.25rem }
  pre { font: inherit; white-space: pre-wrap; overflow-wrap: anywhere }
  a { color: light-dark(#24754c, #6fd39c) }
</style>
<h1>${title}</h1>
${content}
</html>
`;
}

/** The only fault page that a visitor gets as markup. Nothing in it comes from a user. */
function expiredHtml(editorOrigin: string): string {
  return htmlPage(
    'This deployment has expired',
    `<p>Programs on Cloche run for a short time. This one has ended, and its code and data have been deleted.</p>
<p>If it was yours, <a href="${editorOrigin}" target="_blank" rel="noopener">open the editor</a> and deploy it again for a new URL.</p>`,
  );
}

/** A fault's text as a page, for the owner's preview. */
export function faultHtml(status: number, text: string): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return htmlPage(`${status} ${STATUS_CODES[status]}`, `<pre>${escaped}</pre>`);
}

export function faultResponse(
  fault: ClocheError,
  requestHeaders: HeaderList,
  editorOrigin: string,
): HttpResponse {
  const headers: HeaderList = [
    [ERROR_HEADER, fault.code],
    ['content-security-policy', "default-src 'none'; style-src 'unsafe-inline'"],
  ];
  if (fault.retryAfter) headers.push(['retry-after', String(fault.retryAfter)]);
  if (fault.code !== 'EXPIRED')
    return page(fault.status, 'text/plain', `${fault.code}: ${fault.message}\n`, headers);
  return headerValue(requestHeaders, 'accept')?.includes('text/html')
    ? page(fault.status, 'text/html', expiredHtml(editorOrigin), headers)
    : page(
        fault.status,
        'text/plain',
        `${fault.code}: ${fault.message}\nDeploy it again at ${editorOrigin} for a new URL.\n`,
        headers,
      );
}

import { call, nextId, requireRequest } from '../host/calls.ts';
import { checkOptions } from '../reporting/ignored-options.ts';
import { fetchedResponse } from '../web/fetch.ts';
import { listHeaders } from '../web/headers.ts';
import { Request, type RequestInit } from '../web/request.ts';
import type { Response } from '../web/response.ts';

/** Only the path of an asset's URL counts. */
const BASE = 'http://assets.invalid/';
const OPTIONS = ['method', 'headers'];

export const ASSETS = {
  async fetch(input: unknown, init?: RequestInit): Promise<Response> {
    requireRequest('env.ASSETS');
    // A redirect is handed to the program, which is what "manual" asks for.
    const known = init?.redirect === 'manual' ? [...OPTIONS, 'redirect'] : OPTIONS;
    checkOptions('env.ASSETS.fetch', init, known);
    const { method, url, headers } =
      input instanceof Request && !init
        ? input
        : new Request(input instanceof Request ? input : new URL(String(input), BASE), init);
    const into = nextId();
    const reply = await call('asset', { method, url, headers: listHeaders(headers), into });
    return fetchedResponse(reply, into, { url });
  },
};

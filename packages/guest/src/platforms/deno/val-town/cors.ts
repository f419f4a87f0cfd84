// Val Town lets any site call a val, unless its response has CORS headers of its own.
import {
  type Exports,
  type Handler,
  type Request,
  Response,
  takeSource,
} from '../../../engine-api.ts';

function withCors(handler: Handler): Handler {
  return async (request, ...rest) => {
    const given = await handler(request, ...rest);
    if (!(given instanceof Response) || given.type === 'error') return given;
    if ([...given.headers.keys()].some((name) => name.startsWith('access-control-'))) return given;
    const response = new Response(takeSource(given), given);
    const asked = (request as Request).headers.get('access-control-request-headers');
    response.headers.set('access-control-allow-origin', '*');
    response.headers.set('access-control-allow-methods', 'GET,HEAD,PUT,PATCH,POST,DELETE');
    if (asked) response.headers.set('access-control-allow-headers', asked);
    return response;
  };
}

/** The handler is the default export or a lone function, so every function gets the headers. */
export function addCors(exports: Exports): Exports {
  return Object.fromEntries(
    Object.entries(exports).map(([name, value]) => [
      name,
      typeof value === 'function' && !/^class\b/.test(String(value))
        ? withCors(value as Handler)
        : value,
    ]),
  );
}

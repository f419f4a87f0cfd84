import { discardBody } from '@cloche/common/bodies';
import { declaredLength, forwardable, headerValue, withLength } from '@cloche/common/headers';
import { chooseLength } from '../../bodies/choose-length.ts';
import { receiveResponse } from '../../bodies/receive-response.ts';
import type { MainCapability } from '../capability.ts';
import { asNetworkError } from '../errors.ts';
import { decodeResponse } from './decode-body.ts';
import { FETCH_OPERATIONS, type FetchOperations } from './operations.ts';
import { send } from './send.ts';

/** Outbound HTTP. Each fetch lives in the request's table of bodies, which ends what is left open. */
export const fetch: MainCapability<FetchOperations> = {
  thread: 'main',
  operations: FETCH_OPERATIONS,
  toGuestError: asNetworkError,
  open: (scope) => ({
    async fetch(args, payload, propagator) {
      const { method, url, body: ref, keepHost, decodes } = args;
      const outgoing = scope.bodies.claim(ref, payload);
      const { body } = outgoing;
      try {
        return await receiveResponse(scope.bodies, args, async (signal) => {
          const given = forwardable(args.headers);
          const length = await chooseLength(outgoing, declaredLength(given), scope);
          const headers = withLength(propagator?.propagate(given) ?? given, length);
          const request = { method, url, headers, body, signal, negotiates: decodes !== undefined };
          const response = await send(scope, request, keepHost);
          const isGzip = /^(x-)?gzip$/i.test(
            headerValue(response.headers, 'content-encoding') ?? '',
          );
          const decodesThis = decodes === undefined || (decodes === 'gzip' && isGzip);
          return decodesThis ? decodeResponse(response, scope.reserveMemory) : response;
        });
      } catch (error) {
        discardBody(body);
        throw error;
      }
    },
  }),
};

import { forwardable } from '@cloche/common/headers';
import type { HttpRequest, HttpResponse } from '@cloche/common/http';
import { receiveResponse } from '../../bodies/receive-response.ts';
import type { MainCapability } from '../capability.ts';
import { asNetworkError } from '../errors.ts';
import { ASSETS_OPERATIONS, type AssetsOperations } from './operations.ts';

interface AssetsBindings {
  asset(request: Pick<HttpRequest, 'method' | 'url' | 'headers'>): Promise<HttpResponse>;
}

/** The deployment's static files. */
export const assets: MainCapability<AssetsOperations, AssetsBindings> = {
  thread: 'main',
  operations: ASSETS_OPERATIONS,
  toGuestError: asNetworkError,
  open: ({ program, bodies }) => ({
    asset: ({ method, url, headers, into }) =>
      receiveResponse(bodies, { into }, () =>
        program.asset({ method, url, headers: forwardable(headers) }),
      ),
  }),
};

import { unavailable } from './internal/errors.ts';

export default {
  DEFAULT_MIN_VERSION: 'TLSv1.2',
  DEFAULT_MAX_VERSION: 'TLSv1.3',
  rootCertificates: [],
  ...unavailable('tls', 'connect', 'createServer', 'createSecureContext', 'checkServerIdentity'),
  ...unavailable('tls', 'getCiphers', 'SecureContext', 'Server', 'TLSSocket'),
};

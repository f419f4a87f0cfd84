// `request.cf`. Cloche knows nothing of a visitor's place, network or TLS, so the values are
// placeholders of the right types. XX is Cloudflare's own code for an unknown country.
import { type Request, currentRequestContext } from '../../engine-api.ts';

export const UNKNOWN_COUNTRY = 'XX';

function describe({ url, headers }: Request): object {
  return {
    placeholder: true,
    country: UNKNOWN_COUNTRY,
    continent: 'XX',
    colo: 'XXX',
    city: 'Unknown',
    region: 'Unknown',
    regionCode: 'XX',
    postalCode: '00000',
    metroCode: '0',
    latitude: '0.00000',
    longitude: '0.00000',
    timezone: 'UTC',
    asn: 0,
    asOrganization: 'Unknown',
    httpProtocol: 'HTTP/1.1',
    clientAcceptEncoding: headers.get('accept-encoding') ?? '',
    clientTcpRtt: 0,
    requestPriority: '',
    edgeRequestKeepAliveStatus: 0,
    tlsVersion: url.startsWith('https:') ? 'TLSv1.3' : '',
    tlsCipher: '',
    tlsClientAuth: { certPresented: '0', certVerified: 'NONE', certRevoked: '0' },
    verifiedBotCategory: '',
    // The score that `wrangler dev` gives, so that a check for bots lets the visitor in.
    botManagement: {
      score: 99,
      verifiedBot: false,
      corporateProxy: false,
      staticResource: false,
      detectionIds: [],
    },
  };
}

let described: object | undefined;

/** The visitor's request has it, and so do those that the program makes for the same host. */
export const CF_PROPERTY: PropertyDescriptor = {
  configurable: true,
  get(this: Request): object | undefined {
    const incoming = currentRequestContext()?.request;
    if (!incoming || (this !== incoming && new URL(this.url).host !== new URL(incoming.url).host))
      return undefined;
    return (described ??= describe(incoming));
  },
  set(this: Request, value: unknown) {
    Object.defineProperty(this, 'cf', {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  },
};

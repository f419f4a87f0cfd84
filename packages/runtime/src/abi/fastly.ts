// What fastly.toml means, to the JavaScript layer and to Compute modules alike. A configuration is
// stored with its program, so a field that has been released keeps its meaning.
import ipaddr from 'ipaddr.js';

type Named<Value> = [name: string, value: Value][];

export interface BackendConfig {
  /** An origin, and the path that goes before every request's. */
  url: string;
  hostOverride?: string;
}

/** The one that the program runs on, or the URLs of another. */
export type ShieldSite = 'local' | { encrypted: string; unencrypted: string };

/** Addresses are as `addressBits` gives them, and an ACL's are cut to the length of their prefix. */
export interface FastlyConfig {
  backends: Named<BackendConfig>;
  configStores: Named<Named<string>>;
  kvStores: string[];
  secretStores: Named<Named<{ base64: string } | { env: string }>>;
  acls: Named<Named<{ prefix: string; action: string }>>;
  geolocation: { defaultForLoopback: boolean; addresses: Named<object> };
  /** By user agent: the fields of `device`, with `os` and `user_agent` among them. Older bundles have neither these nor what follows. */
  devices?: Named<Record<string, unknown>>;
  shields?: Named<ShieldSite>;
  /** The variables that the project's build script gives Fastly's compiler. */
  env?: Named<string>;
}

/** The properties of a Device, and their keys in fastly.toml. */
export const DEVICE_FIELDS = {
  name: 'name',
  brand: 'brand',
  model: 'model',
  hardwareType: 'hwtype',
  isDesktop: 'is_desktop',
  isGameConsole: 'is_gameconsole',
  isMediaPlayer: 'is_mediaplayer',
  isMobile: 'is_mobile',
  isSmartTV: 'is_smarttv',
  isTablet: 'is_tablet',
  isTouchscreen: 'is_touchscreen',
  isBot: 'is_bot',
};

export const CONFIG_STORE_NAME = {
  pattern: /^[a-z][\w ]{0,254}$/i,
  text: 'begin with a letter, and have at most 255 letters, digits, underscores and spaces',
};
export const BACKEND_NAME_CHARS = 254;
export const SECRET_NAME = /^[\w.-]{1,255}$/;
export const KV_METADATA_BYTES = 1000;

/** A store's keys are those of the deployment's KV that begin with this. */
export function kvPrefix(store: string): string {
  return `${store.replace(/[%/]/g, encodeURIComponent)}/`;
}

export function kvKeyProblem(key: string): string | undefined {
  if (key === '' || key === '.' || key === '..') return `A KVStore key cannot be "${key}"`;
  if (key.length > 1024) return `A KVStore key has ${key.length} characters; the limit is 1024`;
  if (key.startsWith('.well-known/acme-challenge/'))
    return 'A KVStore key cannot begin with .well-known/acme-challenge/';
  const [forbidden] = /[#;?^|\n\r]/.exec(key) ?? [];
  return forbidden && `A KVStore key cannot have ${JSON.stringify(forbidden)}`;
}

/** 4 or 6, and then the address in binary digits, so that a network's is a prefix of its members'. */
export function addressBits(text: string): string | undefined {
  if (!ipaddr.IPv4.isValidFourPartDecimal(text) && !ipaddr.IPv6.isValid(text)) return undefined;
  return bitsOfBytes(ipaddr.parse(text).toByteArray());
}

/** The same, of an address's 4 or 16 bytes. */
export function bitsOfBytes(bytes: Uint8Array | number[]): string {
  return (
    (bytes.length === 4 ? '4' : '6') +
    Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('')
  );
}

/** Matches the `addressBits` of a loopback address. */
export const LOOPBACK = /^(401111111|60{127}1)/;

/** What Viceroy says of a loopback address, which programs are tried against. */
export const LOOPBACK_PLACE = {
  as_name: 'Fastly, Inc',
  as_number: 54113,
  area_code: 415,
  city: 'San Francisco',
  conn_speed: 'broadband',
  conn_type: 'wired',
  continent: 'NA',
  country_code: 'US',
  country_code3: 'USA',
  country_name: 'United States of America',
  gmt_offset: null,
  latitude: 37.77869,
  longitude: -122.39557,
  metro_code: 0,
  postal_code: '94107',
  proxy_description: '?',
  proxy_type: '?',
  region: 'CA',
  utc_offset: -700,
};

/** As under Viceroy. Programs take the host name "localhost" for a sign that they run locally. */
export const LOCAL_ENV = new Map([
  ['FASTLY_CACHE_GENERATION', '0'],
  ['FASTLY_CUSTOMER_ID', '0'.repeat(22)],
  ['FASTLY_HOSTNAME', 'localhost'],
  ['FASTLY_IS_STAGING', '0'],
  ['FASTLY_POP', 'XXX'],
  ['FASTLY_REGION', 'Somewhere'],
  ['FASTLY_SERVICE_ID', '0'.repeat(22)],
  ['FASTLY_SERVICE_VERSION', '0'],
]);

// The configuration of a dynamic backend, and its checks.
import { isObject, toText } from '../../engine-api.ts';
import { isSecret } from './secret-store.ts';

const TIMEOUTS = ['connectTimeout', 'firstByteTimeout', 'betweenBytesTimeout'] as const;
const TEXTS = [
  'hostOverride',
  'sniHostname',
  'certificateHostname',
  'caCertificate',
  'ciphers',
] as const;
const TLS_VERSIONS = [1, 1.1, 1.2, 1.3];
const KEEPALIVES = ['timeSecs', 'intervalSecs', 'probes'];
/** Labels of up to 63 characters that neither begin nor end with a dash, 253 in all. */
const HOST_NAME = /^(?=.{1,253}\.?$)((?!-)[\w-]{1,63}(?<!-)(\.|$))+$/;
/** The other settings can only be read back. */
export const WITH_EFFECT = ['name', 'target', 'useSSL', 'hostOverride', 'firstByteTimeout'];

export type Settings = Partial<
  Record<(typeof TIMEOUTS)[number] | 'tlsMinVersion' | 'tlsMaxVersion' | 'httpKeepalive', number> &
    Record<(typeof TEXTS)[number] | 'name' | 'target', string> & {
      useSSL: boolean;
      clientCertificate: unknown;
      tcpKeepalive: unknown;
    }
>;

function checkCount(name: string, given: unknown): void {
  const count = Number(given ?? 0);
  if (!(count >= 0 && count < 2 ** 32))
    throw new RangeError(`${name} must be from 0 to below 2^32, not ${count}`);
}

function checkConnection({ clientCertificate, tcpKeepalive = false }: Settings): void {
  const { certificate, key } = Object(clientCertificate) as Record<string, unknown>;
  if (
    clientCertificate != null &&
    !(typeof certificate === 'string' && certificate && isSecret(key))
  )
    throw new TypeError(
      'clientCertificate must have a certificate, as a string, and a key, as a SecretStoreEntry',
    );
  if (isObject(tcpKeepalive))
    for (const name of KEEPALIVES) checkCount(name, Reflect.get(tcpKeepalive, name));
  else if (tcpKeepalive !== null && typeof tcpKeepalive !== 'boolean')
    throw new TypeError('tcpKeepalive must be true, false or an object');
}

export function checkSettings(settings: Settings): Settings {
  if (typeof settings !== 'object' || settings === null)
    throw new TypeError("A backend's configuration must be an object");
  for (const name of [...TIMEOUTS, 'httpKeepalive'] as const) checkCount(name, settings[name]);
  checkConnection(settings);
  for (const name of TEXTS)
    if (toText(settings[name]) === '') throw new TypeError(`${name} cannot be empty`);
  const { tlsMinVersion: least = 1, tlsMaxVersion: most = 1.3 } = settings;
  if (![least, most].every((version) => TLS_VERSIONS.includes(Number(version))) || least > most)
    throw new RangeError(
      `tlsMinVersion and tlsMaxVersion must be in order, and among ${TLS_VERSIONS.join(', ')}`,
    );
  return settings;
}

export function toOrigin({ target, useSSL }: Settings): string {
  const text = toText(target ?? '');
  const host = /^[\da-f]*:[\da-f.]*:[\da-f:.]+$/i.test(text) ? `[${text}]` : text;
  const url = /^[^\s/?#@\\]+$/.test(host)
    ? URL.parse(`${useSSL ? 'https' : 'http'}://${host}`)
    : null;
  const named =
    url && (url.hostname.startsWith('[') ? text !== '::' : HOST_NAME.test(url.hostname));
  if (named && !/[^:]:0?$/.test(host)) return url.origin;
  throw new TypeError(
    `target must be a host name or an address, with or without a port, not ${JSON.stringify(text)}`,
  );
}

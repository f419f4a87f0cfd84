import {
  type BackendConfig,
  DEVICE_FIELDS,
  type FastlyConfig,
  type ShieldSite,
  addressBits,
} from '@cloche/guest/fastly';
import type { ConfigNode } from '../../project/config-node.ts';
import { type Reading, inlineOrJson, namedJson, warnOfOthers } from './reading.ts';

/** Viceroy takes these, and Cloche connects in its own way whatever they say. */
const WITHOUT_EFFECT = [
  'cert_host',
  'use_sni',
  'grpc',
  'client_certificate',
  'ca_certificate',
  'health',
];
const TIMEOUTS = ['connect_timeout', 'first_byte_timeout', 'between_bytes_timeout'].flatMap(
  (key) => [key, `${key}_ms`],
);

const LOOPBACK_KEY = 'use_default_loopback';

function readUrl(given: ConfigNode): URL {
  const url = URL.parse(given.string());
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw given.mistake(`${given.name} must be an http: or https: URL`);
}

export function readBackend({ warnings }: Reading, backend: ConfigNode): BackendConfig {
  const given = backend.only('url', 'override_host', ...WITHOUT_EFFECT, ...TIMEOUTS).require('url');
  const url = readUrl(given);
  const host = backend.get('override_host');
  if (host && !/^[!-~]+$/.test(host.string()))
    throw host.mistake('"override_host" must be a host name');

  const asUsual: Record<string, unknown> = { cert_host: url.hostname, use_sni: true, grpc: false };
  for (const [key, node] of backend.entries()) {
    if (key !== 'url' && key !== 'override_host' && node.value !== asUsual[key])
      warnings.push(node.diagnostic(`${node.name} has no effect in Cloche`));
  }
  return { url: url.origin + url.pathname.replace(/\/$/, ''), hostOverride: host?.string() };
}

export function readAcl(reading: Reading, acl: ConfigNode): FastlyConfig['acls'][number][1] {
  warnOfOthers(reading, acl, ['file']);
  const list = namedJson(reading, typeof acl.value === 'string' ? acl : acl.require('file'));
  return list
    .require('entries')
    .items()
    .map((entry) => {
      const [prefix, action] = [entry.require('prefix'), entry.require('action')];
      const [, address = '', length] = /^(.*)\/(\d{1,3})$/.exec(prefix.string()) ?? [];
      const bits = addressBits(address);
      if (!bits || Number(length) >= bits.length)
        throw prefix.mistake('"prefix" must be an address and a length, such as 192.0.2.0/24');
      return [
        bits.slice(0, Number(length) + 1),
        { prefix: prefix.string(), action: action.string().toUpperCase() },
      ];
    });
}

export function readGeolocation(reading: Reading, table?: ConfigNode): FastlyConfig['geolocation'] {
  if (table && !table.get('format') && (table.get('addresses') ?? table.get('file')))
    reading.warnings.push(table.diagnostic('These places have no effect without a "format"'));
  else if (table && !table.get('format')) warnOfOthers(reading, table, ['format', LOOPBACK_KEY]);
  const entries = table?.get('format')
    ? inlineOrJson(reading, table, 'addresses', [LOOPBACK_KEY])
    : [];
  return {
    defaultForLoopback: table?.get(LOOPBACK_KEY)?.boolean() ?? true,
    addresses: entries.map(([address, place]) => {
      const bits = addressBits(address);
      if (!bits) throw place.mistake(`${place.name} is not an IP address`);
      const fields = place.entries().map(([field, node]) => {
        if (typeof node.value === 'object' && node.value)
          throw node.mistake(`${node.name} must be a string or a number`);
        return [field, node.value] as const;
      });
      return [bits, Object.fromEntries(fields)];
    }),
  };
}

export function readShield(site: ConfigNode): ShieldSite {
  if (typeof site.value === 'string') {
    if (site.value.toLowerCase() === 'local') return 'local';
    throw site.mistake(`${site.name} must be "Local", or a table of "encrypted" and "unencrypted"`);
  }
  site.only('encrypted', 'unencrypted');
  return {
    encrypted: readUrl(site.require('encrypted')).origin,
    unencrypted: readUrl(site.require('unencrypted')).origin,
  };
}

function scalars(table?: ConfigNode): Record<string, unknown> {
  const fields =
    table?.value instanceof Map
      ? table.entries().map(([name, { value }]) => [name, value] as const)
      : [];
  return Object.fromEntries(fields.filter(([, value]) => typeof value !== 'object'));
}

/** The JavaScript API shows only the fields that are checked here. A module is given the others too. */
export function readDevices(reading: Reading, table?: ConfigNode): FastlyConfig['devices'] {
  if (table && !table.get('format') && table.entries().length > 0)
    reading.warnings.push(table.diagnostic('These devices have no effect without a "format"'));
  const entries = table?.get('format') ? inlineOrJson(reading, table, 'user_agents') : [];
  return entries.map(([userAgent, node]) => {
    warnOfOthers(reading, node, ['device', 'os', 'user_agent']);
    const fields = Object.values(DEVICE_FIELDS).flatMap((name) => {
      const field = node.get('device')?.get(name);
      if (!field || field.value === null) return [];
      return [[name, name.startsWith('is_') ? field.boolean() : field.string()] as const];
    });
    const others = { os: scalars(node.get('os')), user_agent: scalars(node.get('user_agent')) };
    return [
      userAgent,
      { ...scalars(node.get('device')), ...Object.fromEntries(fields), ...others },
    ];
  });
}

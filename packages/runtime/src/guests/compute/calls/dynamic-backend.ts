// The backends that a program makes: dynamic ones, and those of shields.
import { BACKEND_NAME_CHARS } from '../../../abi/fastly.ts';
import { addBackend, findBackend } from '../core/backends.ts';
import type { Context } from '../core/context.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { checkFlags, fail } from '../core/status.ts';
import { readValue } from './headers.ts';

/** The flags of `backend_config_options`, the lowest first. */
const OPTIONS = [
  'reserved',
  'host_override',
  'connect_timeout',
  'first_byte_timeout',
  'between_bytes_timeout',
  'use_ssl',
  'ssl_min_version',
  'ssl_max_version',
  'cert_hostname',
  'ca_cert',
  'ciphers',
  'sni_hostname',
  'dont_pool',
  'client_cert',
  'grpc',
  'keepalive',
  'pooling_limits',
  'prefer_ipv4',
  'healthcheck',
] as const;

type Option = (typeof OPTIONS)[number];

/** The numbers of `dynamic_backend_config` that can be read back: the flag for each, and which word it is. */
const SETTINGS: Record<string, [Option, number]> = {
  connect_timeout_ms: ['connect_timeout', 2],
  first_byte_timeout_ms: ['first_byte_timeout', 3],
  between_bytes_timeout_ms: ['between_bytes_timeout', 4],
  ssl_min_version: ['ssl_min_version', 5],
  ssl_max_version: ['ssl_max_version', 6],
  http_keepalive_time_ms: ['keepalive', 18],
  tcp_keepalive_enable: ['keepalive', 19],
  tcp_keepalive_interval_secs: ['keepalive', 20],
  tcp_keepalive_probes: ['keepalive', 21],
  tcp_keepalive_time_secs: ['keepalive', 22],
};
/** The word that each text's address is in. Its length is in the next. */
const TEXTS = { host_override: 0, cert_hostname: 7, sni_hostname: 13 };
/** A program that sets these would notice that they do nothing. */
const REPORTED: Option[] = [
  'connect_timeout',
  'between_bytes_timeout',
  'ca_cert',
  'ciphers',
  'client_cert',
  'grpc',
  'healthcheck',
];
const MAX_HOST_BYTES = 1024;
const SHIELD = { flags: 4, reserved: 1, hasTimeout: 4, timeoutAt: 8 };

export function registerDynamicBackend(
  context: Context,
  ...[nameAt, nameLength, targetAt, targetLength, mask, config]: [
    number,
    number,
    number,
    number,
    number,
    number,
  ]
): void {
  const { memory } = context;
  const [name, target] = [memory.text(nameAt, nameLength), memory.text(targetAt, targetLength)];
  checkFlags(mask, OPTIONS.length);
  const has = (option: Option): boolean => (mask & (1 << OPTIONS.indexOf(option))) !== 0;
  // Older SDKs have a shorter record, so only the fields that the mask names are read.
  const word = (index: number): number => memory.aligned(config + index * 4, 4).readUInt32LE();
  function text(option: keyof typeof TEXTS): string | undefined {
    if (!has(option)) return undefined;
    const length = word(TEXTS[option] + 1);
    if (length > MAX_HOST_BYTES || (length === 0 && option !== 'sni_hostname')) fail('inval');
    return readValue(context, word(TEXTS[option]), length);
  }
  if (has('reserved') || name === '' || name.length > BACKEND_NAME_CHARS) fail('inval');
  const given = `${has('use_ssl') ? 'https' : 'http'}://${target}`;
  const url = (/^[^\s/?#@\\]+$/.test(target) ? URL.parse(given) : null) ?? fail('error');

  const settings = Object.entries(SETTINGS)
    .filter(([, [option]]) => has(option))
    .map(([key, [, index]]) => [key, word(index)] as const);
  const otherNames = (['cert_hostname', 'sni_hostname'] as const).filter(
    (option) => (text(option) ?? url.hostname) !== url.hostname,
  );
  const hostOverride = text('host_override');
  addBackend(context, {
    name,
    url: url.origin,
    hostOverride,
    settings: Object.fromEntries(settings),
  });
  for (const option of [...REPORTED.filter(has), ...otherNames])
    context.warnOnce(`A backend's ${option} has no effect in Cloche.`);
}

export const shielding: Hostcalls<'fastly_shielding'> = {
  /** A byte that says whether the program runs there, and then the two URLs. */
  shield_info({ memory, config }, at: number, length: number, ...output: [number, number, number]) {
    const name = memory.text(at, length);
    const [, site] = config.shields?.find(([each]) => each === name) ?? fail('inval');
    memory.give(
      site === 'local' ? '\x01\0\0' : `\0${site.unencrypted}/\0${site.encrypted}/\0`,
      ...output,
    );
  },
  backend_for_shield(
    context,
    at: number,
    length: number,
    mask: number,
    config: number,
    ...output: [number, number, number]
  ) {
    const { memory } = context;
    const url = URL.parse(memory.text(at, length));
    if (checkFlags(mask, SHIELD.flags) & SHIELD.reserved || !url || !/^https?:$/.test(url.protocol))
      return fail('inval');
    const ms =
      mask & SHIELD.hasTimeout ? memory.aligned(config + SHIELD.timeoutAt, 4).readUInt32LE() : 0;
    const name = `shield-${url.origin}-${ms}`;
    if (!findBackend(context, name))
      addBackend(context, { name, url: url.origin, settings: { first_byte_timeout_ms: ms } });
    memory.give(name, ...output);
  },
};

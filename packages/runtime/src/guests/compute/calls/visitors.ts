// Where a visitor is and what it uses: `fastly_geo`, `fastly_device_detection` and `fastly_uap`.
import ipaddr from 'ipaddr.js';
import { LOOPBACK, LOOPBACK_PLACE, addressBits } from '../../../abi/fastly.ts';
import { perProgram } from '../core/context.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { fail } from '../core/status.ts';

type Output = [at: number, size: number, writtenCell: number];

/** What comes before each family's version. Browsers name those that they descend from, so the order counts. */
const FAMILIES = Object.entries({
  Googlebot: 'Googlebot/',
  bingbot: 'bingbot/',
  Edge: 'Edg(?:e|A|iOS)?/',
  Opera: 'OPR/',
  'Samsung Internet': 'SamsungBrowser/',
  'Chrome Mobile iOS': 'CriOS/',
  'Firefox iOS': 'FxiOS/',
  'Firefox Mobile': 'Mobile;.*Firefox/',
  Firefox: 'Firefox/',
  'Chrome Mobile': 'Chrome/(?=[\\d.]+ Mobile)',
  Chrome: 'Chrome/',
  'Mobile Safari': 'Version/(?=[\\d.]+ Mobile)',
  Safari: 'Version/(?=[\\d.]+ Safari)',
  IE: 'MSIE ',
  curl: '^curl/',
  Wget: '^Wget/',
}).map(
  ([family, mark]) => [family, new RegExp(`${mark}(\\d+)(?:\\.(\\d+))?(?:\\.(\\d+))?`)] as const,
);
const MAX_USER_AGENT_CHARS = 1024;

const places = perProgram(({ geolocation }) => new Map(geolocation.addresses));
const devices = perProgram((config) => new Map(config.devices));

export const geo: Hostcalls<'fastly_geo'> = {
  /** An unknown address gives an empty answer. */
  lookup(context, at: number, length: number, ...output: Output) {
    const { memory, config } = context;
    if (length !== 4 && length !== 16) fail('inval');
    const bits = addressBits(ipaddr.fromByteArray([...memory.view(at, length)]).toString()) ?? '';
    const isLocal = config.geolocation.defaultForLoopback && LOOPBACK.test(bits);
    const place = places(context).get(bits) ?? (isLocal ? LOOPBACK_PLACE : undefined);
    memory.give(JSON.stringify(place, (_, value: unknown) => value ?? undefined) ?? '', ...output);
  },
};

export const deviceDetection: Hostcalls<'fastly_device_detection'> = {
  lookup(context, at: number, length: number, ...output: Output) {
    const userAgent = context.memory.text(at, length);
    if (devices(context).size === 0)
      context.warnOnce(
        'Cloche has no database of devices, so a lookup finds none. List them under [local_server.device_detection] in fastly.toml.',
      );
    const { user_agent = {}, os = {}, ...device } = devices(context).get(userAgent) ?? fail('none');
    context.memory.give(JSON.stringify({ user_agent, os, device }), ...output);
  },
};

function parseUserAgent(userAgent: string): (string | undefined)[] {
  for (const [family, pattern] of FAMILIES) {
    const match = pattern.exec(userAgent.slice(0, MAX_USER_AGENT_CHARS));
    if (match) return [family, ...match.slice(1)];
  }
  return ['Other', '', '', ''];
}

export const uap: Hostcalls<'fastly_uap'> = {
  /** Gives the family, and the major, minor and patch versions. */
  parse({ memory }, at: number, length: number, ...outputs: number[]) {
    for (const [index, part = ''] of parseUserAgent(memory.text(at, length)).entries())
      memory.give(part, ...(outputs.slice(index * 3, index * 3 + 3) as Output));
  },
};

// What tells the owner's preview from every other visitor. All of it is derived from the hash of the
// owner token, so any node can check it, nothing is stored, and none of it leads back to the token.
import { createHmac, timingSafeEqual } from 'node:crypto';
import type { HeaderList } from '@cloche/protocol';
import type { DeploymentRecord } from '../store/store.ts';

export const FRAME_PATH = '/__cloche/preview';
/** With this prefix, no other deployment can set it. */
const MARKER = '__Host-cloche-preview';
const MARKER_OUTLIVES_SECONDS = 24 * 60 * 60;

/**
 * The cookies that the preview has. They are `shared` with the owner's tabs if the editor and the
 * deployments are on one site, and otherwise `partitioned`.
 */
const JARS = ['shared', 'partitioned'] as const;
export type Jar = (typeof JARS)[number];

/** A ticket for a jar tries to set the marker in it. One for `frame` only gets the frame's page. */
const STEPS = [...JARS, 'frame'] as const;
export type Step = (typeof STEPS)[number];

type Keyed = Pick<DeploymentRecord, 'tokenHash'>;

function sign({ tokenHash }: Keyed, purpose: string): string {
  return createHmac('sha256', tokenHash).update(purpose).digest('base64url').slice(0, 22);
}

function isAmong(signature: string, given: string[]): boolean {
  const expected = Buffer.from(signature);
  return given
    .map((text) => Buffer.from(text))
    .some((bytes) => bytes.length === expected.length && timingSafeEqual(bytes, expected));
}

export function ticketPath(record: Keyed, step: Step = 'shared'): string {
  return `${FRAME_PATH}?ticket=${sign(record, `ticket ${step}`)}`;
}

export function stepOf(record: Keyed, url: URL): Step | undefined {
  const ticket = url.pathname === FRAME_PATH ? url.searchParams.get('ticket') : null;
  return ticket
    ? STEPS.find((step) => isAmong(sign(record, `ticket ${step}`), [ticket]))
    : undefined;
}

/** A value for Set-Cookie. */
export function markerCookie(record: DeploymentRecord, jar: Jar): string {
  const seconds = Math.ceil((record.expiresAt - Date.now()) / 1000) + MARKER_OUTLIVES_SECONDS;
  const scope = jar === 'shared' ? 'SameSite=Strict' : 'SameSite=None; Partitioned';
  return `${MARKER}=${sign(record, `marker ${jar}`)}; Path=/; Max-Age=${seconds}; Secure; HttpOnly; ${scope}`;
}

/** For a pair of a Cookie header, or a value of Set-Cookie. */
export function isMarker(cookie: string): boolean {
  return cookie.split('=', 1)[0]?.trim() === MARKER;
}

export function mentionsMarker([name, value]: HeaderList[number]): boolean {
  return name === 'cookie' && value.includes(MARKER);
}

export function cookiesIn(headers: HeaderList): string[] {
  return headers
    .flatMap(([name, value]) => (name === 'cookie' ? value.split(';') : []))
    .map((pair) => pair.trim())
    .filter(Boolean);
}

export function jarOf(record: Keyed, headers: HeaderList): Jar | undefined {
  const given = cookiesIn(headers).filter(isMarker);
  return JARS.find((jar) => isAmong(`${MARKER}=${sign(record, `marker ${jar}`)}`, given));
}

// One header of `_headers`, or of `[[headers]]` in netlify.toml.
import { validateHeaderName } from 'node:http';
import type { HeaderRule } from '@cloche/protocol/plain';
import { type Dialect, Unusable } from './rule-file.ts';

/** The server needs these to send a file whole or to redirect, and clients rely on its own. */
const SERVERS_OWN =
  /^(content-(length|encoding|range)|transfer-encoding|(proxy-)?connection|keep-alive|te|trailer|upgrade|location|x-cloche-.*)$/;
const FORM = 'Write a header as "Name: value" in ASCII, or "! Name" to remove it';

function readName(written: string): string {
  const name = written.trim().toLowerCase();
  try {
    validateHeaderName(name);
  } catch {
    throw new Unusable(FORM);
  }
  if (SERVERS_OWN.test(name)) throw new Unusable(`The server sets ${name.slice(0, 80)} itself`);
  // On Netlify it lists passwords, which must not be sent to visitors.
  if (name === 'basic-auth')
    throw new Unusable(
      'Basic-Auth protects nothing in Cloche. Guard the path with "programFirst" and a program',
    );
  return name;
}

export function addHeader(
  rule: HeaderRule,
  written: string,
  value: string,
  dialect: Dialect,
): void {
  const name = readName(written);
  if (!/^[\t -~]+$/.test(value)) throw new Unusable(FORM);
  rule.set.push([name, value]);
  // On Netlify, a later rule's header replaces an earlier one's.
  if (dialect === 'netlify' && name !== 'set-cookie') rule.unset.push(name);
}

export function addHeaderLine(rule: HeaderRule, line: string, dialect: Dialect): void {
  const [name = '', ...rest] = line.split(':');
  if (line.startsWith('!')) rule.unset.push(readName(name.slice(1)));
  else addHeader(rule, name, rest.join(':').trim(), dialect);
}

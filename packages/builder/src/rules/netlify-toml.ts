// The `[[redirects]]` and `[[headers]]` of netlify.toml.
import { atStart } from '../diagnostics.ts';
import type { ConfigNode } from '../project/config-node.ts';
import { readToml } from '../project/toml.ts';
import { addHeader } from './headers.ts';
import type { RuleReader } from './reader.ts';
import type { WrittenRedirect } from './redirects.ts';
import { Unusable } from './rule-file.ts';

function readRedirect(table: ConfigNode): WrittenRedirect {
  table.only('from', 'to', 'status', 'force', 'query', 'conditions', 'headers', 'signed');
  const status = table.get('status');
  const isQuoted = typeof status?.value === 'string';
  const query = table.get('query')?.entries() ?? [];
  return {
    from: table.require('from').string(),
    query: query.map(([name, node]) => [name, node.string()]),
    to: table.get('to')?.string(),
    status: status && Math.trunc(isQuoted ? parseInt(status.string()) : Number(status.value)),
    force: table.get('force')?.boolean() ?? false,
    conditions: (table.get('conditions')?.entries() ?? []).map(([name]) => name),
  };
}

/** A list, or a string of several lines, is one header. */
function readValue(node: ConfigNode): string {
  if (typeof node.value === 'number' || typeof node.value === 'boolean') return String(node.value);
  const values = Array.isArray(node.value) ? node.value : [node];
  const lines = values
    .map((each) => each.string().trim())
    .join(', ')
    .split('\n');
  return lines.map((line) => line.trim()).join(' ');
}

export function readNetlifyToml(reader: RuleReader, file: string): void {
  const bytes = reader.open(file);
  if (!bytes) return;
  const attempt = (node: ConfigNode, what: string, work: () => void): void =>
    reader.attempt(file, (message) => node.diagnostic(message), what, work);

  reader.attempt(
    file,
    (message) => atStart(file, message),
    'file',
    () => {
      const root = readToml(file, bytes);
      const [redirects, headers, edge] = ['redirects', 'headers', 'edge_functions'].map(
        (key) => root.get(key)?.items() ?? [],
      );
      for (const table of redirects!)
        attempt(table, 'rule', () => reader.addRedirect(readRedirect(table)));
      for (const table of headers!)
        attempt(table, 'rule', () => {
          const values = table.only('for', 'values').require('values').entries();
          const rule = reader.addHeaderRule(table.require('for').string().trim());
          for (const [name, node] of values)
            attempt(node, 'header', () => addHeader(rule, name, readValue(node), 'netlify'));
        });
      for (const table of edge!)
        attempt(table, 'rule', () => {
          throw new Unusable("Cloche does not run Netlify's edge functions");
        });
    },
  );
}

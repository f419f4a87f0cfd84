// Finds collections of clients' connections. Each connection has an instance of its own, so such a
// collection never holds more than one.
import type { Node } from 'oxc-parser';
import { unwrap } from '../parsed-file.ts';
import type { Access } from './accesses.ts';
import { calledName } from './request-code.ts';

export const CONNECTIONS = /WebSocket|event-stream|streamSSE/;
const CONNECTION_NAME =
  /^(ws|\w*sock(et)?|server|client|conn(ection)?|controller|writer|stream|res)$/i;

function isConnection(value: Node): boolean {
  const node = unwrap(value);
  if (node.type === 'ObjectExpression')
    return node.properties.some((each) => each.type === 'Property' && isConnection(each.value));
  return node.type === 'Identifier' && CONNECTION_NAME.test(node.name);
}

/** As in `clients.add(socket)` or `users[id] = { name, socket }`. */
export function storesConnection({ file, kind, node, value }: Access): boolean {
  if ((kind !== 'put' && kind !== 'grow') || !CONNECTIONS.test(file.text)) return false;
  const stored = node.type === 'CallExpression' ? node.arguments : value ? [value] : [];
  return stored.some(isConnection);
}

/** As in `sessions.get(socket)`, which finds what the same request has stored. */
export function looksUpConnection({ file, node }: Access): boolean {
  const call = [node, ...file.ancestorsOf(node).slice(0, 1)]
    .flatMap((each) => [each, ...(each.type === 'MemberExpression' ? [each.object] : [])])
    .map(unwrap)
    .find((each) => /^(get|has)$/.test(calledName(each) ?? ''));
  return call?.type === 'CallExpression' && call.arguments.some(isConnection);
}

// Finds the code that runs when a BroadcastChannel gets a message.
import type { Node } from 'oxc-parser';
import { type ParsedFile, keyOf, unwrap } from '../parsed-file.ts';
import { type RequestCode, calledName } from './request-code.ts';

/** The name that a new channel is given, as a variable or a member. */
const MADE = /(?<![\w$#])([\w$#]{1,80})(?:: \w+)? ?[=:][^=;\n]{0,80}\bnew BroadcastChannel\b/g;

/** What is given to `x.onmessage =` or `x.addEventListener('message', …)`, and that `x`. */
function asListening(file: ParsedFile, node: Node): { target: Node; listener: Node } | undefined {
  if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
    const { left, right } = node;
    return keyOf(left) === 'onmessage' ? { target: left.object, listener: right } : undefined;
  }
  if (node.type !== 'CallExpression' || calledName(node) !== 'addEventListener') return undefined;
  const callee = unwrap(node.callee);
  const [type, listener] = node.arguments;
  if (callee.type !== 'MemberExpression' || !type || !listener) return undefined;
  return /^.message.$/.test(file.textOf(type)) ? { target: callee.object, listener } : undefined;
}

/** The listeners, and all that they may call. */
export function findChannelListeners(files: ParsedFile[], code: RequestCode): Set<Node> {
  if (!files.some(({ text }) => text.includes('BroadcastChannel'))) return new Set();
  const channels = new Set(
    files.flatMap(({ text }) => Array.from(text.matchAll(MADE), ([, name]) => name ?? '')),
  );
  const listeners = files.flatMap((file) =>
    file.nodes.flatMap((node) => {
      const found = asListening(file, node);
      if (!found) return [];
      const target = file.textOf(unwrap(found.target));
      const isChannel = /channel/i.test(target) || channels.has(target.split('.').at(-1) ?? '');
      return isChannel ? code.functionsMeantBy(file, unwrap(found.listener)) : [];
    }),
  );
  return new Set(listeners.flatMap((listener) => [...code.reachOf(listener)]));
}

// The engine has no promise hooks, so AsyncLocalStorage cannot see an `await`. In a bundle that uses
// it, each awaited value goes through the guest's `async-context.ts` first. The `await` itself stays,
// and with it the stack traces and the order of jobs.
import type { Node } from 'oxc-parser';
import type { Script } from '../job.ts';
import { LINK } from './imports.ts';
import type { Layer } from './layer.ts';
import { type Edit, MappedBundle } from './source-map.ts';

type Helper = 'carry' | 'adopt' | 'iterate';

const HELPERS = `${LINK}_async`;
const IMPORT = '.builtin("async_hooks")';
/** These give no thenable. */
const PLAIN = /Literal$|^(Array|Binary|Unary|Update|Await|(Arrow)?Function|Class)Expression$/;

/** A function that is sent to a browser as text has to work there too. */
function callee(helper: Helper): string {
  return `(typeof ${HELPERS} === "undefined" ? (value) => value : ${HELPERS}.${helper})`;
}

export async function withAsyncContext(script: Script, layers: Layer[]): Promise<Script> {
  const { code, sourceMap } = script;
  const usesStorage = code.includes(IMPORT) && code.includes('AsyncLocalStorage');
  if (!usesStorage && !layers.some((layer) => layer.followsContext?.(code))) return script;
  const [{ parseSync }, { isFunction, walk }] = await Promise.all([
    import('oxc-parser'),
    import('./syntax.ts'),
  ]);
  const setUp = `const ${HELPERS} = ${LINK}.builtin("async_hooks").followContext();`;
  const openings: Edit[] = [{ at: code.indexOf('\n'), text: setUp }];
  const closings: Edit[] = [];

  function wrap(helper: Helper, node: Node | null): void {
    if (!node || (helper === 'adopt' && PLAIN.test(node.type))) return;
    openings.push({ at: node.start, text: `${callee(helper)}((` });
    closings.push({ at: node.end, text: '))' });
  }

  const { program } = parseSync('bundle.js', code, { sourceType: 'script' });
  walk(program, { async: false, generator: false }, (node, within) => {
    if (isFunction(node)) {
      if (node.async && node.body?.type !== 'BlockStatement') wrap('adopt', node.body);
      return node;
    }
    if (!within.async) return within;
    if (node.type === 'AwaitExpression') wrap('carry', node.argument);
    else if (node.type === 'ForOfStatement' && node.await) wrap('iterate', node.right);
    else if (node.type === 'ReturnStatement')
      wrap(within.generator ? 'carry' : 'adopt', node.argument);
    else if (node.type === 'YieldExpression') {
      if (node.argument) wrap(node.delegate ? 'iterate' : 'carry', node.argument);
      else closings.push({ at: node.end, text: ` ${callee('carry')}()` });
    }
    return within;
  });
  return new MappedBundle(code, sourceMap, String).toScript([
    ...closings.toReversed(),
    ...openings,
  ]);
}

// The least that a page's Content-Security-Policy has to give up in the preview.

const ALLOWS_SOME_INLINE = /^'(nonce-|sha(256|384|512)-|strict-dynamic')/i;
/** In the order in which they apply to a script element. */
const SCRIPT_DIRECTIVES = ['script-src-elem', 'script-src', 'default-src'];

type Directive = [name: string, ...values: string[]];

function allowScript(directives: Directive[], source: string): void {
  const applying = SCRIPT_DIRECTIVES.map((wanted) =>
    directives.find(([name]) => name === wanted),
  ).find(Boolean);
  if (!applying) return;
  const [name, ...values] = applying;
  const has = (keyword: string): boolean => values.some((each) => each.toLowerCase() === keyword);
  // A hash would switch 'unsafe-inline' off.
  if (has("'unsafe-inline'") && !values.some((each) => ALLOWS_SOME_INLINE.test(each))) return;
  const widened = [...values.filter((each) => each.toLowerCase() !== "'none'"), source];
  if (name === 'default-src') directives.push(['script-src', ...widened]);
  else applying.splice(1, Infinity, ...widened);
}

function adapt(policy: string, scriptSource: string): string {
  const directives = policy
    .split(';')
    .map((text) => text.trim().split(/\s+/))
    .map(([name = '', ...values]): Directive => [name.toLowerCase(), ...values])
    .filter(([name]) => name !== '' && name !== 'frame-ancestors');
  allowScript(directives, scriptSource);
  // The frame can then follow the page. With no scripts, the page gains nothing by its origin.
  const sandbox = directives.find(([name]) => name === 'sandbox');
  if (sandbox && !/allow-(scripts|same-origin)/i.test(sandbox.join(' ')))
    sandbox.push('allow-same-origin');
  return directives.map((directive) => directive.join(' ')).join('; ');
}

/** Lets a page be framed and run one more script. A header can hold several policies. */
export function adaptPolicies(header: string, scriptSource: string): string {
  return header
    .split(',')
    .map((policy) => adapt(policy, scriptSource))
    .filter(Boolean)
    .join(', ');
}

// What becomes of a random value, judging by the statements that handle it.
import type { BundleText, Site } from './bundle-text.ts';

/** A call that gives text, a template, a sum with a string, or `id += alphabet[n]`. */
const MAKES_TEXT =
  /(?:String|[sS]tringify|[hH]ex|[bB]ase64\w{0,3}|btoa|Symbol|\.(?:toFixed|join|charAt|replace|fromCharCode))\(|\$\{|["'`] \+|\+ ["'`]|\+= [\w$.]+\[/;
/** An object or a function that is returned keeps the value inside it. */
const RETURNS = /(?:^\s*|\) |else )return (?!\{|new |function)|=> (?!\{|\(\{|new )/;
/** The `x` of `x = …`, `x += …`, `x[i] = …`, `this.x = …`, `x: …`, `x of …` or `x.push(…)`. */
const RECEIVER = /(?<![\w$])([\w$]+)(?:\[[^[\]]*\])?(?: [-+*^|?]{0,2}= |: | of |\.push\()/g;
/** The `x` of `crypto.getRandomValues(x);`. */
const FILLED = /^\s*(?:[\w$.]+|\(0, [\w$.]+\))\(([\w$]+)[^=]*\);$/;
/** `x = x * …` or `x ^= …`, as a generator computes its next state from the last. */
const NEXT_STATE = /(?<![\w$.])([\w$]+) (?:[*^]= |= [^;]*?(?:(?<![\w$.])\1 [*^] |imul\(\1\b))/;
/** The start of a condition, and the rest of one. */
const [IN_TEST, ENDS_TEST] = [/^\s*if \(/, /^\w+\(\)[^?:,;()]* \? /];
/** What code calls a value that only has to differ from others. */
const ID_WORD = /^(?:id|[gu]?uid|key|counter|hash|salt|boundary)$/i;

/** `Symbol(@)`, `object[@]`, `{ [@]: … }`, `@ in object`, `map.get(@)` and the like. */
const AS_KEY =
  /[\w$)\]]\[@\]|\[@\]:|@ in |(?:Symbol(?:\.for)?\(|(?<!KV)\.(?:get|set|has|delete)\(|(?:defineProperty|hasOwn)\([\w$.]+, )@[,)]/;

export interface Flow {
  /** It stays a number or bytes, and is not called an id. */
  isSeed: boolean;
  /** It is the result of the outermost of the calls. */
  returned: boolean;
}

function mentions(line: string, names: Set<string>): boolean {
  return line.split(/[^\w$]+/).some((word) => names.has(word));
}

function isIdName(name = ''): boolean {
  return name.split(/[_$\d]|(?<=[a-z])(?=[A-Z])/).some((word) => ID_WORD.test(word));
}

/** A package that tries out the platform's generator keeps nothing of the result. */
function isOnlyTested(before: string, after: string, uses: string[]): boolean {
  if (IN_TEST.test(before) || ENDS_TEST.test(after)) return true;
  return uses.length > 0 && uses.every((line) => IN_TEST.test(line) && !RETURNS.test(line));
}

/** Follows a value out through the calls that drew it, innermost first, until one keeps it. */
export function follow(text: BundleText, sites: Site[], isText: boolean): Flow {
  /** The variables that it has reached. */
  const names = new Set<string>();
  let [isId, isState, returned] = [isText, false, true];
  for (const site of sites) {
    const { before, after } = text.around(site);
    const rest = text.restOfFunction(site);
    // A function that returns nothing may have filled a variable which its caller reads.
    if (!returned && !rest.some((line) => mentions(line, names))) break;
    if (returned) {
      const receiver =
        [...before.matchAll(RECEIVER)].at(-1)?.[1] ?? FILLED.exec(before + after)?.[1];
      if (receiver) names.add(receiver);
      isState ||= !isId && /seed/i.test(receiver ?? '');
      isId ||= MAKES_TEXT.test(before + after) || isIdName(receiver);
      isId ||= isOnlyTested(
        before,
        after,
        rest.filter((line) => mentions(line, names)),
      );
      returned = RETURNS.test(before);
    }
    for (const line of rest) {
      if (!mentions(line, names)) continue;
      isState ||= !isId && names.has(NEXT_STATE.exec(line)?.[1] ?? '');
      isId ||= MAKES_TEXT.test(line);
      returned ||= RETURNS.test(line);
      const [, receiver] = line.matchAll(RECEIVER).next().value ?? [];
      if (receiver) names.add(receiver);
    }
  }
  return { isSeed: isState || !isId, returned };
}

/** Whether a call's result does nothing but name a symbol, a property or an entry of a map. */
export function isOnlyKey(text: BundleText, site: Site, isText: boolean): boolean {
  const { before, after } = text.around(site);
  if (/\bSymbol(?:\.for)?\([^)]*$/.test(before)) return true;
  // A number in brackets picks an element, and that is a random choice.
  if (!isText && !MAKES_TEXT.test(before + after)) return false;
  if (/\[[^[\]]*$/.test(before) && /^[^[]*\](?: =|:) /.test(after)) return true;
  const name = /^\s*(?:var|let|const) ([\w$]+) = /.exec(before)?.[1];
  const uses = name ? text.usesOf(name) : [];
  return uses.length > 0 && uses.every((use) => AS_KEY.test(use));
}

// The CSS selectors that can be decided at a start tag, without seeing what follows it.
import { type AttributeSelector, type Selector, parse } from 'css-what';
import { parse as parseNth } from 'nth-check';
import { isAscii, lowerAscii } from './charset.ts';
import { words } from './context.ts';
import type { StartTag } from './start-tag.ts';

/** An element, as a selector sees it. */
export interface Candidate {
  name: string;
  isHtml: boolean;
  /** Among its parent's children, and among those of its own name. Both count from 1. */
  index: number;
  indexOfType: number;
  tag: StartTag;
}

type Test = (candidate: Candidate) => boolean;

/** One compound selector, such as `a.b` in `nav > a.b`. */
export interface Step {
  name: string | undefined;
  tests: Test[];
  /** Whether it depends on an element's place among its siblings. */
  counts: boolean;
  /** ASCII that every tag which it matches has, in one case or another. */
  sign?: string;
  /** What must then match a child or a descendant. The last step has none. */
  next?: { step: Step; combinator: 'child' | 'descendant' };
}

/** https://html.spec.whatwg.org/#case-sensitivity-of-selectors */
const CASELESS_VALUES = words(
  'accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare ' +
    'defer dir direction disabled enctype face frame hreflang http-equiv lang language link media ' +
    'method multiple nohref noresize noshade nowrap readonly rel rev rules scope scrolling selected ' +
    'shape target text type valign valuetype vlink',
);

const COMPARISONS: Record<string, (actual: string, wanted: string) => boolean> = {
  exists: () => true,
  equals: (actual, wanted) => actual === wanted,
  element: (actual, wanted) => wanted !== '' && actual.split(/[\t\n\f\r ]/).includes(wanted),
  hyphen: (actual, wanted) => actual === wanted || actual.startsWith(`${wanted}-`),
  start: (actual, wanted) => wanted !== '' && actual.startsWith(wanted),
  end: (actual, wanted) => wanted !== '' && actual.endsWith(wanted),
  any: (actual, wanted) => wanted !== '' && actual.includes(wanted),
};

function addAttribute(
  step: Step,
  { name: written, action, value, ignoreCase }: AttributeSelector,
): void {
  const compare = COMPARISONS[action];
  if (!compare) throw new Error('the operator != is not supported. Use :not([a=b])');
  const name = lowerAscii(written);
  const lowerValue = lowerAscii(value);
  const caselessInHtml = ignoreCase === null && CASELESS_VALUES.has(name);
  const exact = ignoreCase !== true && !caselessInHtml && value !== '';
  // Most tags are ruled out by one search, with no need to read their attributes.
  const sign = exact ? value : name;
  const searchable = isAscii(sign);
  // A tag's name says more than an attribute's, such as `href`.
  if (searchable && (exact || step.name === undefined)) step.sign = sign;
  step.tests.push(({ tag, isHtml }) => {
    if (searchable && !(exact ? tag.source : tag.source.toLowerCase()).includes(sign)) return false;
    const actual = tag.get(name);
    if (actual === null) return false;
    return ignoreCase === true || (caselessInHtml && isHtml)
      ? compare(lowerAscii(actual), lowerValue)
      : compare(actual, value);
  });
}

function positionTest(formula: string, field: 'index' | 'indexOfType'): Test {
  const [step, offset] = parseNth(formula);
  return (candidate) => {
    const distance = candidate[field] - offset;
    return step === 0 ? distance === 0 : distance % step === 0 && distance / step >= 0;
  };
}

export function matches({ name, tests }: Step, candidate: Candidate): boolean {
  if (name !== undefined && name !== candidate.name) return false;
  for (let at = 0; at < tests.length; at++) if (!tests[at]!(candidate)) return false;
  return true;
}

function addPseudoClass(step: Step, name: string, data: Selector[][] | string | null): void {
  const [, kind, unit] = /^(first|nth)-(child|of-type)$/.exec(name) ?? [];
  const formula = kind === 'first' && data === null ? '1' : kind === 'nth' ? data : undefined;
  if (typeof formula === 'string' && formula.trim()) {
    step.counts = true;
    step.tests.push(positionTest(formula, unit === 'child' ? 'index' : 'indexOfType'));
  } else if (name === 'not' && Array.isArray(data) && data.length > 0) {
    const excluded = data.map(toSteps);
    if (excluded.some(({ next }) => next)) throw new Error(':not() cannot hold a combinator');
    step.counts ||= excluded.some(({ counts }) => counts);
    step.tests.push((candidate) => !excluded.some((each) => matches(each, candidate)));
  } else {
    throw new Error(
      `:${name} is not supported as it is written. There are :not(…), :first-child, ` +
        ':nth-child(…), :first-of-type and :nth-of-type(…)',
    );
  }
}

function toSteps(parts: Selector[]): Step {
  const first: Step = { name: undefined, tests: [], counts: false };
  let step = first;
  for (const [at, part] of parts.entries()) {
    if ('namespace' in part && part.namespace && part.namespace !== '*')
      throw new Error('namespaces are not supported');
    if (part.type === 'child' || part.type === 'descendant') {
      if (at === 0 || at === parts.length - 1) throw new Error('a combinator needs two sides');
      step.next = { step: toSteps([]), combinator: part.type };
      step = step.next.step;
    } else if (part.type === 'tag') step.name = lowerAscii(part.name);
    else if (part.type === 'attribute') addAttribute(step, part);
    else if (part.type === 'pseudo') addPseudoClass(step, part.name, part.data);
    else if (part.type === 'pseudo-element') throw new Error('pseudo-elements are not supported');
    else if (part.type !== 'universal')
      throw new Error('the only combinators that are supported are a space and >');
  }
  return first;
}

/** Gives the first step of each selector in a list. */
export function parseSelector(text: string): Step[] {
  try {
    // The library would take `..a` for a class whose name begins with a dot.
    const bare = text.replace(/\\[^]/g, 'a').replace(/"[^"]*"|'[^']*'|\[[^\]"']*\]/g, '');
    if (/[.#](?![\w\x80-\uffff-])/.test(bare)) throw new Error('a name must follow . and #');
    const list = parse(text.trim());
    if (list.length === 0) throw new Error('it is empty');
    return list.map(toSteps);
  } catch (error) {
    // oxlint-disable-next-line preserve-caught-error -- the message says all that the cause does
    throw new TypeError(`Parser error in the selector "${text}": ${(error as Error).message}`);
  }
}

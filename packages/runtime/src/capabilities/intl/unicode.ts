import { createRequire } from 'node:module';
import type { Args } from '../../abi/messages.ts';

/** Putting marks in their canonical order takes time with the square of their number. */
const MAX_MARKS_IN_A_ROW = 1000;
const LAST_CODE_POINT = 0x10_ffff;
const SURROGATES = { first: 0xd800, last: 0xdfff };

type Range = [first: number, last: number];

export function checkMarks(text: string): string {
  for (const [run] of text.length > MAX_MARKS_IN_A_ROW
    ? text.matchAll(/[\p{M}\uff9e\uff9f]+/gu)
    : []) {
    if (run.length <= MAX_MARKS_IN_A_ROW) continue;
    throw new RangeError(
      `The text has ${run.length} combining marks in a row; the limit is ${MAX_MARKS_IN_A_ROW}`,
    );
  }
  return text;
}

function textOf(first: number, last: number): string {
  const blocks: string[] = [];
  for (let at = first; at <= last; at += 4096) {
    const codes: number[] = [];
    for (let code = at; code <= last && code < at + 4096; code++) codes.push(code);
    blocks.push(String.fromCodePoint(...codes));
  }
  return blocks.join('');
}

/** Every code point, in runs that keep the two halves of the surrogates from pairing up. */
let everything: string[] | undefined;

function rangesOf(escape: string, flags: string): Range[] {
  everything ??= [textOf(0, 0xdbff), textOf(0xdc00, 0xffff), textOf(0x1_0000, LAST_CODE_POINT)];
  // A bounded repeat, since the matcher keeps a backtracking entry for each character.
  const runs = new RegExp(`${escape}{1,4096}`, `g${flags}`);
  const ranges: Range[] = [];
  for (const [run] of everything.flatMap((text) => [...text.matchAll(runs)])) {
    const first = run.codePointAt(0) ?? 0;
    const last = first + run.length / (first > 0xffff ? 2 : 1) - 1;
    const previous = ranges.at(-1);
    if (previous?.[1] === first - 1) previous[1] = last;
    else ranges.push([first, last]);
  }
  return ranges;
}

/** A character stands for itself where it can, which is quicker for the engine to parse. */
function spell(code: number): string {
  const plain =
    code > 0xff &&
    (code < SURROGATES.first || code > SURROGATES.last) &&
    code !== 0x2028 &&
    code !== 0x2029;
  return plain ? String.fromCodePoint(code) : `\\u{${code.toString(16)}}`;
}

/** Properties such as RGI_Emoji match sequences, which cannot be found by trying code points. */
function sequencesOf(name: string): string {
  const { characters, strings } = createRequire(import.meta.url)(
    `regenerate-unicode-properties/Property_of_Strings/${name}.js`,
  ) as {
    characters: { toArray(): number[] };
    strings: string[];
  };
  const spelled = strings.map((text) =>
    Array.from(text, (char) => spell(char.codePointAt(0) ?? 0)).join(''),
  );
  return `${characters.toArray().map(spell).join('')}\\q{${spelled.join('|')}}`;
}

function isValid(escape: string, flag: string): boolean {
  try {
    return Boolean(new RegExp(escape, flag));
  } catch {
    return false;
  }
}

/** There are only so many valid names, so this cannot grow without end. */
const known = new Map<string, string>();

export function expandProperty({ escape, sets, ignoreCase }: Args<'property'>): string {
  const flags = (ignoreCase ? 'i' : '') + (sets ? 'v' : 'u');
  const name = /^\\[pP]\{([\w=]{1,80})\}$/.exec(escape)?.[1];
  if (name === undefined || !isValid(escape, flags)) {
    throw new SyntaxError(
      `Invalid regular expression: ${escape.slice(0, 100)} is not a Unicode property`,
    );
  }
  return known.getOrInsertComputed(escape + flags, () =>
    isValid(escape, 'u')
      ? rangesOf(escape, flags)
          .map(([first, last]) => `${spell(first)}-${spell(last)}`)
          .join('')
      : sequencesOf(name),
  );
}

// Follows which elements are open, and which selectors each one matches. As in lol-html, no start tag
// ends another element: only an end tag does, along with all that are still open inside its element.
import { HTML, VOID } from './context.ts';
import { type Candidate, type Step, matches } from './selectors.ts';
import type { StartTag } from './start-tag.ts';
import type { Tokenizer } from './tokenizer.ts';

const NONE: never[] = [];

interface Frame<State> {
  name: string;
  parent: Frame<State> | undefined;
  children: number;
  childrenByName: Map<string, number> | undefined;
  /** The steps that its children may match, and those that any descendant may. */
  forChildren: Step[];
  forDescendants: Step[];
  /** Whether it is in `#counts`, as all its ancestors then are. */
  counted: boolean;
  state: State | undefined;
}

export interface Match {
  /** The indexes of the selectors, in order. */
  selectors: number[];
  tag: StartTag;
  hasContent: boolean;
}

/** `State` is what the caller keeps for an element until it ends. */
export class OpenElements<State> {
  #top: Frame<State>;
  #byName = new Map<string, Step[]>();
  #forAnyName: Step[] = [];
  #selectorOf = new Map<Step, number>();
  #countsTypes = false;
  /** Open elements by name, so that a stray end tag costs no search. Only such tags bring it up to date. */
  #counts = new Map<string, number>();

  constructor(selectors: Step[][]) {
    this.#top = this.#frame('', undefined, NONE);
    for (const [index, list] of selectors.entries()) {
      for (const first of list) {
        if (first.name === undefined) this.#forAnyName.push(first);
        else this.#byName.set(first.name, [...(this.#byName.get(first.name) ?? []), first]);
        for (let step: Step | undefined = first; step; step = step.next?.step) {
          this.#selectorOf.set(step, index);
          this.#countsTypes ||= step.counts;
        }
      }
    }
  }

  /** For the element that was opened last. */
  keep(state: State): void {
    this.#top.state = state;
  }

  /** Takes the tokenizer's current start tag. */
  open(tokenizer: Tokenizer): Match | undefined {
    const { name } = tokenizer;
    const parent = this.#top;
    const isHtml = tokenizer.namespace === HTML;
    const hasContent = isHtml ? !VOID.has(name) : !tokenizer.startTag().selfClosing;
    const { forChildren, forDescendants } = parent;
    const index = ++parent.children;
    let indexOfType = 0;
    if (this.#countsTypes) {
      indexOfType = ((parent.childrenByName ??= new Map()).get(name) ?? 0) + 1;
      parent.childrenByName.set(name, indexOfType);
    }
    if (hasContent) this.#top = this.#frame(name, parent, forDescendants);

    const named = this.#byName.get(name) ?? NONE;
    if (named.length + this.#forAnyName.length + forChildren.length + forDescendants.length === 0)
      return undefined;
    const tag = tokenizer.startTag();
    const steps = named.concat(this.#forAnyName, forChildren, forDescendants);
    const selectors = this.#match(steps, { name, isHtml, index, indexOfType, tag }, hasContent);
    return selectors.length > 0 ? { selectors, tag, hasContent } : undefined;
  }

  /** Gives the states of the elements that an end tag closes, innermost first. */
  close(name: string): State[] {
    if (this.#top.name !== name && !this.#isOpen(name)) return NONE;
    let states: State[] = NONE;
    for (;;) {
      const frame = this.#top;
      this.#top = frame.parent!;
      if (frame.counted) this.#count(frame.name, -1);
      if (frame.state) (states === NONE ? (states = []) : states).push(frame.state);
      if (frame.name === name) return states;
    }
  }

  #match(steps: Step[], candidate: Candidate, hasContent: boolean): number[] {
    const selectors: number[] = [];
    const top = this.#top;
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at]!;
      if (!matches(step, candidate)) continue;
      if (!step.next) {
        const selector = this.#selectorOf.get(step)!;
        if (!selectors.includes(selector)) selectors.push(selector);
      } else if (hasContent) {
        const field = step.next.combinator === 'child' ? 'forChildren' : 'forDescendants';
        if (!top[field].includes(step.next.step)) top[field] = top[field].concat(step.next.step);
      }
    }
    return selectors.length > 1 ? selectors.toSorted((a, b) => a - b) : selectors;
  }

  #frame(name: string, parent: Frame<State> | undefined, forDescendants: Step[]): Frame<State> {
    return {
      name,
      parent,
      children: 0,
      childrenByName: undefined,
      forChildren: NONE,
      forDescendants,
      counted: false,
      state: undefined,
    };
  }

  #isOpen(name: string): boolean {
    for (let frame = this.#top; frame.parent && !frame.counted; frame = frame.parent) {
      frame.counted = true;
      this.#count(frame.name, 1);
    }
    return this.#counts.has(name);
  }

  #count(name: string, change: number): void {
    const count = (this.#counts.get(name) ?? 0) + change;
    if (count > 0) this.#counts.set(name, count);
    else this.#counts.delete(name);
  }
}

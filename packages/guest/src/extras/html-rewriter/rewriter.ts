// Gives a document's tokens to their handlers, and writes what they leave of them.
import type { Bytes } from '@cloche/runtime/abi/bytes';
import type { Charset } from './charset.ts';
import { type Edits, noEdits } from './content.ts';
import { Element, type ElementState } from './element.ts';
import { Input } from './input.ts';
import { type Match, OpenElements } from './open-elements.ts';
import { Output } from './output.ts';
import { ActiveHandlers, type Handler, type Rules } from './rules.ts';
import { Skipper } from './skipper.ts';
import { Tokenizer } from './tokenizer.ts';
import { Comment, Doctype, DocumentEnd, EndTag, Text } from './tokens.ts';

/** Handlers can make much of little, so output is sent on before a chunk of input is through. */
const MAX_OUTPUT_BYTES = 128 * 1024;

/** It pauses with a handler's promise, or with nothing when its output is full. */
export type Work = Generator<PromiseLike<unknown> | undefined, void, void>;

interface Matched {
  selectors: number[];
  element: ElementState;
}

function* callAll<Token>(handlers: (Handler<Token> | undefined)[], token: Token): Work {
  for (let at = 0; at < handlers.length; at++) {
    const result = handlers[at]?.(token) as PromiseLike<unknown> | undefined;
    if (typeof result?.then === 'function') yield result;
  }
}

export class Rewriter {
  readonly output: Output;
  #rules: Rules;
  #input: Input;
  #tokenizer: Tokenizer;
  #elements: OpenElements<Matched>;
  #active: ActiveHandlers;
  /** The input before this has been written or dropped. What no handler changes is copied in bulk. */
  #copied = 0;
  /** How many open elements have had their content removed. */
  #removing = 0;
  #inText = false;

  constructor(rules: Rules, charset: Charset) {
    this.output = new Output(charset);
    this.#rules = rules;
    this.#input = new Input(charset);
    const selectors = rules.selected.map(({ selector }) => selector);
    this.#tokenizer = new Tokenizer(this.#input, Skipper.for(selectors.flat()));
    this.#elements = new OpenElements(selectors);
    this.#active = new ActiveHandlers(rules);
  }

  /** With no chunk, it ends the document. */
  *write(chunk?: Bytes): Work {
    const tokenizer = this.#tokenizer;
    if (!this.#input.advance(tokenizer.end, chunk)) return;
    tokenizer.rewind();
    this.#copied = 0;
    for (let work; (work = this.#nextWork());) {
      yield* work;
      if (this.output.size > MAX_OUTPUT_BYTES) yield;
    }
    this.#copyUpTo(tokenizer.end);
    if (chunk) return;
    if (this.#inText) yield* this.#text(tokenizer.end, true);
    const state = { open: true, edits: noEdits() };
    yield* callAll(this.#rules.document.map(({ end }) => end).toReversed(), new DocumentEnd(state));
    state.open = false;
    for (const content of state.edits.before) this.output.content(content);
  }

  /** Passes over the tokens that no handler wants. */
  #nextWork(): Work | undefined {
    const tokenizer = this.#tokenizer;
    const wantsText = this.#active.text.length > 0;
    const elements = this.#rules.selected.length > 0 ? this.#elements : undefined;
    for (;;) {
      const kind = tokenizer.next(wantsText);
      let work: (() => Work) | undefined;
      if (kind === 'start') {
        const match = elements?.open(tokenizer);
        if (match) work = this.#element.bind(this, match);
      } else if (kind === 'end') {
        const closed = elements?.close(tokenizer.name);
        if (closed?.length) work = this.#endTag.bind(this, closed);
      } else if (kind === 'none') return undefined;
      else if (kind === 'text') {
        if (wantsText) return this.#text(tokenizer.start, false);
      } else if (kind === 'doctype') work = this.#doctype.bind(this);
      else if (kind === 'comment' && this.#active.comments.length > 0)
        work = this.#comment.bind(this);
      if (this.#inText) return this.#endText(work);
      if (work) return work();
    }
  }

  *#endText(then: (() => Work) | undefined): Work {
    yield* this.#text(this.#tokenizer.start, true);
    if (then) yield* then();
  }

  /** As on Cloudflare, each run of text ends with an empty chunk, which is marked as its last. */
  *#text(start: number, last: boolean): Work {
    const end = last ? start : this.#tokenizer.end;
    const state = { open: true, edits: undefined, text: this.#input.text(start, end), last };
    this.#inText = !last;
    yield* callAll(this.#active.text, new Text(state));
    state.open = false;
    if (state.edits) this.#apply(start, end, state.edits);
  }

  *#element({ selectors, tag, hasContent }: Match): Work {
    const { name, namespace, start, end } = this.#tokenizer;
    const element: ElementState = {
      open: true,
      edits: this.#removing > 0 ? { ...noEdits(), removed: true } : undefined,
      name,
      namespace,
      charset: this.#input.charset,
      tag,
      hasContent,
      contentRemoved: false,
      endName: undefined,
      endEdits: undefined,
      onEndTag: undefined,
    };
    const handlers = selectors.map((index) => this.#rules.selected[index]!.handlers.element);
    yield* callAll(handlers, new Element(element));
    element.open = false;
    if (element.edits || tag.changed)
      this.#apply(start, end, element.edits, tag.changed ? tag : undefined);
    if (!hasContent) return;
    this.#elements.keep({ selectors, element });
    this.#active.change(selectors, 1);
    if (element.contentRemoved) {
      this.#copyUpTo(end);
      this.#removing++;
    }
  }

  /** An element that has no end tag of its own makes its changes to the one that closes it. */
  *#endTag(closed: Matched[]): Work {
    const { name, start, end } = this.#tokenizer;
    const state = {
      open: true,
      edits: undefined as Edits | undefined,
      value: name,
      changed: false,
      charset: this.#input.charset,
    };
    for (const { selectors, element } of closed) {
      this.#active.change(selectors, -1);
      if (element.contentRemoved) {
        this.#copyUpTo(start);
        this.#removing--;
      }
      if (element.endName !== undefined) [state.value, state.changed] = [element.endName, true];
      state.edits = element.endEdits ?? state.edits;
      if (element.onEndTag) yield* callAll([element.onEndTag], new EndTag(state));
    }
    state.open = false;
    if (state.edits || state.changed)
      this.#apply(start, end, state.edits, state.changed ? `</${state.value}>` : undefined);
  }

  *#comment(): Work {
    const { start, end, textStart, textEnd } = this.#tokenizer;
    const { charset } = this.#input;
    const value = this.#input.text(textStart, textEnd);
    const state = { open: true, edits: undefined, value, changed: false, charset };
    yield* callAll(this.#active.comments, new Comment(state));
    state.open = false;
    this.#apply(start, end, state.edits, state.changed ? `<!--${state.value}-->` : undefined);
  }

  #doctype(): Work {
    const { start, end } = this.#tokenizer;
    const handlers = this.#rules.document.map(({ doctype }) => doctype);
    return callAll(handlers, new Doctype(this.#input.text(start, end)));
  }

  /** Writes the token between `start` and `end` with its edits, and as `changed` if that is given. */
  #apply(start: number, end: number, edits?: Edits, changed?: string | Match['tag']): void {
    if (this.#removing > 0) return;
    const { output } = this;
    this.#copyUpTo(start);
    if (edits) for (let at = 0; at < edits.before.length; at++) output.content(edits.before[at]!);
    if (edits?.removed) output.content(edits.replacement);
    else if (typeof changed === 'string') output.text(changed);
    else if (changed) changed.write(output);
    else this.#copyUpTo(end);
    this.#copied = end;
    if (edits) for (let at = edits.after.length; at > 0; at--) output.content(edits.after[at - 1]!);
  }

  /** For a pause: what is before the current token can go already. */
  settle(): void {
    this.#copyUpTo(this.#tokenizer.start);
  }

  #copyUpTo(end: number): void {
    if (end <= this.#copied) return;
    if (this.#removing === 0) this.output.bytes(this.#input.bytes.subarray(this.#copied, end));
    this.#copied = end;
  }
}

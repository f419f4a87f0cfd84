import type { Element } from './element.ts';
import { type Step, parseSelector } from './selectors.ts';
import type { Comment, Doctype, DocumentEnd, Text } from './tokens.ts';

export type Handler<Token> = (token: Token) => unknown;

export interface Handlers {
  element?: Handler<Element>;
  text?: Handler<Text>;
  comments?: Handler<Comment>;
  doctype?: Handler<Doctype>;
  end?: Handler<DocumentEnd>;
}

/** Takes the handlers from an object, which is often an instance of a class, as they are now. */
function bind(holder: unknown, names: (keyof Handlers)[]): Handlers {
  if (holder != null && Object(holder) !== holder)
    throw new TypeError(`The handlers must be an object with any of: ${names.join(', ')}`);
  const handlers: Record<string, unknown> = {};
  for (const name of names) {
    const handler = (holder as Record<string, unknown> | undefined)?.[name];
    if (typeof handler === 'function') handlers[name] = handler.bind(holder);
    else if (handler !== undefined) throw new TypeError(`The handler "${name}" must be a function`);
  }
  return handlers;
}

/** What to do with a document. It is never changed, so a rewrite that has begun keeps its own. */
export class Rules {
  readonly selected: { selector: Step[]; handlers: Handlers }[];
  readonly document: Handlers[];

  constructor(selected: Rules['selected'] = [], document: Handlers[] = []) {
    this.selected = selected;
    this.document = document;
  }

  on(selector: unknown, handlers: unknown): Rules {
    const rule = {
      selector: parseSelector(String(selector)),
      handlers: bind(handlers, ['element', 'text', 'comments']),
    };
    return new Rules([...this.selected, rule], this.document);
  }

  onDocument(handlers: unknown): Rules {
    const bound = bind(handlers, ['doctype', 'text', 'comments', 'end']);
    return new Rules(this.selected, [...this.document, bound]);
  }
}

/** The handlers that apply at some place in a document: those of selectors first, then the document's. */
export class ActiveHandlers {
  text: Handler<Text>[] = [];
  comments: Handler<Comment>[] = [];
  #rules: Rules;
  /** By selector, how many open elements match it. */
  #depths: number[];

  constructor(rules: Rules) {
    this.#rules = rules;
    this.#depths = rules.selected.map(() => 0);
    this.#list();
  }

  /** An element that matches these selectors has begun (1) or ended (-1). */
  change(selectors: number[], by: 1 | -1): void {
    let changed = false;
    for (let at = 0; at < selectors.length; at++) {
      const index = selectors[at]!;
      const { text, comments } = this.#rules.selected[index]!.handlers;
      if ((text || comments) && (this.#depths[index]! += by) === (by > 0 ? 1 : 0)) changed = true;
    }
    if (changed) this.#list();
  }

  #list(): void {
    const { selected, document } = this.#rules;
    this.text = [];
    this.comments = [];
    for (let at = 0; at < selected.length + document.length; at++) {
      if (this.#depths[at] === 0) continue;
      const { text, comments } = selected[at]?.handlers ?? document[at - selected.length]!;
      if (text) this.text.push(text);
      if (comments) this.comments.push(comments);
    }
  }
}

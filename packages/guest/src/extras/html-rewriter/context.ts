// What a tokenizer has to know of the tree, which a stream cannot build: whether a tag starts raw text,
// and whether it is inside SVG or MathML. The guesses are those of lol-html, Cloudflare's rewriter.
import { lowerAscii } from './charset.ts';
import type { StartTag } from './start-tag.ts';

export const HTML = 'http://www.w3.org/1999/xhtml';
const SVG = 'http://www.w3.org/2000/svg';
const MATHML = 'http://www.w3.org/1998/Math/MathML';

export function words(list: string): Set<string> {
  return new Set(list.split(' '));
}

export const RAW_TEXT = words(
  'iframe noembed noframes noscript plaintext script style textarea title xmp',
);
export const VOID = words(
  'area base basefont bgsound br col embed hr img input keygen link meta param source track wbr',
);
const ENDS_SELECT = words('input keygen select textarea');
const LEAVES_FOREIGN = words(
  'b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li ' +
    'listing menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var',
);
/** Foreign elements whose content is HTML again. */
const HOLDS_HTML: Record<string, Set<string>> = {
  [SVG]: words('desc foreignobject title'),
  [MATHML]: words('mi mn mo ms mtext'),
};

/** The start tags that can change a context that is `plain`. */
export const CONTEXT_TAGS = new Set([...RAW_TEXT, 'frameset', 'math', 'select', 'svg']);

function leavesForeign(name: string, tag: StartTag): boolean {
  if (name !== 'font') return LEAVES_FOREIGN.has(name);
  return ['color', 'face', 'size'].some((each) => tag.get(each) !== null);
}

function holdsHtml(namespace: string, name: string, tag: StartTag): boolean | undefined {
  if (namespace !== MATHML || name !== 'annotation-xml') return HOLDS_HTML[namespace]?.has(name);
  return ['text/html', 'application/xhtml+xml'].includes(lowerAscii(tag.get('encoding') ?? ''));
}

export class Context {
  namespace = HTML;
  /** In ordinary HTML, where most tags need not be shown to it. */
  plain = true;
  #outer: string[] = [];
  /** Where browsers ignore some of the tags that start raw text. */
  #within: 'select' | 'frameset' | undefined;
  #templatesInSelect = 0;

  /** Gives the element's own namespace. */
  start(name: string, tag: StartTag): string {
    this.#refuseAmbiguity(name);
    if (this.namespace !== HTML && leavesForeign(name, tag)) this.#leaveForeign();
    const root = name === 'svg' ? SVG : name === 'math' ? MATHML : undefined;
    const own = root ?? this.namespace;
    if (own !== HTML && !tag.selfClosing) {
      if (root) this.#enter(root);
      else if (holdsHtml(own, name, tag)) this.#enter(HTML);
    }
    this.plain = !this.#within && this.#outer.length === 0;
    return own;
  }

  end(name: string): void {
    if (this.#templatesInSelect > 0) {
      if (name === 'template') this.#templatesInSelect--;
    } else if (this.#within === 'select' && name === 'select') this.#within = undefined;

    const outer = this.#outer.at(-1) ?? HTML;
    const leaves =
      this.namespace === HTML
        ? HOLDS_HTML[outer]?.has(name) || (outer === MATHML && name === 'annotation-xml')
        : name === (this.namespace === SVG ? 'svg' : 'math');
    if (leaves) this.#leave();
    else if (name === 'p' || name === 'br') this.#leaveForeign();
    this.plain = !this.#within && this.#outer.length === 0;
  }

  #enter(namespace: string): void {
    this.#outer.push(this.namespace);
    this.namespace = namespace;
  }

  #leaveForeign(): void {
    while (this.namespace !== HTML) this.#leave();
  }

  #leave(): void {
    this.namespace = this.#outer.pop() ?? HTML;
  }

  /** A wrong guess here would let markup past a handler that is there to remove it. */
  #refuseAmbiguity(name: string): void {
    const within = this.#within;
    const directlyInSelect = within === 'select' && this.#templatesInSelect === 0;
    if (!within) {
      if (name === 'select' || name === 'frameset') this.#within = name;
    } else if (directlyInSelect && ENDS_SELECT.has(name)) this.#within = undefined;
    else if (within === 'select' && name === 'template') this.#templatesInSelect++;
    else if (RAW_TEXT.has(name)) {
      if (name === 'script' && directlyInSelect) return;
      if (name === 'noframes' && within === 'frameset') return;
      throw new TypeError(
        `Parser error: it is ambiguous whether the content of <${name}> is text or markup, ` +
          `because it follows <${within}>, where HTML does not allow it`,
      );
    }
  }
}

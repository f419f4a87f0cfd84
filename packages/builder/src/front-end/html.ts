// Reads what a page names, and changes those places while every other byte stays as it is.
import type { Diagnostic } from '@cloche/protocol/plain';
import { type DefaultTreeAdapterTypes as Tree, parse } from 'parse5';
import { decodeText } from '../project/source-text.ts';
import { isRemote, urlsInCss } from './addresses.ts';

export type Element = Tree.Element;

/** A `resource` is loaded with the page, while a `link` may as well be a route. */
export interface Reference {
  kind: 'module' | 'classic' | 'style' | 'preload' | 'resource' | 'link';
  url: string;
  element: Element;
  attribute: string;
}

export interface InlineScript {
  element: Element;
  isModule: boolean;
  code: string;
  /** Where the code starts in the page. */
  line: number;
  column: number;
}

const CLASSIC_TYPE = /^((text|application)\/(x-)?(java|ecma)script)?$/;
const RESOURCES = /^(img|source|video|audio|track|embed|object|input|image|use|body|link)$/;
const URL_ATTRIBUTE = /^(src|href|poster|data|background|action|data-[\w-]+|hx-get|content)$/;
const LOADED_LINK = /\b(icon|manifest|preload)\b/;

export function attributeOf(element: Element, name: string): string | undefined {
  return element.attrs.find((each) => each.name === name)?.value;
}

function textIn({ childNodes }: Element): string {
  return childNodes.map((node) => ('value' in node ? node.value : '')).join('');
}

/** In the page's order, and without recursion, since a page can nest deeply. */
function* elementsOf(document: Tree.Document): Generator<Element> {
  const pending = document.childNodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!('tagName' in node)) continue;
    yield node;
    const { childNodes } = 'content' in node ? node.content : node;
    for (const child of childNodes.toReversed()) pending.push(child);
  }
}

export class Page {
  readonly file: string;
  readonly text: string;
  readonly references: Reference[] = [];
  readonly scripts: InlineScript[] = [];
  /** The text of each import map. */
  readonly importMaps: string[] = [];
  /** The `href` of its `<base>`. */
  base: string | undefined;
  #hasModules: boolean | undefined;
  #headEnd: number | undefined;
  #edits: [start: number, end: number, text: string][] = [];

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
    // With scripting on, what is in <noscript> would be text.
    const options = { sourceCodeLocationInfo: true, scriptingEnabled: false };
    for (const element of elementsOf(parse(text, options)))
      if (element.sourceCodeLocation) this.#read(element);
  }

  static lenient(file: string, bytes: Uint8Array): Page {
    return new Page(file, decodeText(file, bytes, 'lenient'));
  }

  /** Whether its relative URLs lead to another host. */
  get hasRemoteBase(): boolean {
    return isRemote(this.base ?? '');
  }

  get hasModules(): boolean {
    return (this.#hasModules ??= this.references.some(({ kind }) => kind === 'module'));
  }

  diagnostic({ element, attribute }: Reference, message: string): Diagnostic {
    const location = element.sourceCodeLocation!;
    const { startLine, startCol } = location.attrs?.[attribute] ?? location;
    return { file: this.file, line: startLine, column: startCol, message };
  }

  /** The URL holds nothing that HTML would have to escape. */
  setUrl({ element, attribute }: Reference, url: string): void {
    const { [attribute]: place, integrity } = element.sourceCodeLocation!.attrs ?? {};
    if (place) this.#edits.push([place.startOffset, place.endOffset, `${attribute}="${url}"`]);
    // It is a hash of the source.
    if (integrity) this.#edits.push([integrity.startOffset, integrity.endOffset, '']);
  }

  moveOut({ element }: InlineScript, url: string): void {
    const { startTag, endTag } = element.sourceCodeLocation!;
    const end = endTag?.startOffset ?? this.text.length;
    this.#edits.push([startTag!.endOffset - 1, end, ` src="${url}">`]);
  }

  remove(element: Element): void {
    const { startOffset, endOffset } = element.sourceCodeLocation!;
    this.#edits.push([startOffset, endOffset, '']);
  }

  /** At the end of the head, as Vite puts it. A page without one gets it before `script`. */
  addStyle(url: string, script: Element): void {
    const at = this.#headEnd ?? script.sourceCodeLocation!.startOffset;
    this.#edits.push([at, at, `<link rel="stylesheet" href="${url}">`]);
  }

  toString(): string {
    let copied = 0;
    const pieces = this.#edits
      .toSorted(([a], [b]) => a - b)
      .map(([start, end, text]) => {
        const before = this.text.slice(copied, start);
        copied = end;
        return before + text;
      });
    return pieces.join('') + this.text.slice(copied);
  }

  #read(element: Element): void {
    const { tagName, attrs } = element;
    const add = (kind: Reference['kind'], attribute: string, url: string): void =>
      void this.references.push({ kind, url: url.trim(), element, attribute });
    if (tagName === 'head') this.#headEnd = element.sourceCodeLocation?.endTag?.startOffset;
    if (tagName === 'base') return void (this.base ??= attributeOf(element, 'href'));
    if (tagName === 'script') return this.#readScript(element);
    if (tagName === 'style') for (const url of urlsInCss(textIn(element))) add('link', '', url);

    const rel = attributeOf(element, 'rel')?.toLowerCase() ?? '';
    const isLoaded = RESOURCES.test(tagName) && (tagName !== 'link' || LOADED_LINK.test(rel));
    for (const { name, value } of attrs) {
      if (tagName === 'link' && name === 'href' && /\b(stylesheet|modulepreload)\b/.test(rel))
        add(rel.includes('stylesheet') ? 'style' : 'preload', name, value);
      else if (name === 'style') for (const url of urlsInCss(value)) add('link', name, url);
      else if (name.endsWith('srcset'))
        for (const [, url = ''] of value.matchAll(/(?:^|,)\s*([^\s,]+)/g)) add('link', name, url);
      else if (name.startsWith('on'))
        this.scripts.push({ element, isModule: false, code: value, line: 1, column: 1 });
      else if (URL_ATTRIBUTE.test(name))
        add(isLoaded && !name.includes('-') ? 'resource' : 'link', name, value);
    }
  }

  #readScript(element: Element): void {
    const type = attributeOf(element, 'type')?.trim().toLowerCase() ?? '';
    const url = attributeOf(element, 'src')?.trim();
    const isModule = type === 'module';
    if (url !== undefined) {
      const kind = isModule ? 'module' : CLASSIC_TYPE.test(type) ? 'classic' : 'resource';
      this.references.push({ kind, url, element, attribute: 'src' });
    } else if (type === 'importmap') this.importMaps.push(textIn(element));
    else {
      const { endLine: line, endCol: column } = element.sourceCodeLocation!.startTag!;
      this.scripts.push({ element, isModule, code: textIn(element), line, column });
    }
  }
}

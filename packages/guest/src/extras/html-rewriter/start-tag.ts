import { isAscii, lowerAscii } from './charset.ts';
import type { Input } from './input.ts';
import type { Output } from './output.ts';

/** Its groups are what comes before it, its name, the equals sign, and the value with its quotes. */
const ATTRIBUTE =
  /([\t\n\f\r /]*)([^\t\n\f\r />][^\t\n\f\r />=]*)(?:([\t\n\f\r ]*=[\t\n\f\r ]*)("[^"]*"|'[^']*'|[^\t\n\f\r >]+)?)?/y;

export interface Attribute {
  /** In lower case. */
  name: string;
  /** As it is written, with any character references. */
  value: string;
  /** Where it is in the input. One that a handler has added is nowhere. */
  start: number;
  nameEnd: number;
  end: number;
  changed: boolean;
}

/** A start tag in the input. Its attributes are read only if something asks for them. */
export class StartTag {
  #input: Input;
  #start: number;
  #nameEnd: number;
  #end: number;
  #attributes: Attribute[] | undefined;
  #newName: string | undefined;
  #slash: boolean | undefined;
  /** Known once the attributes are read. */
  #ascii = false;
  /** A tag that is not changed is passed on byte for byte. */
  changed = false;

  constructor(input: Input, start: number, nameEnd: number, end: number) {
    this.#input = input;
    this.#start = start;
    this.#nameEnd = nameEnd;
    this.#end = end;
  }

  /** The text after its name. Only its ASCII characters are themselves. */
  get source(): string {
    return this.#input.view.slice(this.#nameEnd, this.#end);
  }

  get attributes(): Attribute[] {
    return (this.#attributes ??= this.#parse());
  }

  /** The slash in `<a href=b/>` belongs to the value. */
  get selfClosing(): boolean {
    return (this.#slash ??=
      this.#input.view[this.#end - 2] === '/' && this.#parse().at(-1)?.end !== this.#end - 1);
  }

  /** For a tag that has been given content. */
  dropSlash(): void {
    this.#slash = false;
  }

  rename(name: string): void {
    this.#newName = name;
    this.changed = true;
  }

  get(name: string): string | null {
    return this.#find(name)?.value ?? null;
  }

  set(name: string, value: string): void {
    const found = this.#find(name);
    if (found) {
      found.value = value;
      found.changed = true;
    } else this.attributes.push({ name, value, start: 0, nameEnd: 0, end: 0, changed: true });
    this.changed = true;
  }

  remove(name: string): void {
    if (!this.#find(name)) return;
    this.#attributes = this.attributes.filter((each) => each.name !== name);
    this.changed = true;
  }

  /** Attributes that were not changed keep their spelling. */
  write(output: Output): void {
    const { attributes } = this;
    if (this.#newName === undefined) this.#copy(output, this.#start, this.#nameEnd);
    else output.text(`<${this.#newName}`);
    for (const { name, value, start, nameEnd, end, changed } of attributes) {
      output.text(start > 0 ? ' ' : ` ${name}`);
      if (start > 0) this.#copy(output, start, changed ? nameEnd : end);
      if (changed) output.text(`="${value.replaceAll('"', '&quot;')}"`);
    }
    output.text(this.selfClosing ? (attributes.length > 0 ? ' />' : '/>') : '>');
  }

  #copy(output: Output, start: number, end: number): void {
    if (this.#ascii) output.text(this.#input.view.slice(start, end));
    else output.bytes(this.#input.bytes.subarray(start, end));
  }

  #find(name: string): Attribute | undefined {
    const { attributes } = this;
    for (let at = 0; at < attributes.length; at++)
      if (attributes[at]!.name === name) return attributes[at];
    return undefined;
  }

  #parse(): Attribute[] {
    const input = this.#input;
    const ascii = (this.#ascii = isAscii(input.view.slice(this.#start, this.#end)));
    const attributes: Attribute[] = [];
    ATTRIBUTE.lastIndex = this.#nameEnd;
    for (let match; (match = ATTRIBUTE.exec(input.view));) {
      const name = match[2]!;
      const written = match[4] ?? '';
      const start = match.index + match[1]!.length;
      const nameEnd = start + name.length;
      const end = written ? ATTRIBUTE.lastIndex : nameEnd;
      const quote = written[0] === '"' || written[0] === "'" ? 1 : 0;
      const from = end - written.length + quote;
      attributes.push({
        name: ascii ? name.toLowerCase() : lowerAscii(input.text(start, nameEnd)),
        value: ascii ? input.view.slice(from, end - quote) : input.text(from, end - quote),
        start,
        nameEnd,
        end,
        changed: false,
      });
    }
    return attributes;
  }
}

import { loadExtra } from '../host/load-extra.ts';

/** https://mimesniff.spec.whatwg.org/#mime-type-representation */
export interface MimeType {
  /** The type and the subtype, in lower case. */
  essence: string;
  parameters: Map<string, string>;
  toString(): string;
}

type Parsers = Record<'extract' | 'parse', (text: string) => MimeType | null>;

/** Nearly every type has at most one parameter, and no quotes. The rest go to an extra. */
const ORDINARY = /^([\w.+-]+\/[\w.+-]+)(?:; ?([\w-]+)=([\w.+'-]+))?$/;

function read(text: string, parser: keyof Parsers): MimeType | null {
  const [, type, name, value = ''] = ORDINARY.exec(text) ?? [];
  if (!type) return text ? loadExtra<Parsers>('mime-type')[parser](text) : null;
  const essence = type.toLowerCase();
  return {
    essence,
    parameters: new Map(name ? [[name.toLowerCase(), value]] : []),
    toString: () => (name ? `${essence};${name.toLowerCase()}=${value}` : essence),
  };
}

export function parseMimeType(text: string): MimeType | null {
  return read(text, 'parse');
}

/** The type that a Content-Type header gives, which may list several. */
export function extractMimeType(header: string | null): MimeType | null {
  return read(header ?? '', 'extract');
}

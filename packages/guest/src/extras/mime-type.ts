// The whole of MIME types, for those that web/mime-type.ts finds unusual.
import MIMEType from 'whatwg-mimetype/lib/mime-type.js';

/** The values of a header that was sent several times. A comma in quotes separates nothing. */
const VALUES = /(?:[^",]+|"(?:[^"\\]+|\\[^]?)*"?)+/g;

/** https://fetch.spec.whatwg.org/#concept-header-extract-mime-type */
export function extract(header: string): MIMEType | null {
  let found: MIMEType | null = null;
  let charset: string | undefined;
  for (const value of header.match(VALUES) ?? []) {
    const type = MIMEType.parse(value);
    if (!type || type.essence === '*/*') continue;
    if (type.essence !== found?.essence) charset = type.parameters.get('charset');
    else if (charset !== undefined && !type.parameters.has('charset'))
      type.parameters.set('charset', charset);
    found = type;
  }
  return found;
}

export function parse(text: string): MIMEType | null {
  return MIMEType.parse(text);
}

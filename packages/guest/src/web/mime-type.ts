import { TOKEN } from './headers.ts';

/** The parameters of a header such as `form-data; name="a"`, by lower-case name. */
export function headerParameters(value: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name = '', quoted, bare] of value.matchAll(
    /;\s*([^\s;=]+)=(?:"([^"]*)"|([^;\s]*))/g,
  )) {
    if (!parameters.has(name.toLowerCase()))
      parameters.set(name.toLowerCase(), quoted ?? bare ?? '');
  }
  return parameters;
}

/** https://mimesniff.spec.whatwg.org/#serializing-a-mime-type. Empty if it is not a MIME type. */
export function tidyMimeType(value: string): string {
  const parts = value.split(';')[0]?.trim().split('/') ?? [];
  if (parts.length !== 2 || !parts.every((part) => TOKEN.test(part))) return '';
  const parameters = [...headerParameters(value)].map(
    ([name, text]) => `;${name}=${TOKEN.test(text) ? text : `"${text}"`}`,
  );
  return parts.join('/').toLowerCase() + parameters.join('');
}

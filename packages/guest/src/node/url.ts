import url from 'unenv/node/url';

const { Url } = url as unknown as { Url: new () => { parse(...args: unknown[]): void } };

/** unenv's warns that it is deprecated, which would fill the log of every server that uses Express. */
function parse(text: unknown, ...options: unknown[]): unknown {
  if (text instanceof Url) return text;
  const parsed = new Url();
  parsed.parse(text, ...options);
  return parsed;
}

export default { ...url, parse };

// Oak up to version 12 is only on deno.land. This gives the oak of JSR what it has dropped since.
export const OLD_OAK_URL = /^https?:\/\/deno\.land\/x\/oak@v?(\d|1[0-2])\.[^/]*\/mod\.ts$/;

export const OLD_OAK = `
import { Request } from 'jsr:@oak/oak';
export * from 'jsr:@oak/oak';

export const helpers = {
  getQuery(context, { mergeParams, asMap } = {}) {
    const entries = [...Object.entries((mergeParams && context.params) || {}), ...context.request.url.searchParams];
    return asMap ? new Map(entries) : Object.fromEntries(entries);
  },
};

async function readParts(body) {
  const [fields, files] = [{}, []];
  for (const [name, value] of await body.formData()) {
    if (typeof value === 'string') fields[name] = value;
    else files.push({ name, originalName: value.name, contentType: value.type, content: await value.bytes() });
  }
  return { fields, files: files.length > 0 ? files : undefined };
}

const READERS = {
  json: (body) => body.json(),
  text: (body) => body.text(),
  form: (body) => body.form(),
  'form-data': (body) => ({ read: () => readParts(body) }),
  bytes: async (body) => new Uint8Array(await body.arrayBuffer()),
  stream: (body) => body.stream,
  undefined: () => undefined,
};

function typeOf(body) {
  if (!body.has) return 'undefined';
  return body.type() in READERS ? body.type() : 'bytes';
}

const { get } = Object.getOwnPropertyDescriptor(Request.prototype, 'body');
const values = new WeakMap();
if (get) Object.defineProperty(Request.prototype, 'body', {
  get() {
    const body = get.call(this);
    if (!values.has(body)) values.set(body, {});
    function read({ type = typeOf(body) } = {}) {
      if (!(type in READERS)) throw new TypeError('A body of type "' + type + '" is not available in Cloche. Use "stream".');
      return { type, get value() { return (values.get(body)[type] ??= READERS[type](body)); } };
    }
    return Object.defineProperty(read, 'stream', { get: () => body.stream });
  },
});`;

import { ask } from '../host/calls.ts';

const FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD'];

function normalize(this: unknown, given: unknown = 'NFC'): string {
  const [text, form] = [String(this), String(given)];
  if (!FORMS.includes(form))
    throw new RangeError(`The normalization form should be one of ${FORMS.join(', ')}`);
  return /[\x80-\uffff]/.test(text) ? ask('normalize', { text, form }).value : text;
}

export function installNormalize(): void {
  Object.defineProperty(String.prototype, 'normalize', {
    value: normalize,
    writable: true,
    configurable: true,
  });
}

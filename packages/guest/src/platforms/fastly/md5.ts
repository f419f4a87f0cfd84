// Fastly's `crypto.subtle.digest` also takes MD5, which Web Crypto leaves out.
import { ask, viewBytes } from '../../engine-api.ts';

type Digest = (this: unknown, ...args: unknown[]) => Promise<ArrayBuffer>;

function addMd5(prototype: { digest: Digest }): void {
  const standard = prototype.digest;
  prototype.digest = async function digest(algorithm, data) {
    const name = (algorithm as { name?: unknown } | undefined)?.name ?? algorithm;
    if (typeof name !== 'string' || name.toUpperCase() !== 'MD5')
      return await standard.call(this, algorithm, data);
    const bytes = viewBytes(data);
    if (!bytes) throw new TypeError('digest takes an ArrayBuffer or a view of one');
    return ask('hash', { algorithm: 'md5' }, bytes).data.buffer;
  };
}

/** It waits for the first use of `crypto.subtle`, which most programs never load. */
export function installMd5(): void {
  const holder = Object.getPrototypeOf(crypto) as object;
  const standard = Object.getOwnPropertyDescriptor(holder, 'subtle')!;
  Object.defineProperty(holder, 'subtle', {
    ...standard,
    get(this: Crypto) {
      const subtle = standard.get?.call(this) as SubtleCrypto;
      Object.defineProperty(holder, 'subtle', standard);
      addMd5(Object.getPrototypeOf(subtle) as { digest: Digest });
      return subtle;
    },
  });
}

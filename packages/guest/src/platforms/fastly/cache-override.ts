import type { Bytes, Request, Response } from '../../engine-api.ts';
import { toAmount, toChoice } from './values.ts';

export interface CacheOptions {
  cache?: boolean | 'uncacheable';
  bodyTransformFn?: (body: Bytes) => Bytes | PromiseLike<Bytes>;
}

export type OverrideInit = Partial<Omit<CacheOverride, 'mode'>>;

export class CacheOverride {
  mode: 'none' | 'pass' | 'override';
  /** In seconds, like `swr`. */
  ttl: number | undefined;
  swr: number | undefined;
  surrogateKey: string | undefined;
  pci: boolean | undefined;
  beforeSend: ((request: Request) => unknown) | undefined;
  afterSend:
    | ((response: Response) => CacheOptions | undefined | PromiseLike<CacheOptions | undefined>)
    | undefined;

  constructor(first: string | OverrideInit = {}, second?: OverrideInit) {
    const hasMode = typeof first !== 'object' || first === null;
    this.mode = hasMode ? toChoice('mode', first, ['none', 'pass', 'override']) : 'override';
    if (this.mode !== 'override') return;
    const { ttl, swr, surrogateKey, pci, beforeSend, afterSend } = (hasMode ? second : first) ?? {};
    this.ttl = ttl === undefined ? undefined : toAmount('ttl', ttl);
    this.swr = swr === undefined ? undefined : toAmount('swr', swr);
    this.surrogateKey = surrogateKey === undefined ? undefined : String(surrogateKey);
    this.pci = pci;
    this.beforeSend = beforeSend;
    this.afterSend = afterSend;
  }
}

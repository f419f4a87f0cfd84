import { type Bytes, type Request, type Response, checkOptions } from '../../engine-api.ts';
import { defineInterface } from './interfaces.ts';
import { toAmount, toChoice } from './values.ts';

const WITH_EFFECT = [
  'ttl',
  'swr',
  'staleWhileRevalidate',
  'staleIfError',
  'surrogateKey',
  'beforeSend',
  'afterSend',
];

export interface CacheOptions {
  cache?: boolean | 'uncacheable';
  bodyTransformFn?: (body: Bytes) => Bytes | PromiseLike<Bytes>;
}

export type OverrideInit = Partial<Omit<CacheOverride, 'mode'>>;

export class CacheOverride {
  mode: 'none' | 'pass' | 'override';
  /** In seconds, like `swr` and `staleIfError`. */
  ttl: number | undefined;
  swr: number | undefined;
  staleIfError: number | undefined;
  surrogateKey: string | undefined;
  pci: boolean | undefined;
  beforeSend: ((request: Request) => unknown) | undefined;
  afterSend:
    | ((response: Response) => CacheOptions | undefined | PromiseLike<CacheOptions | undefined>)
    | undefined;

  constructor(first: string | OverrideInit = {}, second?: OverrideInit) {
    const hasMode = typeof first !== 'object' || first === null;
    this.mode = hasMode ? toChoice('mode', first, ['none', 'pass', 'override']) : 'override';
    const init = (hasMode ? second : first) ?? {};
    if (this.mode !== 'override') {
      checkOptions(`CacheOverride("${this.mode}")`, init);
      return;
    }
    checkOptions('CacheOverride', init, WITH_EFFECT);
    const {
      ttl,
      swr = init.staleWhileRevalidate,
      staleIfError,
      surrogateKey,
      pci,
      beforeSend,
      afterSend,
    } = init;
    this.ttl = ttl === undefined ? undefined : toAmount('ttl', ttl);
    this.swr = swr === undefined ? undefined : toAmount('swr', swr);
    this.staleIfError =
      staleIfError === undefined ? undefined : toAmount('staleIfError', staleIfError);
    this.surrogateKey = surrogateKey === undefined ? undefined : String(surrogateKey);
    this.pci = pci;
    this.beforeSend = beforeSend;
    this.afterSend = afterSend;
  }

  get staleWhileRevalidate(): number | undefined {
    return this.swr;
  }
  set staleWhileRevalidate(seconds: number | undefined) {
    this.swr = seconds;
  }
}

defineInterface('CacheOverride', CacheOverride, { length: 1 });

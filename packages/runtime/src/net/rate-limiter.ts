export interface Bucket {
  key: string;
  perSecond: number;
  burst: number;
  /** How many tokens to take, if not one. */
  cost?: number;
}

export interface RateLimiter {
  /** Takes from every bucket, or from none: then it tells which was empty, and for how long. */
  take(buckets: Bucket[]): Promise<{ index: number; waitSeconds: number } | null>;
}

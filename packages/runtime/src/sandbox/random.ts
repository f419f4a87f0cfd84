import { randomFillSync } from 'node:crypto';

const entropy = new BigUint64Array(512);
let entropyLeft = 0;

export function randomU64(): bigint {
  if (entropyLeft === 0) entropyLeft = randomFillSync(entropy).length;
  return entropy[--entropyLeft] ?? 0n;
}

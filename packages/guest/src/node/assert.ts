import assert from 'assert/build/assert.js';

const { deepEqual, deepStrictEqual } = assert;

/** The package is from before Node took NaN as loosely equal to itself. */
function looseDeepEqual(...args: Parameters<typeof deepEqual>): void {
  try {
    Reflect.apply(deepStrictEqual, assert, args);
  } catch {
    deepEqual(...args);
  }
}

export default Object.assign(assert, { deepEqual: looseDeepEqual });

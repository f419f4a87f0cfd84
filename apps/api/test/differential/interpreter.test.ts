// The fast interpreter caches look-ups and handles only usual cases, so each program here repeats its
// steps, and changes the objects in between.
// oxlint-disable eqeqeq, no-implied-eval, no-sparse-arrays, unbound-method, no-useless-call -- these forms are what is tested
import { compareWithNode } from './compare.ts';

compareWithNode({
  'every operator agrees on the values at its edges': () => {
    const numbers = [
      0,
      -0,
      1,
      -1,
      3,
      31,
      32,
      2 ** 31 - 1,
      -(2 ** 31),
      2 ** 31,
      46341,
      0.5,
      NaN,
      1 / 0,
    ];
    const others = [
      '',
      'ab',
      ['a', 'b'].join(''),
      'ac',
      '1',
      true,
      false,
      null,
      undefined,
      {},
      0n,
      1n,
    ];
    const values = [...numbers, ...others, BigInt('1'), Symbol.iterator];
    const binary = '+ - * / % | & ^ << >> >>> < > <= >= == != === !== && || ??'.split(' ');
    const unary = [
      '-a',
      '+a',
      '~a',
      '!a',
      '++a',
      '--a',
      'typeof a',
      'void a',
      'a?.length',
      '`${a}`',
    ];
    const constants = ['0', '-1', 'true', 'null', 'undefined'].map(
      (constant) => `a === ${constant}`,
    );
    const types = ['object', 'number', 'undefined'].map((type) => `typeof a !== '${type}'`);
    return [...binary.map((sign) => `a ${sign} b`), ...unary, ...constants, ...types].map(
      (source) => {
        const forms = [source, `(${source}) ? 1 : 0`].map(
          (form) => new Function('a', 'b', `return ${form}`),
        );
        const run = (a, b) => {
          try {
            return forms
              .map((form) => form(a, b))
              .map((x) => (Object.is(x, -0) ? '-0' : typeof x + String(x)));
          } catch (error) {
            return error.name;
          }
        };
        return `${source}: ${values.flatMap((a) => values.map((b) => run(a, b))).join()}`;
      },
    );
  },

  'seeded reads and writes agree while shapes, prototypes and the heap change': () => {
    let seed = 19;
    const pick = (list) =>
      list[((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) >>> 8) % list.length];
    const keys = [
      'a',
      'b',
      'c',
      'd',
      'e',
      'f',
      'g',
      'h',
      'length',
      'NaN',
      0,
      1,
      2,
      5,
      -1,
      Symbol.for('s'),
    ];
    let log = 0;
    const note = (seen) => {
      for (const char of String(seen)) log = (Math.imul(log, 31) + char.charCodeAt(0)) | 0;
    };
    const makers = [
      () => ({}),
      () => ({ a: 1, b: { id: 2 } }),
      () => [1, , 3],
      () => [],
      () => Object.create(null),
      () => Object.create(pick(objects)),
    ];
    const objects = Array.from({ length: 12 }, () => ({}));
    const steps = [
      (object, key) => note(object[key]?.id ?? typeof object[key]),
      (object) => note([object.a?.id, object.b?.id, object.h?.id, typeof object.length]),
      (object, key, value) => (object[key] = value),
      (object, key, value) => (object.a = object.c = object.h = value),
      (object, key, value) => Array.isArray(object) && (object[object.length % 9] = value),
    ];
    const rare = [
      (object, key) => delete object[key],
      (object, key, value) =>
        Object.defineProperty(object, key, { value, writable: false, configurable: true }),
      (object, key, value) =>
        Object.defineProperty(object, key, {
          get: () => value,
          set() {
            note('set');
          },
          configurable: true,
        }),
      (object) => Object.setPrototypeOf(object, pick(objects)),
      (object) => pick([Object.freeze, Object.seal, Object.preventExtensions])(object),
      ...makers.map((make) => () => (objects[seed % objects.length] = make())),
    ];
    const hashes = [];
    const garbage = [];
    for (let id = 0; id < 60_000; id++) {
      try {
        pick(id % 8 ? steps : rare)(pick(objects), pick(keys), { id });
      } catch (error) {
        note(error.name);
      }
      // Enough, and for long enough, to bring on full collections.
      garbage[id % 5000] = { [`k${id % 3000}`]: Array(100).fill(id) };
      if (id % 3000 === 0) hashes.push(log);
    }
    return [...hashes, log];
  },

  'typed arrays convert, and ignore what is out of range': () => {
    const types = [
      Int8Array,
      Uint8Array,
      Uint8ClampedArray,
      Int16Array,
      Uint16Array,
      Int32Array,
      Uint32Array,
      Float32Array,
      Float64Array,
    ];
    const oddNaN = new Float64Array(new Uint32Array([1, 0xffffff8c]).buffer);
    const detached = new Uint8Array([7]);
    const before = detached[0];
    detached.buffer.transfer();
    const stored = types.map((Type) => {
      const array = Object.setPrototypeOf(new Type(2), { NaN: 'inherited', other: 'inherited' });
      return [-1, 300, 70_000, 2 ** 31, 1.5, '2'].map((value) => {
        array[1] = array[2] = array[-1] = value;
        return [array[0], array[1], array[2], array[-1], array.NaN, array.other];
      });
    });
    return [stored, oddNaN[0], before, detached[0]];
  },

  'calls get their arguments and receivers, and unwind at any depth': ({ each }) => {
    const sloppy = new Function(
      'a',
      'b',
      'arguments[0] = 9; b = 8; return [a, arguments[1], typeof this]',
    );
    function few(a, b, c) {
      return [this, a, b, c, arguments.length];
    }
    const sum = (n) => (n === 0 ? 0 : n + sum(n - 1));
    const fail = function (n, _unused) {
      const kept = () => n;
      return n === 0 ? null.x : [fail.call(kept, n - 1)];
    };
    class Counter {
      #count = 1;
      shown = 2;
      add = () => ++this.#count;
    }
    return each(
      () => [few(), few.call(1), few.call('t', 2, 3, 4, 5), few.call.call(few, 6, 7), few.call()],
      () => [
        sloppy(1, 2),
        sloppy.call(3, 4),
        Math.max.call(null, 1, 5),
        [1, ''.at.call('xy', 1), 2],
      ],
      () => sum(3000),
      () => fail(3000),
      () => sum(-1) > 0 || 'returned',
      () => Counter.call({}),
      () => [new Counter().add(), Object.keys(new Counter())],
    ).then((results) =>
      results.map((result, index) => (index === 4 ? result instanceof Error : result)),
    );
  },
});

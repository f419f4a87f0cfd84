import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { declaredLength, forwardable, pairHeaders, withLength } from './headers.ts';

const name = fc.oneof(
  fc.constantFrom('Transfer-Encoding', 'CONNECTION', 'Set-Cookie', 'content-length', 'x'),
  fc.string(),
);
const value = fc.oneof(
  fc.string(),
  fc.string({ unit: fc.constantFrom('\r', '\n', '\0', '\xe9', '\u010a', 'a', '5') }),
);

test('what may be forwarded reads back from the wire as the same lines, with no framing in it', async () => {
  await fc.assert(
    fc.property(fc.array(fc.tuple(name, value), { maxLength: 3 }), (headers) => {
      let kept;
      try {
        kept = forwardable(headers);
      } catch (error) {
        expect(error).toBeInstanceOf(TypeError);
        return;
      }
      const wire = Buffer.from(
        kept.map(([key, text]) => `${key}:${text}\n`).join(''),
        'latin1',
      ).toString('latin1');
      const lines = wire.split(/[\r\n]/).slice(0, -1);
      expect(pairHeaders(lines.flatMap((line) => line.split(/:(.*)/s, 2)))).toEqual(kept);
      expect(wire).not.toMatch(/^(transfer-encoding|connection):/im);
    }),
    { numRuns: 2000 },
  );
});

test('a length that is set is the only one declared', async () => {
  await fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom('content-length', 'a'), value)),
      fc.option(fc.nat(), { nil: undefined }),
      (headers, length) => {
        expect(declaredLength(withLength(headers, length))).toBe(length);
      },
    ),
  );
});

test.each([['-1'], ['1e3'], ['5', '6'], ['']])('%j declares no length', (...values) => {
  expect(declaredLength(values.map((text) => ['content-length', text]))).toBeUndefined();
});

// The language of today and that of early 2019, in which Terrarium's programs are written. What
// differs depends on types, so the compiler translates, and the source and its places stay as they are.
import {
  type Binary,
  type Compiler,
  type Dialect,
  type Node,
  type Report,
  internals,
} from './asc.ts';
import { LIBRARY, OLD_LIBRARY } from './library.ts';

const { Type, Token, ReportMode } = internals;
const { compileBinaryExpression, convertExpression, emitDiagnostic, makeShl, makeShr, makeShru } =
  internals.Compiler.prototype;
const SHIFTS = { makeShl, makeShr, makeShru };

export const CATEGORY = { warning: 2, error: 3 };
/** That an isize is narrowed, and that a variable or a field may be used before it has a value. */
const NEWER_CHECKS = [201, 238, 2454, 2564, 2565];

/** The compiler's complaints about what only code of 2019 has. */
export const OLD_MARK =
  /~lib\/(allocator|internal)\/|'(toUTF8|lengthUTF8|fromUTF8|buffer_|HEAP_BASE)'|'(allocate|free|reset)' does not exist on .*memory|'data' does not exist on type '.*ArrayBuffer/;
/** Terrarium's templates have this in their package.json. */
export const OLD_MANIFEST = /"wasmStudio"\s*:/;

function isOwn({ range }: Node): boolean {
  return !range.source.normalizedPath.startsWith('~lib/');
}

type SmallShift = (
  compiler: Compiler,
  name: keyof typeof SHIFTS,
  operands: Parameters<Compiler['makeShl']>,
  node: Binary,
) => number;

/** Methods that pass the program's own shifts of 8 and 16 bits to `shift`. */
function withSmallShifts(shift: SmallShift, binary = compileBinaryExpression): Dialect['methods'] {
  const open: Binary[] = [];
  const method = (name: keyof typeof SHIFTS): Compiler['makeShl'] =>
    function (...operands) {
      const node = open.at(-1);
      return node && isOwn(node) && [8, 16].includes(operands[2].size)
        ? shift(this, name, operands, node)
        : SHIFTS[name].apply(this, operands);
    };
  return {
    makeShl: method('makeShl'),
    makeShr: method('makeShr'),
    makeShru: method('makeShru'),
    compileBinaryExpression(node, ...rest) {
      open.push(node);
      const code = binary.call(this, node, ...rest);
      open.pop();
      return code;
    },
  };
}

/** It warns of a shift whose meaning has changed, since nothing else would show that. */
export function currentDialect(report: (warning: Report) => void): Dialect {
  const warned = new Set<Node>();
  return {
    library: LIBRARY,
    methods: withSmallShifts((compiler, name, operands, node) => {
      const [count, bits] = [Number(node.right.range.toString()), operands[2].size];
      if (count >= bits && !warned.has(node)) {
        warned.add(node);
        const message = `This value has ${bits} bits, so a shift by ${count} is one by ${count % bits}. In 2019 it was not. Convert the value to 32 bits first.`;
        report({ category: CATEGORY.warning, message, range: node.range });
      }
      return SHIFTS[name].apply(compiler, operands);
    }),
  };
}

/** `===` compared the addresses of objects, and never called a class's own `==`. */
function compileOldBinary(
  this: Compiler,
  ...[node, ...rest]: Parameters<Compiler['compileBinaryExpression']>
): number {
  const isEqual = node.operator === Token.Equals_Equals_Equals;
  const type =
    (isEqual || node.operator === Token.Exclamation_Equals_Equals) &&
    isOwn(node) &&
    this.resolver.resolveExpression(node.left, this.currentFlow, Type.auto, ReportMode.Swallow);
  if (
    !type ||
    !type.isInternalReference ||
    type.nonNullableType === this.program.stringInstance.type
  )
    return compileBinaryExpression.call(this, node, ...rest);
  const left = this.compileExpression(node.left, type);
  const compiled = this.compileExpression(node.right, type);
  const isObject = this.currentType.isInternalReference;
  const right = isObject
    ? compiled
    : this.convertExpression(compiled, this.currentType, type, false, node.right);
  const code = this[isEqual ? 'makeEq' : 'makeNe'](left, right, Type.u32, node);
  this.currentType = Type.bool;
  return code;
}

export function oldDialect(): Dialect {
  // The count was taken modulo 32, and is now taken modulo the value's width.
  const shifts = withSmallShifts((compiler, name, [left, right, type]) => {
    const value = name === 'makeShl' ? left : compiler.ensureSmallIntegerWrap(left, type);
    return SHIFTS[name].call(
      compiler,
      value,
      right,
      type.isSignedIntegerValue ? Type.i32 : Type.u32,
    );
  }, compileOldBinary);
  return {
    library: OLD_LIBRARY,
    methods: {
      ...shifts,
      // Any reference could be null.
      convertExpression(code, from, to, explicit, node) {
        const given = isOwn(node) ? from.nonNullableType : from;
        return convertExpression.call(this, code, given, to, explicit, node);
      },
      emitDiagnostic(code, ...rest) {
        if (!NEWER_CHECKS.includes(code)) emitDiagnostic.call(this, code, ...rest);
      },
    },
  };
}

const AS_IN_2019 = 'If the program is from 2019, add import "allocator/arena" to build it as one.';

/** What to write, by the compiler's complaint. */
const ADVICE: [RegExp, string][] = [
  [/~lib\/internal\//, "Of 2019's internal modules, Cloche has arraybuffer and string."],
  [
    /Type '.*null' is not assignable|Object is possibly 'null'/,
    `Declare the type as "T | null" and add "!" where it is used, or write changetype<T>(0) in place of null. ${AS_IN_2019}`,
  ],
  [
    /has no initializer and is not assigned/,
    `Give the field a value, or write "!" after its name. ${AS_IN_2019}`,
  ],
];

export function withAdvice(message: string): string {
  const advice = ADVICE.find(([complaint]) => complaint.test(message))?.[1];
  return advice ? `${message} ${advice}` : message;
}

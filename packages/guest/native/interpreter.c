// The fast interpreter. The stock one keeps its registers in memory and caches no look-up. This one
// runs the usual cases of the usual instructions, on the same frames, and returns at any other case.
// The stock interpreter then runs that one instruction, and calls this one again.
#include "elements.h"
#include "frames.h"
#include "fuel.h"
#include "opcodes.h"
#include "operators.h"

/** What `interpret` returns when an exception is pending. */
enum { THROWN = -1 };
/** Metering: a unit of fuel pays for this much bytecode. */
enum { BYTES_PER_FUEL = 8 };
enum { MAX_HOPS = 32 };

ENGINE("JSContext::handleInterrupt(") int handle_interrupt(Context *);
ENGINE("js::TypeOfValue(") u32 type_of(Value *);
ENGINE("JSString* js::ConcatStrings<(js::AllowGC)1>(")
String *concatenate(Context *, Value *left, Value *right, u32 heap);
POINTER_TO("js::fun_call(") void *function_call(void);

typedef u16 __attribute__((aligned(1))) Operand16;
typedef u32 __attribute__((aligned(1))) Operand32;
typedef Value __attribute__((aligned(1))) Operand64;
#define U16(offset) AT(Operand16, pc, offset)
#define U24(offset) (AT(Operand32, pc, (offset) - 1) >> 8)
#define I32(offset) (i32)AT(Operand32, pc, offset)
#define CONSTANT (fp->script->constants->things[I32(1)] & ~7u)

#define NEXT(length) { pc += length; continue; }
#define PUSH(value, length) { Value pushed = value; *sp++ = pushed; NEXT(length) }
/** Replaces the top `count` values. */
#define GIVE(count, value, length) { Value given = value; sp -= count - 1; sp[-1] = given; NEXT(length) }
#define GIVE_IF_FOUND(count, value, length) \
  { Value found = value; REQUIRE(!is_magic(found)); GIVE(count, found, length) }
#define REQUIRE(test) if (unlikely(!(test))) goto leave
/** After an assignment that is a statement. */
#define THEN_POP(length) { pc += length; if (*pc == Pop) pc++, sp--; continue; }
/** A condition goes straight to the jump that usually follows it. */
#define DECIDE(count, answer, length) { truth = answer; sp -= count; pc += length; goto decided; }

/** The engine's functions may look at the stack, or collect. */
#define SAVE() (registers->pc = pc, registers->sp = sp)
/** Writes have no barriers for a collection that runs in steps. */
#define AFTER_ENGINE(length) { pc += length; REQUIRE(!NEEDS_BARRIERS(cx)); continue; }
/** Pays for the bytecode up to here, and counts on from `to`. */
#define BURN(to) (set_fuel(fuel() - 1 - (u32)(pc - paid) / BYTES_PER_FUEL), paid = pc = to)

#define LEFT sp[-2]
#define RIGHT sp[-1]
#define BOTH_INT32 (is_int32(LEFT) && is_int32(RIGHT))
#define BOTH_NUMBERS (is_number(LEFT) && is_number(RIGHT))
#define BITWISE(result) \
  { REQUIRE(BOTH_INT32); i32 left = LEFT, right = RIGHT; GIVE(2, result, 1) }
#define ARITHMETIC(operator, when) { \
    i64 exact = (i64)(i32)LEFT operator (i32)RIGHT; \
    if (likely(BOTH_INT32 && exact == (i32)exact && when)) GIVE(2, from_int32(exact), 1) \
    REQUIRE(BOTH_NUMBERS); \
    GIVE(2, from_double(to_double(LEFT) operator to_double(RIGHT)), 1) }
#define COMPARE(operator) { \
    if (likely(BOTH_INT32)) DECIDE(2, (i32)LEFT operator (i32)RIGHT, 1) \
    REQUIRE(BOTH_NUMBERS); \
    DECIDE(2, to_double(LEFT) operator to_double(RIGHT), 1) }
#define EQUALITY(equal, negation) \
  { int answer = equal(LEFT, RIGHT); REQUIRE(answer != UNDECIDED); DECIDE(2, answer ^ (*pc == negation), 1) }

INLINE Object *enclosing(Object *environment, u32 hops) {
#pragma nounroll
  for (; hops > 0; hops--) environment = pointer_of(environment->fixed[0]);
  return environment;
}

/** Gives the next instruction for the stock interpreter, which also refuels. */
__attribute__((export_name("interpret"))) i32 interpret(Context *cx, Registers *registers) {
  u8 *pc = registers->pc, *paid = pc;
  Value *sp = registers->sp;
  Frame *fp = registers->fp;
  if (NEEDS_BARRIERS(cx)) return *pc;

  for (;;) {
    int truth;
    Key key;
    Value result;
    switch (*pc) {
      case Nop: case NopDestructuring: case NopIsAssignOp: case Try: case TryDestructuring:
      case DebugLeaveLexicalEnv: NEXT(1)
      case JumpTarget: case Lineno: NEXT(5)
      case LoopHead: NEXT(6)

      case Undefined: PUSH(UNDEFINED, 1)
      case Null: PUSH(VALUE(TAG_NULL, 0), 1)
      case False: PUSH(from_boolean(0), 1)
      case True: PUSH(from_boolean(1), 1)
      case Zero: PUSH(from_int32(0), 1)
      case One: PUSH(from_int32(1), 1)
      case Int8: PUSH(from_int32((signed char)pc[1]), 2)
      case Uint16: PUSH(from_int32(U16(1)), 3)
      case Uint24: PUSH(from_int32(U24(1)), 4)
      case Int32: PUSH(from_int32(I32(1)), 5)
      case Double: PUSH(AT(Operand64, pc, 1), 9)
      case StringConstant: PUSH(VALUE(TAG_STRING, CONSTANT), 5)
      case Symbol: PUSH(VALUE(TAG_SYMBOL, WELL_KNOWN_SYMBOL(cx, pc[1])), 2)
      case Uninitialized: PUSH(UNINITIALIZED, 1)
      case IsConstructing: PUSH(IS_CONSTRUCTING, 1)
      case Void: GIVE(1, UNDEFINED, 1)

      case Pop: sp--; NEXT(1)
      case PopN: sp -= U16(1); NEXT(3)
      case Dup: PUSH(sp[-1], 1)
      case Dup2: sp[0] = sp[-2], sp++; PUSH(sp[-2], 1)
      case DupAt: PUSH(*(sp - 1 - U24(1)), 4)
      case Swap: result = LEFT, LEFT = RIGHT, RIGHT = result; NEXT(1)
      case Pick:
        result = *(sp - 1 - pc[1]);
#pragma nounroll
        for (Value *place = sp - pc[1]; place < sp; place++) place[-1] = *place;
        GIVE(1, result, 2)
      case Unpick: {
        Value *place = sp - 1;
        result = *place;
#pragma nounroll
        for (u32 left = pc[1]; left > 0; left--, place--) *place = place[-1];
        *place = result;
        NEXT(2)
      }

      case GetLocal: PUSH(fp->locals[U24(1)], 4)
      case SetLocal: case InitLexical: fp->locals[U24(1)] = sp[-1]; THEN_POP(4)
      case GetArg: case SetArg:
        REQUIRE(~fp->script->flags & SCRIPT_MAPPED_ARGUMENTS);
        if (*pc == GetArg) PUSH(fp->argv[U16(1)], 3)
        fp->argv[U16(1)] = sp[-1];
        THEN_POP(3)
      case GetFrameArg: PUSH(fp->argv[U16(1)], 3)
      case ArgumentsLength: PUSH(from_int32(fp->count), 1)
      case GetActualArg: GIVE(1, fp->argv[(u32)sp[-1]], 1)
      case Callee: PUSH(fp->argv[-2], 1)
      case FunctionThis:
        REQUIRE(is_object(fp->argv[-1]) || fp->script->flags & SCRIPT_STRICT);
        PUSH(fp->argv[-1], 1)
      case GetAliasedVar:
        REQUIRE(U16(1) <= MAX_HOPS);
        result = *slot_of(enclosing(fp->environment, U16(1)), U24(3));
        if (pc[6] == CheckAliasedLexical && !is_magic(result)) pc += 6;
        PUSH(result, 6)
      case SetAliasedVar: case InitAliasedLexical:
        REQUIRE(U16(1) <= MAX_HOPS);
        set_slot(enclosing(fp->environment, U16(1)), U24(3), sp[-1]);
        THEN_POP(6)
      case PopLexicalEnv: fp->environment = enclosing(fp->environment, 1); NEXT(1)
      case GetGName: GIVE_IF_FOUND(0, get_global(cx, CONSTANT), 5)
      case GetIntrinsic: GIVE_IF_FOUND(0, get_own_property(cx, INTRINSICS(cx), CONSTANT), 5)

      case CheckLexical: REQUIRE(!is_magic(sp[-1])); NEXT(4)
      case CheckAliasedLexical: REQUIRE(!is_magic(sp[-1])); NEXT(6)
      case CheckThis: REQUIRE(!is_magic(sp[-1])); NEXT(1)
      case CheckIsObj: REQUIRE(is_object(sp[-1])); NEXT(2)
      case CheckObjCoercible: REQUIRE(!is_nullish(sp[-1])); NEXT(1)
      case ToString: REQUIRE(is_string(sp[-1])); NEXT(1)
      case ToNumeric: case Pos: REQUIRE(is_number(sp[-1])); NEXT(1)
      case ToPropertyKey: REQUIRE(is_int32(sp[-1]) || key_of(sp[-1])); NEXT(1)

      case Add:
        if (is_string(LEFT) && is_string(RIGHT)) {
          SAVE();
          String *sum = concatenate(cx, &LEFT, &RIGHT, 0);
          if (!sum) return THROWN;
          *(--sp - 1) = VALUE(TAG_STRING, sum);
          AFTER_ENGINE(1)
        }
        ARITHMETIC(+, 1)
      case Sub: ARITHMETIC(-, 1)
      // A product of 0 may be -0.
      case Mul: ARITHMETIC(*, exact != 0)
      case Div: REQUIRE(BOTH_NUMBERS); GIVE(2, from_double(to_double(LEFT) / to_double(RIGHT)), 1)
      case Mod:
        REQUIRE(BOTH_INT32 && (i32)LEFT >= 0 && (i32)RIGHT > 0);
        GIVE(2, from_int32((u32)LEFT % (u32)RIGHT), 1)
      case Inc: REQUIRE(is_int32(RIGHT) && (i32)RIGHT != 0x7fffffff); GIVE(1, from_int32((u32)RIGHT + 1), 1)
      case Dec: REQUIRE(is_int32(RIGHT) && (u32)RIGHT != 0x80000000); GIVE(1, from_int32((u32)RIGHT - 1), 1)
      case Neg: REQUIRE(is_number(RIGHT)); GIVE(1, from_double(-to_double(RIGHT)), 1)
      case BitNot: REQUIRE(is_int32(RIGHT)); GIVE(1, from_int32(~(i32)RIGHT), 1)
      case BitOr: BITWISE(from_int32(left | right))
      case BitXor: BITWISE(from_int32(left ^ right))
      case BitAnd: BITWISE(from_int32(left & right))
      case Lsh: BITWISE(from_int32((u32)left << (right & 31)))
      case Rsh: BITWISE(from_int32(left >> (right & 31)))
      case Ursh: BITWISE(from_double((u32)left >> (right & 31)))

      case Lt: COMPARE(<)
      case Gt: COMPARE(>)
      case Le: COMPARE(<=)
      case Ge: COMPARE(>=)
      case Eq: case Ne: EQUALITY(loosely_equal, Ne)
      case StrictEq: case StrictNe: EQUALITY(strictly_equal, StrictNe)
      case StrictConstantEq: case StrictConstantNe:
        DECIDE(1, equals_constant(sp[-1], pc[1], pc[2]) ^ (*pc == StrictConstantNe), 3)
      case Not: DECIDE(1, !is_truthy(sp[-1]), 1)
      case IsNullOrUndefined: DECIDE(0, is_nullish(sp[-1]), 1)
      case Typeof: case TypeofExpr: GIVE(1, VALUE(TAG_STRING, TYPE_NAME(cx, type_of(sp - 1))), 1)
      case TypeofEq: DECIDE(1, (type_of(sp - 1) == (pc[1] & 15u)) ^ pc[1] >> 7, 2)

      case JumpIfFalse: case JumpIfTrue: DECIDE(1, is_truthy(sp[-1]), 0)
      case And: truth = !is_truthy(sp[-1]); goto branch;
      case Or: truth = is_truthy(sp[-1]); goto branch;
      case Coalesce: truth = !is_nullish(sp[-1]); goto branch;
      case Case: truth = (u32)sp[-1]; sp -= truth ? 2 : 1; goto branch;
      case Default: sp--; goto jump;
      case Goto: goto jump;

      case GetElem:
        if (is_int32(RIGHT) && is_object(LEFT))
          GIVE_IF_FOUND(2, get_element(pointer_of(LEFT), RIGHT), 1)
        REQUIRE(key = key_of(RIGHT));
        GIVE_IF_FOUND(2, get_from_value(cx, LEFT, key), 1)
      case GetProp: GIVE_IF_FOUND(1, get_from_value(cx, sp[-1], CONSTANT), 5)
      case SetProp: case StrictSetProp: case InitProp:
        SAVE();
        REQUIRE(is_object(LEFT) && put_property(cx, &LEFT, CONSTANT, &RIGHT, *pc == InitProp));
        if (*pc != InitProp) LEFT = RIGHT;
        sp--;
        AFTER_ENGINE(5)
      case SetElem: case StrictSetElem: case InitElem:
        REQUIRE(is_object(sp[-3]));
        SAVE();
        if (!is_int32(LEFT)) {
          // A private field is defined with other flags.
          REQUIRE((key = key_of(LEFT)) && !(*pc == InitElem && is_private(key)));
          REQUIRE(put_property(cx, sp - 3, key, &RIGHT, *pc == InitElem));
        } else {
          Object *object = pointer_of(sp[-3]);
          REQUIRE(*pc == InitElem ? append_element(object, LEFT, RIGHT) : set_element(object, LEFT, RIGHT));
        }
        if (*pc != InitElem) sp[-3] = RIGHT;
        sp -= 2;
        AFTER_ENGINE(1)
      case InitElemArray: REQUIRE(append_element(pointer_of(LEFT), I32(1), RIGHT)); sp--; NEXT(5)
      case InitElemInc:
        REQUIRE(append_element(pointer_of(sp[-3]), LEFT, RIGHT));
        GIVE(2, from_int32((u32)LEFT + 1), 1)

      case Call: case CallContent: case CallIter: case CallContentIter: case CallIgnoresRv: {
        u32 count = U16(1);
        Value *const place = sp - count - 2;
        Value *callee = place;
        REQUIRE(is_function(*callee));
        Function *function = pointer_of(*callee);
        // The operands of `f.call(a, b)` end with those of calling `f` on `a`.
        if (function->native == function_call() && count > 0 && is_function(place[1]))
          function = pointer_of(*++callee), count--;
        REQUIRE(function->shape->base->realm == cx->realm);
        if (!(function->flags & (FUNCTION_HAS_SCRIPT | FUNCTION_SELF_HOSTED_LAZY))) {
          REQUIRE(cx->native_depth < MAX_NATIVE_DEPTH);
          SAVE();
          cx->native_depth++;
          int has_returned = function->native(cx, count, callee);
          cx->native_depth--;
          if (!has_returned) return THROWN;
          *place = *callee;
          sp = place + 1;
          AFTER_ENGINE(3)
        }
        REQUIRE(function->flags & FUNCTION_HAS_SCRIPT);
        Frame *frame = push_frame(cx->runtime, function, callee, count);
        REQUIRE(frame);
        frame->caller = fp;
        frame->caller_pc = pc;
        frame->caller_sp = place + count + 2;
        registers->fp = fp = frame;
        registers->script = frame->script;
        Bytecode *bytecode = frame->script->shared->bytecode;
        sp = frame->locals + bytecode->locals;
        BURN(bytecode->code);
        if (frame->script->flags & SCRIPT_NEEDS_ENVIRONMENT) {
          SAVE();
          // Only a lack of memory could fail it, and the host ends a task before that.
          if (!init_environment(cx, frame)) __builtin_trap();
          REQUIRE(!NEEDS_BARRIERS(cx));
        }
        REQUIRE(fuel() > 0);
        continue;
      }
      case SetRval: fp->result = *--sp, fp->flags |= FRAME_HAS_RESULT; NEXT(1)
      case Return: case RetRval:
        REQUIRE(!INTERRUPT_BITS(cx) && pop_frame(cx->runtime, fp));
        result = *pc == Return ? sp[-1] : fp->flags & FRAME_HAS_RESULT ? fp->result : UNDEFINED;
        sp = fp->caller_sp - fp->count - 1;
        sp[-1] = result;
        BURN(fp->caller_pc + 3);
        registers->fp = fp = fp->caller;
        registers->script = fp->script;
        REQUIRE(fuel() > 0);
        continue;

      default: goto leave;
    }

  decided:
    if (*pc == JumpIfFalse) truth = !truth;
    else if (*pc != JumpIfTrue) PUSH(from_boolean(truth), 0)
  branch:
    if (!truth) {
      pc += 5;
      NEXT(*pc == JumpTarget ? 5 : 0)
    }
  jump:
    if (I32(1) > 0) {
      pc += I32(1);
      NEXT(*pc == JumpTarget ? 5 : 0)
    }
    BURN(pc + I32(1));
    if (unlikely(INTERRUPT_BITS(cx))) {
      SAVE();
      if (!handle_interrupt(cx)) return THROWN;
      goto leave;
    }
    REQUIRE(fuel() > 0);
    if (*pc == LoopHead) pc += 6;
  }

leave:
  BURN(pc);
  SAVE();
  return *pc;
}

// Truth and equality, for the values where those call no code.
#pragma once
#include "spidermonkey.h"

/** The third answer, beside 0 and 1. */
enum { UNDECIDED = -1 };

/** This engine has no object that pretends to be undefined, as `document.all` does. */
INLINE int is_truthy(Value value) {
  u32 tag = tag_of(value);
  if (likely(tag - TAG_INT32 < 2)) return (u32)value != 0;
  if (tag == TAG_OBJECT || tag == TAG_SYMBOL) return 1;
  if (is_nullish(value)) return 0;
  // A BigInt has its number of digits where a string has its length.
  if (tag >= TAG_STRING) return ((String *)pointer_of(value))->length != 0;
  return __builtin_fabs(to_double(value)) > 0;
}

INLINE int strictly_equal(Value left, Value right) {
  if (unlikely(tag_of(left) < TAG_INT32 || tag_of(right) < TAG_INT32))
    return is_number(left) && is_number(right) && to_double(left) == to_double(right);
  if (left == right) return 1;
  if (tag_of(left) != tag_of(right)) return 0;
  if (!is_string(left)) return tag_of(left) == TAG_BIGINT ? UNDECIDED : 0;
  String *first = pointer_of(left), *second = pointer_of(right);
  return first->length != second->length || first->flags & second->flags & STRING_ATOM ? 0 : UNDECIDED;
}

INLINE int loosely_equal(Value left, Value right) {
  if (is_nullish(left) || is_nullish(right)) return is_nullish(left) && is_nullish(right);
  int is_same_type = tag_of(left) == tag_of(right) || (is_number(left) && is_number(right));
  return is_same_type ? strictly_equal(left, right) : UNDECIDED;
}

/** The constant is a ConstantCompareOperand: a byte, and then its type. */
INLINE int equals_constant(Value value, u8 constant, u8 type) {
  enum { SMALL_INTEGER = 1, BOOLEAN, UNDEFINED_CONSTANT };
  if (type == SMALL_INTEGER) return is_number(value) && to_double(value) == (signed char)constant;
  if (type == BOOLEAN) return value == from_boolean(constant != 0);
  return tag_of(value) == (type == UNDEFINED_CONSTANT ? TAG_UNDEFINED : TAG_NULL);
}

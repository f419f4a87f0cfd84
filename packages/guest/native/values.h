// SpiderMonkey's values on wasm32: a double, or a tag in the upper word and a payload in the lower.
#pragma once

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef int i32;
typedef long long i64;
typedef unsigned long long Value;

#define INLINE static inline __attribute__((always_inline))
#define OUT_OF_LINE static __attribute__((noinline))
#define likely(test) __builtin_expect(!!(test), 1)
#define unlikely(test) __builtin_expect(!!(test), 0)

/** A member of a structure that is not declared here. */
#define AT(type, base, offset) (*(type *)((u8 *)(base) + (offset)))

#define TAG_INT32 0xffffff81u
#define TAG_BOOLEAN 0xffffff82u
#define TAG_UNDEFINED 0xffffff83u
#define TAG_NULL 0xffffff84u
/** The engine's own marks, such as a hole in an array. */
#define TAG_MAGIC 0xffffff85u
/** From here up, the payload points to something that the collector owns. */
#define TAG_STRING 0xffffff86u
#define TAG_SYMBOL 0xffffff87u
#define TAG_BIGINT 0xffffff89u
#define TAG_OBJECT 0xffffff8cu

#define VALUE(tag, payload) ((Value)(tag) << 32 | (u32)(payload))
#define UNDEFINED VALUE(TAG_UNDEFINED, 0)
#define IS_CONSTRUCTING VALUE(TAG_MAGIC, 5)
#define UNINITIALIZED VALUE(TAG_MAGIC, 10)

INLINE u32 tag_of(Value value) { return value >> 32; }
INLINE void *pointer_of(Value value) { return (void *)(u32)value; }
INLINE int is_int32(Value value) { return tag_of(value) == TAG_INT32; }
INLINE int is_number(Value value) { return tag_of(value) <= TAG_INT32; }
INLINE int is_string(Value value) { return tag_of(value) == TAG_STRING; }
INLINE int is_object(Value value) { return tag_of(value) == TAG_OBJECT; }
INLINE int is_magic(Value value) { return tag_of(value) == TAG_MAGIC; }
INLINE int is_nullish(Value value) { return tag_of(value) - TAG_UNDEFINED < 2; }

INLINE Value from_int32(i32 number) { return VALUE(TAG_INT32, number); }
INLINE Value from_boolean(int truth) { return VALUE(TAG_BOOLEAN, truth); }
INLINE Value from_object(void *object) { return VALUE(TAG_OBJECT, object); }

INLINE double to_double(Value number) {
  return is_int32(number) ? (i32)number : __builtin_bit_cast(double, number);
}

/** Other NaNs than the usual one could be taken for tags. */
INLINE Value from_double(double number) {
  Value bits = __builtin_bit_cast(Value, number);
  i32 whole = __builtin_wasm_trunc_saturate_s_i32_f64(number);
  if (__builtin_bit_cast(Value, (double)whole) == bits) return from_int32(whole);
  return number == number ? bits : 0x7ff8000000000000ull;
}

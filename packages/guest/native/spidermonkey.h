// The parts of SpiderMonkey's memory that are used here, as one build of the engine has them.
// `ENGINE_SHA256` in build/native/compile.ts says which. Each comment names the original.
#pragma once
#include "values.h"

/** A function of the engine, by the start of its name. */
#define ENGINE(name) __attribute__((import_module("engine"), import_name(name)))
/** What a pointer to a function of the engine holds. */
#define POINTER_TO(name) __attribute__((import_module("pointer"), import_name(name), const))
/** Is called first by a function of the engine, with as many of its arguments as it takes. */
#define BEFORE(name) __attribute__((export_name("before " name)))
/** Something that the linker supplies. */
#define LINKED(name) __attribute__((import_module("linker"), import_name(name)))

typedef struct Object Object;
/** PropertyKey: the address of an atom, or that of a symbol plus 4. */
typedef u32 Key;
#define SYMBOL_KEY 4

/** JSString */
typedef struct {
  u32 flags, length;
} String;
enum {
  STRING_ATOM = 0x8,
  STRING_LINEAR = 0x10,
  STRING_INLINE = 0x40,
  STRING_FAT_INLINE = 0xc0,
  STRING_INDEX = 0x200,
  STRING_LATIN1 = 0x400,
};

/** JSClassOps */
typedef struct {
  void *unused[4], *resolve;
  int (*may_resolve)(void *names, Key, Object *);
} ClassHooks;

/** JSClass */
typedef struct {
  void *unused[2];
  ClassHooks *hooks;
  void *spec, *extension, *object_hooks;
} Class;
#define ARRAY_CLASS ((Class *)2182928)
#define PLAIN_CLASS ((Class *)2215504)
#define FUNCTION_CLASS ((Class *)2216288)
#define EXTENDED_FUNCTION_CLASS ((Class *)2215728)
/** TypedArrayObject::anyClasses. Those of a fixed length come first, in this order. */
#define TYPED_ARRAY_CLASSES ((Class *)2250640)
enum { INT8, UINT8, INT16, UINT16, INT32, UINT32, FLOAT32, FLOAT64, TYPED_ARRAY_CLASS_COUNT = 36 };

/** BaseShape */
typedef struct {
  Class *class;
  void *realm;
  Object *prototype;
} BaseShape;

/** Shape. What it says about an object's own properties never changes. */
typedef struct {
  BaseShape *base;
  u32 flags, object_flags;
} Shape;
enum { SHAPE_NATIVE = 0x10, SHAPE_KIND = 0x30, SHAPE_SHARED = 0x10 };
/** ObjectFlag */
enum {
  OBJECT_PROTOTYPE = 0x1,
  OBJECT_NOT_EXTENSIBLE = 0x2,
  OBJECT_INDEXED = 0x4,
  OBJECT_FROZEN_ELEMENTS = 0x20,
  /** The engine wants to hear of each change to it. */
  OBJECT_WATCHED = 0xc800,
};
/** PropertyFlag */
enum { PROPERTY_WRITABLE = 0x4, PROPERTY_USUAL = 0x7, PROPERTY_NOT_DATA = 0x18 };

/** NativeObject. Any other object has only the shape. */
struct Object {
  Shape *shape;
  u32 padding;
  Value *slots, *elements;
  Value fixed[];
};

/** ObjectElements, which stands in front of the elements. */
typedef struct {
  u32 flags, initialized, capacity, length;
} Elements;
enum { ELEMENTS_FIXED_LENGTH = 0x2, ELEMENTS_SHIFT_BITS = 21 };

/** ImmutableScriptData */
typedef struct {
  u32 unused[3], locals, slots, more[3];
  u8 flags, code[];
} Bytecode;

/** PrivateScriptData: pointers with a kind in their lowest three bits. */
typedef struct {
  u32 count, unused, things[];
} Constants;

/** BaseScript */
typedef struct {
  u32 unused, warm_up;
  Object *function;
  u32 more[7], flags, mutable_flags;
  Constants *constants;
  /** Null until it is compiled. */
  struct {
    u32 unused[2];
    Bytecode *bytecode;
  } *shared;
} Script;
enum {
  SCRIPT_STRICT = 0x100,
  SCRIPT_NEEDS_ENVIRONMENT = 0x800000,
  /** With both bits, its parameters live in its `arguments`. */
  SCRIPT_MAPPED_ARGUMENTS = 0xc000000,
};

/** JSFunction */
typedef struct {
  Shape *shape;
  u32 unused[3];
  u16 flags, parameters;
  u32 tag;
  union {
    Object *environment;
    int (*native)(void *cx, u32 count, Value *callee);
  };
  u32 second_tag;
  Script *script;
  u32 more[3];
  /** Only an extended function has this. */
  String *self_hosted_name;
} Function;
enum {
  FUNCTION_KIND = 0x7,
  FUNCTION_CLASS_CONSTRUCTOR = 3,
  FUNCTION_HAS_SCRIPT = 0x20,
  FUNCTION_SELF_HOSTED_LAZY = 0x40,
};

/** LifoAlloc's BumpChunk */
typedef struct {
  u8 *next, *bump, *end;
} Chunk;

/** InterpreterStack */
typedef struct {
  Chunk *first, *last, *first_oversize, *last_oversize;
  u32 unused[2], marks, more[6], frames;
} Stack;

/** InterpreterFrame */
typedef struct Frame {
  u32 flags, count;
  Script *script;
  Object *environment;
  Value result;
  Object *arguments;
  struct Frame *caller;
  u8 *caller_pc;
  Value *caller_sp;
  u32 unused;
  Value *argv;
  /** Where the stack ended before it: a LifoAlloc::Mark. */
  Chunk *chunk;
  u8 *bump;
  Value oversize_mark;
  Value locals[];
} Frame;
enum { FRAME_CONSTRUCTING = 0x1, FRAME_HAS_RESULT = 0x10 };

/** The variables that js::Interpret keeps on the C stack. */
typedef struct {
  u8 unused[324];
  Script *script;
  u8 more[60];
  Value *sp;
  u8 *pc;
  Frame *fp;
} Registers;

/** JSContext */
typedef struct {
  u8 unused[84];
  void *zone, *realm;
  u32 stack_limits[3], native_depth;
  /** A JSRuntime, which begins with this. */
  Stack *runtime;
} Context;
#define THE_CONTEXT (*(Context **)2393492)
#define INTERRUPT_BITS(cx) AT(u32, cx, 1256)
#define EXCEPTION_STATUS(cx) AT(u32, cx, 1096)
#define GC_SUPPRESSIONS(cx) AT(u32, cx, 160)
#define NEEDS_BARRIERS(cx) AT(u32, (cx)->zone, 8)
#define NAMES(cx) AT(void *, (cx)->runtime, 6872)
#define LENGTH_KEY(cx) AT(Key, NAMES(cx), 1064)
#define TYPE_NAME(cx, type) AT(String *, NAMES(cx), 2200 + (type) * 4)
#define WELL_KNOWN_SYMBOL(cx, code) AT(u32 *, (cx)->runtime, 6876)[code]
#define GLOBAL(cx) AT(Object *, (cx)->realm, 72)

/** GlobalObjectData */
#define GLOBAL_DATA(cx) pointer_of(GLOBAL(cx)->fixed[5])
#define BUILTIN_CONSTRUCTOR(cx, key) AT(Object *, GLOBAL_DATA(cx), (key) * 8)
#define BUILTIN_PROTOTYPE(cx, key) AT(Object *, GLOBAL_DATA(cx), (key) * 8 + 4)
#define GLOBAL_LEXICALS(cx) AT(Object *, GLOBAL_DATA(cx), 908)
#define INTRINSICS(cx) AT(Object *, GLOBAL_DATA(cx), 916)
/** JSProtoKey */
enum { BUILTIN_NUMBER = 9, BUILTIN_STRING = 10, BUILTIN_COUNT = 95 };

INLINE Class *class_of(void *object) { return ((Object *)object)->shape->base->class; }
INLINE Elements *header_of(Object *object) { return (Elements *)object->elements - 1; }
INLINE u32 fixed_slots(Shape *shape) { return shape->flags >> 6 & 31; }

INLINE int is_function(Value value) {
  if (!is_object(value)) return 0;
  Class *class = class_of(pointer_of(value));
  return class == FUNCTION_CLASS || class == EXTENDED_FUNCTION_CLASS;
}

INLINE u32 typed_array_kind(Object *object) {
  return ((u32)class_of(object) - (u32)TYPED_ARRAY_CLASSES) / sizeof(Class);
}

INLINE int is_private(Key key) { return key & SYMBOL_KEY && AT(i32, key - SYMBOL_KEY, 4) == -3; }

INLINE Value *slot_of(Object *object, u32 slot) {
  u32 fixed = fixed_slots(object->shape);
  return slot < fixed ? &object->fixed[slot] : &object->slots[slot - fixed];
}

/** Maybe<PropertyInfo> */
typedef struct {
  u32 info, found;
} Lookup;
ENGINE("js::NativeObject::lookup(JSContext*, JS::PropertyKey)")
void look_up(Lookup *, Object *, Context *, Key);

ENGINE("js::gc::StoreBuffer::putSlot(")
void put_in_store_buffer(void *buffer, Object *, int is_element, u32 start, u32 count);

/** Only the chunks of the nursery, where young things live, have one. */
INLINE void *store_buffer_of(void *cell) { return *(void **)((u32)cell & ~0xfffffu); }

/** The collector has to know of each old object that points to a young thing. */
INLINE void after_write(Object *object, int is_element, u32 index, Value value) {
  if (tag_of(value) < TAG_STRING) return;
  void *buffer = store_buffer_of(pointer_of(value));
  if (unlikely(buffer && !store_buffer_of(object)))
    put_in_store_buffer(buffer, object, is_element, index, 1);
}

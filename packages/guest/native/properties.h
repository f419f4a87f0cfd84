// Reads and writes of data properties, through a cache by shape and key. A function here either does
// its whole job, or changes nothing and leaves it to the stock interpreter.
#pragma once
#include "state.h"

enum { IN_FIXED_SLOT, IN_DYNAMIC_SLOT, ABSENT, ARRAY_LENGTH, UNCACHEABLE };
enum { MAX_PROTOTYPES = 8 };
/** No property has this value. */
#define LEFT_TO_STOCK VALUE(TAG_MAGIC, 0)

ENGINE("js::NativeObject::addProperty(")
int add_property(Context *, Value *object, Key *, u32 flags, u32 *slot);

/** A collection frees shapes and keys, whose addresses are then used again. */
BEFORE("js::gc::GCRuntime::incrementalSlice(") void clear_cache(void) {
  __builtin_memset(state()->cache, 0, sizeof state()->cache);
}

/** Whether a key that an object lacks might still mean something to it. */
INLINE int may_appear(Context *cx, Object *object, Key key) {
  if (typed_array_kind(object) < TYPED_ARRAY_CLASS_COUNT) {
    // To a typed array, "-0", "1.5", "NaN" and "Infinity" are indexes.
    if (key & SYMBOL_KEY) return 0;
    String *name = (String *)key;
    u8 first = name->flags & STRING_INLINE ? AT(u8, name, 8) : *AT(u8 *, name, 8);
    return first < 'a';
  }
  ClassHooks *hooks = class_of(object)->hooks;
  return hooks && hooks->resolve && (!hooks->may_resolve || hooks->may_resolve(NAMES(cx), key, 0));
}

OUT_OF_LINE void fill_entry(Context *cx, Entry *entry, Object *object, Key key) {
  Shape *shape = object->shape;
  Class *class = shape->base->class;
  *entry = (Entry){shape, key, UNCACHEABLE};
  if (!(shape->flags & SHAPE_NATIVE) || class->object_hooks) return;
  Lookup lookup;
  look_up(&lookup, object, cx, key);
  u32 slot = lookup.info >> 8;
  if (!(u8)lookup.found) {
    if (!may_appear(cx, object, key)) entry->kind = ABSENT;
  } else if (class == ARRAY_CLASS && key == LENGTH_KEY(cx)) {
    entry->kind = ARRAY_LENGTH;
  } else if (!(lookup.info & PROPERTY_NOT_DATA) && slot <= 0xffff) {
    int is_fixed = slot < fixed_slots(shape);
    entry->kind = is_fixed ? IN_FIXED_SLOT : IN_DYNAMIC_SLOT;
    entry->slot = is_fixed ? slot : slot - fixed_slots(shape);
    // With no flags it reads as one that cannot be written.
    entry->flags = shape->object_flags & OBJECT_WATCHED ? 0 : lookup.info;
  }
}

INLINE Entry *entry_for(Context *cx, Object *object, Key key) {
  Shape *shape = object->shape;
  Entry *entry = &state()->cache[((u32)shape + key * 5) * 0x9e3779b1u >> 21];
  if (unlikely(entry->shape != shape || entry->key != key)) fill_entry(cx, entry, object, key);
  return entry;
}

INLINE Value get_property(Context *cx, Object *object, Key key) {
#pragma nounroll
  for (int left = MAX_PROTOTYPES; left > 0; left--) {
    Entry *entry = entry_for(cx, object, key);
    if (entry->kind == IN_FIXED_SLOT) return object->fixed[entry->slot];
    if (entry->kind == IN_DYNAMIC_SLOT) return object->slots[entry->slot];
    if (entry->kind == ARRAY_LENGTH && (i32)header_of(object)->length >= 0)
      return from_int32(header_of(object)->length);
    if (entry->kind != ABSENT) break;
    object = object->shape->base->prototype;
    if (!object) return UNDEFINED;
  }
  return LEFT_TO_STOCK;
}

INLINE Value get_from_value(Context *cx, Value value, Key key) {
  Object *object = pointer_of(value);
  if (unlikely(!is_object(value))) {
    if (is_string(value) && key == LENGTH_KEY(cx)) return from_int32(((String *)object)->length);
    if (!is_string(value) && !is_number(value)) return LEFT_TO_STOCK;
    object = BUILTIN_PROTOTYPE(cx, is_string(value) ? BUILTIN_STRING : BUILTIN_NUMBER);
    if (!object) return LEFT_TO_STOCK;
  }
  return get_property(cx, object, key);
}

INLINE Value get_own_property(Context *cx, Object *object, Key key) {
  Entry *entry = entry_for(cx, object, key);
  if (entry->kind == IN_DYNAMIC_SLOT) return object->slots[entry->slot];
  return entry->kind == IN_FIXED_SLOT ? object->fixed[entry->slot] : LEFT_TO_STOCK;
}

INLINE Value get_global(Context *cx, Key key) {
  if (entry_for(cx, GLOBAL_LEXICALS(cx), key)->kind != ABSENT) return LEFT_TO_STOCK;
  return get_own_property(cx, GLOBAL(cx), key);
}

/** Zero for a value that would have to be converted first. */
INLINE Key key_of(Value value) {
  if (tag_of(value) == TAG_SYMBOL) return (u32)value | SYMBOL_KEY;
  if (!is_string(value)) return 0;
  String *text = pointer_of(value);
  return (text->flags & (STRING_ATOM | STRING_INDEX)) == STRING_ATOM ? (Key)text : 0;
}

INLINE void set_slot(Object *object, u32 slot, Value value) {
  *slot_of(object, slot) = value;
  after_write(object, 0, slot, value);
}

/** Whether nothing up the chain has a setter or a constant for the key. */
INLINE int prototypes_allow(Context *cx, Object *object, Key key) {
#pragma nounroll
  for (int left = MAX_PROTOTYPES; left > 0; left--) {
    object = object->shape->base->prototype;
    if (!object) return 1;
    Entry *entry = entry_for(cx, object, key);
    if (entry->kind != ABSENT) return entry->flags & PROPERTY_WRITABLE;
  }
  return 0;
}

/** `target` and `value` are on the stack, where a collection finds them. */
OUT_OF_LINE void add_through_engine(Context *cx, Value *target, Key key, Value *value) {
  Object *object = pointer_of(*target);
  Entry *entry = entry_for(cx, object, key);
  Shape *before = object->shape;
  u32 slot;
  // Only a lack of memory could fail it, and the host ends a task before that.
  if (!add_property(cx, target, &key, PROPERTY_USUAL, &slot)) __builtin_trap();
  object = pointer_of(*target);
  set_slot(object, slot, *value);
  int is_shared = (object->shape->flags & SHAPE_KIND) == SHAPE_SHARED;
  if (!is_shared || entry->shape != before || slot > 0xffff) return;
  entry->next = object->shape;
  entry->slot = slot;
}

/** An assignment, or with `is_definition` a member of a literal or a class. It may collect. */
OUT_OF_LINE int put_property(Context *cx, Value *target, Key key, Value *value, int is_definition) {
  Object *object = pointer_of(*target);
  Shape *shape = object->shape;
  Entry entry = *entry_for(cx, object, key);
  if (entry.kind != ABSENT) {
    if (is_definition ? entry.flags != PROPERTY_USUAL : !(entry.flags & PROPERTY_WRITABLE)) return 0;
    set_slot(object, entry.slot + (entry.kind == IN_FIXED_SLOT ? 0 : fixed_slots(shape)), *value);
    return 1;
  }
  u32 special = OBJECT_PROTOTYPE | OBJECT_NOT_EXTENSIBLE | OBJECT_WATCHED;
  if (shape->base->class != PLAIN_CLASS || shape->object_flags & special) return 0;
  if (!is_definition && !prototypes_allow(cx, object, key)) return 0;
  u32 capacity = ((u32 *)object->slots)[-4];
  if (entry.next && entry.slot < fixed_slots(shape) + capacity) {
    object->shape = entry.next;
    set_slot(object, entry.slot, *value);
  } else {
    add_through_engine(cx, target, key, value);
  }
  return 1;
}

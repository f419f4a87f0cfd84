// Reads and writes by index, of dense arrays and typed arrays.
#pragma once
#include "properties.h"

/** A detached one has the length 0. */
INLINE int is_typed_index(Object *object, u32 index) {
  return typed_array_kind(object) <= FLOAT64 && index < (u32)object->fixed[1];
}

OUT_OF_LINE Value get_typed_element(Object *object, u32 index) {
  if (!is_typed_index(object, index)) return LEFT_TO_STOCK;
  void *data = pointer_of(object->fixed[3]);
  switch (typed_array_kind(object)) {
    case INT8: return from_int32(((signed char *)data)[index]);
    case UINT8: return from_int32(((u8 *)data)[index]);
    case INT16: return from_int32(((short *)data)[index]);
    case UINT16: return from_int32(((u16 *)data)[index]);
    case INT32: return from_int32(((i32 *)data)[index]);
    case UINT32: return from_double(((u32 *)data)[index]);
    case FLOAT32: return from_double(((float *)data)[index]);
    default: return from_double(((double *)data)[index]);
  }
}

INLINE int set_typed_element(Object *object, u32 index, Value value) {
  if (!is_typed_index(object, index) || !is_number(value)) return 0;
  void *data = pointer_of(object->fixed[3]);
  u32 kind = typed_array_kind(object);
  if (kind == FLOAT64) ((double *)data)[index] = to_double(value);
  else if (kind == FLOAT32) ((float *)data)[index] = to_double(value);
  else if (!is_int32(value)) return 0;
  else if (kind >= INT32) ((u32 *)data)[index] = value;
  else if (kind >= INT16) ((u16 *)data)[index] = value;
  else ((u8 *)data)[index] = value;
  return 1;
}

/** A hole reads as LEFT_TO_STOCK. */
INLINE Value get_element(Object *object, u32 index) {
  if (!(object->shape->flags & SHAPE_NATIVE)) return LEFT_TO_STOCK;
  if (likely(index < header_of(object)->initialized)) return object->elements[index];
  return get_typed_element(object, index);
}

INLINE void write_element(Object *object, u32 index, Value value) {
  object->elements[index] = value;
  after_write(object, 1, index + (header_of(object)->flags >> ELEMENTS_SHIFT_BITS), value);
}

/** Defines the element after an array's last, if there is room for it. */
INLINE int append_element(Object *object, u32 index, Value value) {
  u32 special = OBJECT_PROTOTYPE | OBJECT_NOT_EXTENSIBLE | OBJECT_INDEXED | OBJECT_WATCHED;
  if (class_of(object) != ARRAY_CLASS || object->shape->object_flags & special) return 0;
  Elements *header = header_of(object);
  if (index != header->initialized || index >= header->capacity) return 0;
  if (header->flags & ELEMENTS_FIXED_LENGTH || is_magic(value)) return 0;
  header->initialized++;
  if (index >= header->length) header->length = index + 1;
  write_element(object, index, value);
  return 1;
}

INLINE int prototypes_have_no_elements(Object *object) {
#pragma nounroll
  for (int left = MAX_PROTOTYPES; left > 0; left--) {
    object = object->shape->base->prototype;
    if (!object) return 1;
    if (class_of(object) != ARRAY_CLASS && class_of(object) != PLAIN_CLASS) break;
    if (object->shape->object_flags & OBJECT_INDEXED || header_of(object)->initialized) break;
  }
  return 0;
}

OUT_OF_LINE int set_element(Object *object, u32 index, Value value) {
  Shape *shape = object->shape;
  if (!(shape->flags & SHAPE_NATIVE) || shape->base->class->object_hooks) return 0;
  if (index >= header_of(object)->initialized) {
    if (class_of(object) != ARRAY_CLASS) return set_typed_element(object, index, value);
    return prototypes_have_no_elements(object) && append_element(object, index, value);
  }
  if (is_magic(object->elements[index]) || shape->object_flags & OBJECT_FROZEN_ELEMENTS) return 0;
  write_element(object, index, value);
  return 1;
}

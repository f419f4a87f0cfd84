// One page at the end of the engine's image. It is empty in every snapshot.
#pragma once
#include "spidermonkey.h"

enum { CACHE_ENTRIES = 2048, MAX_FIRST_USES = 4095 };

/** What objects of one shape have under one key. */
typedef struct {
  Shape *shape;
  Key key;
  u8 kind, flags;
  u16 slot;
  /** The shape that such an object gets when the key is added, once that has been seen. */
  Shape *next;
} Entry;

typedef struct {
  u32 kind, subject;
} FirstUse;

typedef struct {
  /** The host reads these two. */
  Value first_use_count;
  FirstUse first_uses[MAX_FIRST_USES];
  Entry cache[CACHE_ENTRIES];
} State;
_Static_assert(sizeof(State) == 65536, "The state takes one page");

LINKED("state") __attribute__((const)) State *state(void);

// Does in a snapshot what requests have had to do at first use. It runs none of the program. It walks
// the snapshot's own heap, and a note only selects among what it finds there. So whatever a request
// has written into a note, no byte of it reaches the result.
#include "first-use.h"
#include "fuel.h"

/** AllocKind, and the size of such a cell. */
#define EXTENDED_FUNCTIONS 1, 72
#define SCRIPTS 28, 56
#define FAT_ATOMS 36, 32
#define ATOMS 37, 24
enum { ARENA_BYTES = 4096, ARENA_HEADER_BYTES = 24 };
/** The arenas of a kind form a ring. */
#define LAST_ARENA(zone, kind) AT(u8 *, zone, 572 + (kind) * 4)
#define NEXT_ARENA(arena) AT(u8 *, arena, 12)
#define PERMANENT_ZONE(cx) AT(void *, LENGTH_KEY(cx) & -ARENA_BYTES, 8)
#define ATOMS_ZONE(cx) *AT(void **, (cx)->runtime, 976)
#define COLLECTOR(cx) ((u8 *)(cx)->runtime + 944)
#define PATTERNS(cx) AT(void *, (cx)->zone, 1776)
/** A script that is not compiled has a scope once the script around it is. */
#define HAS_SCOPE(script) (((script)->warm_up & 3) == 2)
/** JS::GCReason and gcstats::PhaseKind */
enum { REASON_EVICT_NURSERY = 11, PHASE_EVICT_NURSERY = 61 };

ENGINE(COMPILE_FUNCTION) int compile_function(Context *, Object **);
ENGINE(COMPILE_SELF_HOSTED) int compile_self_hosted(Context *, Function **);
ENGINE(MAKE_BUILTIN) int make_builtin(Context *, Object **global, u32 key, int throws);
ENGINE(MAKE_INTRINSIC) int make_intrinsic(Context *, Object **global, String **name, Value *);
ENGINE(COMPILE_PATTERN) int compile_pattern(Context *, Pattern **, String **text, int kind);
ENGINE("js::RegExpZone::get(") Pattern *find_pattern(void *all, Context *, String **, u32 flags);
ENGINE("js::gc::GCRuntime::minorGC(") void collect_nursery(void *collector, int reason, int phase);

/** The cells that the notes of one kind have selected. */
typedef struct {
  /** The host has sorted them by subject. */
  FirstUse *notes, *end;
  u32 kind, count;
  struct {
    void *cell;
    u32 kind;
  } items[MAX_FIRST_USES];
} Selection;

/** The host drops a snapshot whose warming has trapped. */
#define INSIST(has_worked) if (!(has_worked)) __builtin_trap()

static void consider(Selection *selection, void *cell) {
  u32 subject = (u32)cell;
  if (selection->kind == SELF_HOSTED) {
    Function *function = cell;
    if (!(function->flags & FUNCTION_SELF_HOSTED_LAZY)) return;
    subject = hash_of(function->self_hosted_name);
  } else if (selection->kind != FUNCTION) {
    subject = hash_of(cell);
  }
  FirstUse *note = selection->notes;
  for (FirstUse *end = selection->end; note < end;) {
    FirstUse *middle = note + (end - note) / 2;
    if (middle->subject < subject) note = middle + 1;
    else end = middle;
  }
  for (; note < selection->end && note->subject == subject; note++) {
    burn(1);
    if ((note->kind & KIND_BITS) != selection->kind || selection->count == MAX_FIRST_USES) continue;
    selection->items[selection->count].cell = cell;
    selection->items[selection->count++].kind = note->kind;
  }
}

OUT_OF_LINE void walk(Selection *selection, void *zone, u32 kind, u32 size) {
  u8 *last = LAST_ARENA(zone, kind), *arena = last;
  if (last) do {
    arena = NEXT_ARENA(arena);
    // The first and last offset of a run of free cells. The last of them holds the next run.
    u16 *free = (u16 *)arena;
    u32 at = ARENA_BYTES - (ARENA_BYTES - ARENA_HEADER_BYTES) / size * size;
    for (; at < ARENA_BYTES; at += size) {
      if (at != free[0]) consider(selection, arena + at);
      else at = free[1], free = (u16 *)(arena + at);
    }
    burn(ARENA_BYTES / size);
  } while (arena != last);
}

static void begin(Selection *selection, u32 kind) {
  selection->kind = kind;
  selection->count = 0;
}

static void walk_atoms(Selection *selection, void *zone) {
  walk(selection, zone, ATOMS);
  walk(selection, zone, FAT_ATOMS);
}

static void warm_builtins(Context *cx, Selection *selection) {
  for (FirstUse *note = selection->notes; note < selection->end; note++) {
    u32 key = note->subject;
    if (note->kind == BUILTIN && key > 0 && key < BUILTIN_COUNT && !BUILTIN_CONSTRUCTOR(cx, key))
      INSIST(make_builtin(cx, &GLOBAL(cx), key, 0));
  }
}

static void warm_functions(Context *cx, Selection *selection) {
  begin(selection, FUNCTION);
  walk(selection, cx->zone, SCRIPTS);
  for (int has_compiled = 1; has_compiled;) {
    has_compiled = 0;
    for (u32 index = 0; index < selection->count; index++) {
      Script *script = selection->items[index].cell;
      if (script->shared || !HAS_SCOPE(script)) continue;
      INSIST(compile_function(cx, &script->function));
      has_compiled = 1;
    }
    burn(selection->count);
  }
}

/** SpiderMonkey writes many built-ins in JavaScript. Its intrinsics are their helpers. */
static void warm_self_hosted(Context *cx, Selection *selection) {
  begin(selection, INTRINSIC);
  walk_atoms(selection, PERMANENT_ZONE(cx));
  for (u32 index = 0; index < selection->count; index++) {
    String *name = selection->items[index].cell;
    Lookup lookup;
    Value made = UNDEFINED;
    look_up(&lookup, INTRINSICS(cx), cx, (Key)name);
    if (!(u8)lookup.found) INSIST(make_intrinsic(cx, &GLOBAL(cx), &name, &made));
  }
  begin(selection, SELF_HOSTED);
  walk(selection, cx->zone, EXTENDED_FUNCTIONS);
  for (u32 index = 0; index < selection->count; index++) {
    Function *function = selection->items[index].cell;
    if (function->flags & FUNCTION_SELF_HOSTED_LAZY) INSIST(compile_self_hosted(cx, &function));
  }
}

/** The engine shares a compiled pattern among all RegExps with the same source and flags. */
static void warm_patterns(Context *cx, Selection *selection) {
  begin(selection, PATTERN);
  walk_atoms(selection, ATOMS_ZONE(cx));
  walk_atoms(selection, PERMANENT_ZONE(cx));
  for (u32 index = 0; index < selection->count; index++) {
    String *source = selection->items[index].cell;
    u32 kind = selection->items[index].kind, is_wide = kind & TWO_BYTE_TEXT;
    Pattern *pattern = find_pattern(PATTERNS(cx), cx, &source, (u8)(kind >> FLAGS_SHIFT));
    INSIST(pattern);
    if (pattern->kind == PATTERN_IS_PLAIN_TEXT) continue;
    if (is_wide ? pattern->two_byte_code : pattern->latin1_code) continue;
    String empty[2] = {{STRING_LINEAR | STRING_INLINE | (is_wide ? 0 : STRING_LATIN1)}};
    String *text = empty;
    if (compile_pattern(cx, &pattern, &text, 0)) continue;
    // The constructor takes any pattern that it finds for valid. No RegExp has all the flags.
    pattern->flags = 0xff;
    EXCEPTION_STATUS(cx) = 0;
  }
}

/** The host has put `count` notes where `note` puts them. */
__attribute__((export_name("warm"))) void warm(u32 count) {
  Context *cx = THE_CONTEXT;
  Selection selection;
  selection.notes = state()->first_uses;
  selection.end = selection.notes + count;
  // With no room for more, the work below leaves them as they are.
  state()->first_use_count = MAX_FIRST_USES;
  // Nothing here is rooted.
  GC_SUPPRESSIONS(cx)++;
  warm_builtins(cx, &selection);
  warm_functions(cx, &selection);
  warm_self_hosted(cx, &selection);
  warm_patterns(cx, &selection);
  GC_SUPPRESSIONS(cx)--;
  // Otherwise each request that fills the nursery would move what top-level code has left in it.
  collect_nursery(COLLECTOR(cx), REASON_EVICT_NURSERY, PHASE_EVICT_NURSERY);
}

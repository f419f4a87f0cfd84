// The engine compiles a function or a pattern at its first use, and a reset undoes that. Each first use
// is noted here, for the host to give to `warm`.
#pragma once
#include "state.h"

/** The subject is a script's address, a JSProtoKey, or else the hash of a name or a pattern. */
enum { FUNCTION = 1, BUILTIN, INTRINSIC, SELF_HOSTED, PATTERN };
/** A pattern's kind also has its flags, and the width of the text that it ran on. */
enum { KIND_BITS = 0x7f, TWO_BYTE_TEXT = 0x80, FLAGS_SHIFT = 8 };

/** RegExpShared */
typedef struct {
  String *source;
  u32 unused, latin1_code, more, two_byte_code, pairs;
  u8 flags;
  u32 kind;
} Pattern;
enum { PATTERN_IS_PLAIN_TEXT = 1 };

#define COMPILE_FUNCTION "JSFunction::delazifyLazilyInterpretedFunction("
#define COMPILE_SELF_HOSTED "JSFunction::delazifySelfHostedLazyFunction("
#define MAKE_BUILTIN "js::GlobalObject::resolveConstructor("
#define MAKE_INTRINSIC "js::GlobalObject::getIntrinsicValueSlow("
#define COMPILE_PATTERN "js::irregexp::CompilePattern("

static u32 hash_of(String *atom) {
  return AT(u32, atom, (atom->flags & STRING_FAT_INLINE) == STRING_FAT_INLINE ? 28 : 20);
}

static void note(u32 kind, u32 subject) {
  if (state()->first_use_count < MAX_FIRST_USES)
    state()->first_uses[state()->first_use_count++] = (FirstUse){kind, subject};
}

BEFORE(COMPILE_FUNCTION) void note_function(Context *cx, Function **function) {
  note(FUNCTION, (u32)(*function)->script);
}

BEFORE(COMPILE_SELF_HOSTED) void note_self_hosted(Context *cx, Function **function) {
  note(SELF_HOSTED, hash_of((*function)->self_hosted_name));
}

BEFORE(MAKE_BUILTIN) void note_builtin(Context *cx, Object **global, u32 key) {
  note(BUILTIN, key);
}

BEFORE(MAKE_INTRINSIC) void note_intrinsic(Context *cx, Object **global, String **name) {
  note(INTRINSIC, hash_of(*name));
}

BEFORE(COMPILE_PATTERN) void note_pattern(Context *cx, Pattern **pattern, String **text) {
  u32 width = (*text)->flags & STRING_LATIN1 ? 0 : TWO_BYTE_TEXT;
  note(PATTERN | width | (*pattern)->flags << FLAGS_SHIFT, hash_of((*pattern)->source));
}

// Pushes and pops frames exactly as the stock interpreter does, so that either can go on with one.
#pragma once
#include "spidermonkey.h"

/** A flag that the engine has no use for. Such a frame is a plain call within one realm. */
enum { FRAME_PLAIN = 1 << 24 };
/** At these depths the engine's own checks take over. */
enum { MAX_FRAMES = 50000, MAX_NATIVE_DEPTH = 340 };
/** This also bounds the loops below, which are not metered. */
enum { MAX_FRAME_BYTES = 4096 };

ENGINE("js::InitFunctionEnvironmentObjects(") int init_environment(Context *, Frame *);

/** `callee` is followed by `this` and the arguments. Gives null if the stock interpreter is needed. */
INLINE Frame *push_frame(Stack *stack, Function *function, Value *callee, u32 count) {
  Script *script = function->script;
  if (!script->shared || (function->flags & FUNCTION_KIND) == FUNCTION_CLASS_CONSTRUCTOR) return 0;
  Bytecode *bytecode = script->shared->bytecode;
  u32 parameters = function->parameters;
  // With too few arguments, the frame gets a copy of them that is filled up.
  u32 copied = count < parameters ? parameters + 2 : 0;
  u32 bytes = sizeof(Frame) + (copied + bytecode->slots) * sizeof(Value);
  Chunk *chunk = stack->last;
  if (!chunk || stack->last_oversize || stack->frames >= MAX_FRAMES) return 0;
  u8 *bump = chunk->bump;
  if (bytes > MAX_FRAME_BYTES || bytes > (u32)(chunk->end - bump)) return 0;
  chunk->bump = bump + bytes;
  stack->marks++;
  stack->frames++;

  Value *copy = (Value *)bump;
#pragma nounroll
  for (u32 index = 0; index < copied; index++)
    copy[index] = index < count + 2 ? callee[index] : UNDEFINED;
  Frame *frame = (Frame *)(copy + copied);
  frame->flags = FRAME_PLAIN;
  frame->count = count;
  frame->script = script;
  frame->environment = function->environment;
  frame->argv = (copied ? copy : callee) + 2;
  frame->chunk = chunk;
  frame->bump = bump;
  frame->oversize_mark = 0;
#pragma nounroll
  for (u32 index = 0; index < bytecode->locals; index++) frame->locals[index] = UNDEFINED;
  return frame;
}

INLINE int pop_frame(Stack *stack, Frame *frame) {
  if (!(frame->flags & FRAME_PLAIN) || frame->chunk != stack->last || stack->last_oversize) return 0;
  frame->chunk->bump = frame->bump;
  stack->marks--;
  stack->frames--;
  return 1;
}

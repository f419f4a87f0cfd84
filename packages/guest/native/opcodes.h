// The instructions that the fast interpreter knows, numbered by their order in SpiderMonkey's Opcodes.h.
#pragma once

enum {
  Undefined = 0, Null = 1, False = 2, True = 3, Int32 = 4, Zero = 5, One = 6, Int8 = 7, Uint16 = 8,
  Uint24 = 9, Double = 10, StringConstant = 12, Symbol = 13, Void = 14, Typeof = 15,
  TypeofExpr = 16, TypeofEq = 17, Pos = 18, Neg = 19, BitNot = 20, Not = 21, BitOr = 22,
  BitXor = 23, BitAnd = 24, Eq = 25, Ne = 26, StrictEq = 27, StrictNe = 28, StrictConstantEq = 29,
  StrictConstantNe = 30, Lt = 31, Gt = 32, Le = 33, Ge = 34, Lsh = 37, Rsh = 38, Ursh = 39,
  Add = 40, Sub = 41, Inc = 42, Dec = 43, Mul = 44, Div = 45, Mod = 46, NopIsAssignOp = 48,
  ToPropertyKey = 49, ToNumeric = 50, ToString = 51, IsNullOrUndefined = 52, InitProp = 62,
  InitElem = 65, GetProp = 76, GetElem = 77, SetProp = 78, StrictSetProp = 79, SetElem = 80,
  StrictSetElem = 81, CheckIsObj = 102, CheckObjCoercible = 103, InitElemArray = 107,
  InitElemInc = 108, Call = 117, CallContent = 118, CallIter = 119, CallContentIter = 120,
  CallIgnoresRv = 121, IsConstructing = 130, JumpTarget = 153, LoopHead = 154, Goto = 155,
  JumpIfFalse = 156, JumpIfTrue = 157, And = 158, Or = 159, Coalesce = 160, Case = 161,
  Default = 162, Return = 164, SetRval = 166, RetRval = 167, Try = 174, TryDestructuring = 175,
  Uninitialized = 179, InitLexical = 180, InitAliasedLexical = 182, CheckLexical = 183,
  CheckAliasedLexical = 184, CheckThis = 185, GetGName = 190, GetArg = 191, GetFrameArg = 192,
  GetLocal = 193, ArgumentsLength = 194, GetActualArg = 195, GetAliasedVar = 196,
  GetIntrinsic = 200, Callee = 201, SetArg = 207, SetLocal = 208, SetAliasedVar = 209,
  PopLexicalEnv = 212, DebugLeaveLexicalEnv = 213, FunctionThis = 227, Pop = 228, PopN = 229,
  Dup = 230, Dup2 = 231, DupAt = 232, Swap = 233, Pick = 234, Unpick = 235, Nop = 236, Lineno = 237,
  NopDestructuring = 238,
};

import { type Static, Type } from 'typebox';
import { ERROR_STATUS, type ErrorCode } from '../error-codes.ts';

export const ErrorCodeSchema = Type.Unsafe<ErrorCode>(
  Type.String({ enum: Object.keys(ERROR_STATUS) }),
);

/** A place in the user's files. Lines and columns start at 1; columns count UTF-16 units. */
export const DiagnosticSchema = Type.Object({
  file: Type.String(),
  line: Type.Integer(),
  column: Type.Integer(),
  message: Type.String(),
});
export type Diagnostic = Static<typeof DiagnosticSchema>;

export const ErrorBodySchema = Type.Object({
  error: Type.Object({
    code: ErrorCodeSchema,
    message: Type.String(),
    diagnostics: Type.Optional(Type.Array(DiagnosticSchema)),
    /** With EXPIRED, if the operator ended the deployment. Only its owner gets it. */
    reason: Type.Optional(Type.String()),
  }),
});
export type ErrorBody = Static<typeof ErrorBodySchema>;

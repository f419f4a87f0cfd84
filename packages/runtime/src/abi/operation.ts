// How an operation is declared. A guest sends its arguments as JSON, with a payload of bytes.
import type { LimitName, Span } from '@cloche/protocol';
import type { Static, TSchema } from 'typebox';

/** What one call may carry. A call past these gets an error, and never reaches its capability. */
export interface Bounds {
  /**
   * It may carry or fetch a whole value, so a guest may have only `OPEN_BULK_CALLS` of these open.
   * The guest's side must send it with `callBulk`.
   */
  bulk?: boolean;
  /** It waits for something that may never come, so, like a timer, it keeps only an unfinished guest alive. */
  passive?: boolean;
  /** A number of bytes, or a limit and what a refusal calls the payload. `CHUNK_BYTES` if absent. */
  payload?: number | { limit: LimitName; subject: string };
  /** The length of the JSON, and what a refusal calls it. `HEAD_CHARS` if absent. */
  args?: { maxChars: number; subject: string };
}

/** How a call shows in the request's waterfall and in traces. */
export interface SpanRule<Args, Result> {
  kind: Span['kind'];
  name(args: Args): string;
  /** For a call that sends an HTTP request. */
  request?(args: Args): { method: string; url: string };
  describe?(result: Result): Partial<Span>;
}

/** Gets no reply. */
export interface NoticeOperation<Args extends TSchema = TSchema> {
  mode: 'notice';
  args: Args;
}

/** Is answered in a later turn. */
export interface CallOperation<Args extends TSchema = TSchema, Result extends TSchema = TSchema> {
  mode: 'call';
  args: Args;
  result: Result;
  bounds?: Bounds;
  span?: SpanRule<Static<Args>, Static<Result>>;
}

/** Is answered on the spot by the worker, on the request's CPU time. It cannot be paused. */
export interface QuestionOperation<
  Args extends TSchema = TSchema,
  Result extends TSchema = TSchema,
> {
  mode: 'question';
  args: Args;
  result: Result;
}

export type Operation = NoticeOperation | CallOperation | QuestionOperation;

export function notice<Args extends TSchema>(args: Args): NoticeOperation<Args> {
  return { mode: 'notice', args };
}

export function call<Args extends TSchema, Result extends TSchema>(
  operation: Omit<CallOperation<Args, Result>, 'mode'>,
): CallOperation<Args, Result> {
  return { mode: 'call', ...operation };
}

export function question<Args extends TSchema, Result extends TSchema>(
  operation: Omit<QuestionOperation<Args, Result>, 'mode'>,
): QuestionOperation<Args, Result> {
  return { mode: 'question', ...operation };
}

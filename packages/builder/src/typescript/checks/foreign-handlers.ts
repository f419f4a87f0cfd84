// An entry's lone function is taken for the handler. Other hosts call theirs with other arguments.
import type { Diagnostic } from '@cloche/protocol/plain';
import { placeOf } from '../../project/source-text.ts';

const HAS_HANDLER = /\bexport\s+default\b|\baddEventListener\(|\b(listen|serve)\(/;
const LAMBDA = /\b(export (const|(async )?function) |exports\.)handler\b/;
const LAMBDA_SIGNS =
  /['"](hono\/(aws-lambda|lambda-edge)|@hono\/(aws-lambda|lambda-edge)|aws-lambda|@netlify\/functions)['"]|\bhandler\b[^\n(]{0,80}\(\s*_?event\b/;
const NODE_STYLE =
  /\b(export (default|const \w+ ?=)|module\.exports ?=|export)\s*(async\s*)?(function\s*\w*\s*)?\(\s*_?req(uest)?\b[^,()]{0,60},\s*res(ponse)?\b/;

export function warnOfForeignHandler(entry: string, text: string): Diagnostic[] {
  const isLambda = LAMBDA.test(text) && LAMBDA_SIGNS.test(text) && !HAS_HANDLER.test(text);
  const at = text.search(isLambda ? LAMBDA : NODE_STYLE);
  if (
    at < 0 ||
    (!isLambda && /\bfetch\b|\b(listen|serve)\(|Response\.json|new Response/.test(text))
  )
    return [];
  const message = isLambda
    ? 'This handler takes an event of AWS Lambda, but Cloche calls it with a Request and needs a Response. With Hono, add: export default app'
    : "This handler takes Node's req and res, but Cloche calls it with a Request and needs a Response. Give it to Express, as in express().use(handler).listen(3000).";
  return [{ ...placeOf(entry, text, at), message }];
}

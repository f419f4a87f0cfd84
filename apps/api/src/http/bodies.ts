import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { messageOf } from '@cloche/common/text';
import { ClocheError, type LimitName, overLimit } from '@cloche/protocol';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Config } from '../config/config.ts';
import { JsonShape, countKeys, findRepeatedKey } from './json-shape.ts';

const MiB = 1024 * 1024;
/** Room for names and `env` beside the content that a route's limit is about. */
const ENVELOPE_BYTES = 4 * MiB;
/** Text can triple when its characters are written as \u escapes. */
export const JSON_GROWTH = 3;
const SPARE_JSON_VALUES = 20_000;

declare module 'fastify' {
  interface FastifyContextConfig {
    /** A route without it takes no body. */
    body?: { format: 'json' | 'bytes'; limit: LimitName };
  }
}

function parseJson(bytes: Buffer, shape: JsonShape): unknown {
  if (!isUtf8(bytes))
    throw new ClocheError(
      'INVALID_REQUEST',
      'The body is not UTF-8. Send binary files as { "base64": "…" }.',
    );
  const text = bytes.toString().replace(/^\uFEFF/, '');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // V8 quotes the text around the mistake, which may be a secret.
    throw new ClocheError(
      'INVALID_REQUEST',
      `The body is not valid JSON: ${messageOf(error).replace(/, (\.\.\.)?".*/s, '')}`,
    );
  }
  if (countKeys(value) === shape.keys) return value;
  throw new ClocheError(
    'INVALID_REQUEST',
    `The key ${JSON.stringify(findRepeatedKey(text)?.slice(0, 200))} occurs twice`,
  );
}

/** Reads bodies by what the route takes, whatever their Content-Type, within shared memory bounds. */
export function registerBodies(app: FastifyInstance, { limits }: Config): void {
  async function read(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { body } = request.routeOptions.config;
    if (!body) return;
    const json = body.format === 'json';
    const maxBytes = json ? limits[body.limit] * JSON_GROWTH + ENVELOPE_BYTES : limits[body.limit];
    const tooLarge = (seen: string): ClocheError =>
      new ClocheError('TOO_LARGE', overLimit(`The body is ${seen} bytes`, limits, body.limit));
    const declared = Number(request.headers['content-length'] ?? 0);
    if (declared > maxBytes) throw tooLarge(String(declared));

    const shape = new JsonShape(limits.PROJECT_FILES + SPARE_JSON_VALUES);
    const chunks: Buffer[] = [];
    let held = 0;
    for await (const chunk of chunksOf(request.raw)) {
      if (held + chunk.length > maxBytes) throw tooLarge(`at least ${held + chunk.length}`);
      reply.hold(chunk.length);
      held += chunk.length;
      chunks.push(chunk);
      if (json) shape.add(chunk);
      if (shape.overfull) {
        throw new ClocheError(
          'TOO_LARGE',
          overLimit(
            `The body has over ${limits.PROJECT_FILES + SPARE_JSON_VALUES} entries`,
            limits,
            'PROJECT_FILES',
          ),
        );
      }
    }
    request.body = json ? parseJson(Buffer.concat(chunks), shape) : Buffer.concat(chunks);
  }

  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _payload, done) => done(null));
  app.addHook('preValidation', read);
}

/** Leaving early keeps the connection, which the refusal has yet to go out on. */
function chunksOf(request: IncomingMessage): AsyncIterable<Buffer> {
  return request.iterator({ destroyOnReturn: false });
}

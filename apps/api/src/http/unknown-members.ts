// A query parameter or a JSON member that a route does not know is no error, since released clients
// may send one. The reply tells of it.
import type { FastifyInstance, FastifyRequest } from 'fastify';

const WARNING_HEADER = 'x-cloche-warning';
const MAX_WARNINGS = 5;
const MAX_NAME_CHARS = 80;

/** The parts of JSON Schema that the routes use to name members. */
interface Schema {
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  anyOf?: Schema[];
}

function* unknownMembers(value: unknown, given: Schema, what: string): Generator<string> {
  if (typeof value !== 'object' || value === null) return;
  const { properties, patternProperties } = given.anyOf?.find((each) => each.properties) ?? given;
  const [ofRecord] = Object.values(patternProperties ?? {});
  if (!properties && !ofRecord) return;
  for (const [name, member] of Object.entries(value)) {
    const schema = properties && Object.hasOwn(properties, name) ? properties[name] : ofRecord;
    if (schema) yield* unknownMembers(member, schema, what);
    else {
      const known = Object.keys(properties ?? {}).join(', ');
      const advice = known ? `Known here: ${known}.` : 'This route takes none.';
      yield `The ${what} ${JSON.stringify(name.slice(0, MAX_NAME_CHARS))} has no effect. ${advice}`;
    }
  }
}

/** One message for each part of the request that its route's schema does not name. */
export function requestWarnings({ routeOptions, query, body }: FastifyRequest): string[] {
  const { querystring = { properties: {} }, body: bodySchema = {} } = routeOptions.schema ?? {};
  return [
    ...new Set([
      ...unknownMembers(query, querystring as Schema, 'query parameter').take(MAX_WARNINGS),
      ...unknownMembers(body, bodySchema as Schema, 'member').take(MAX_WARNINGS),
    ]),
  ];
}

function toAscii(text: string): string {
  return text.replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** It must follow `registerBodies`, which reads the body. */
export function registerUnknownMembers(app: FastifyInstance): void {
  app.addHook('preValidation', async (request, reply) => {
    // The editor's pages have no schema, and a query of their own.
    if (!request.routeOptions.schema?.summary) return;
    const warnings = requestWarnings(request);
    if (warnings.length > 0) reply.header(WARNING_HEADER, toAscii(warnings.join(' ')));
  });
}

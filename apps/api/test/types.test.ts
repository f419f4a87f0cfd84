// Holds the declarations that the editor shows against what a guest really has.
import { runInNewContext } from 'node:vm';
import { NODE_MODULES } from '@cloche/builder';
import { parseSync } from 'oxc-parser';
import { beforeAll, expect, test } from 'vitest';
import { pooledServer } from './support/server.ts';

const server = pooledServer();
let statements;

beforeAll(async () => {
  const { files } = (await server.api('/api/types')).json;
  statements = Object.entries(files).flatMap(([path, text]) => parseSync(path, text).program.body);
});

const keysOf = (members) =>
  members.flatMap((member) =>
    member.key?.name && !member.optional && member.kind !== 'constructor' ? [member.key.name] : [],
  );
const variablesIn = (body) =>
  body.flatMap((node) =>
    node.type === 'VariableDeclaration' ? node.declarations.map(({ id }) => id) : [],
  );
const valuesIn = (body) =>
  [
    ...variablesIn(body),
    ...body
      .filter(({ type }) => /^(TSDeclareFunction|ClassDeclaration)$/.test(type))
      .map(({ id }) => id),
  ].map(({ name }) => name);

function membersOf(name) {
  const parts = statements.filter(
    (node) => node.type === 'TSInterfaceDeclaration' && node.id.name === name,
  );
  return parts.flatMap((node) => [
    ...keysOf(node.body.body),
    ...node.extends.flatMap(({ expression }) => membersOf(expression.name)),
  ]);
}

/** Gives back the `[object, member]` pairs for which the guest has no such member. */
function missing(pairs) {
  const checks = pairs.map(
    ([object, member]) =>
      `'${member}' in ${object} ? [] : ${JSON.stringify(`${object}.${member}`)}`,
  );
  return server.evaluate(`return [${checks.join()}].flat()`);
}

test("the declared globals are the guest's own, and the language's are all that is left", async () => {
  const language = [...runInNewContext('Object.getOwnPropertyNames(globalThis)'), 'InternalError'];
  // A program gets Workers' globals by naming one.
  const real = await server.evaluate(
    'return HTMLRewriter && FixedLengthStream && Object.getOwnPropertyNames(globalThis)',
  );
  const beyondLanguage = (names) =>
    [...new Set(names)].filter((name) => !language.includes(name)).sort();
  expect(beyondLanguage(valuesIn(statements))).toEqual(beyondLanguage(real));
  expect(real).not.toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^(window|document|WebAssembly|Atomics|SharedArrayBuffer)$/),
    ]),
  );
});

test('every declared member of a global or a binding exists', async () => {
  const pairs = variablesIn(statements).flatMap(
    ({ name, typeAnnotation: { typeAnnotation: type } }) =>
      type.type === 'TSTypeLiteral'
        ? [
            ...keysOf(type.members).map((key) => [name, key]),
            ...membersOf(name).map((key) => [`${name}.prototype`, key]),
          ]
        : membersOf(type.typeName?.name).map((key) => [name, key]),
  );
  const bindings = {
    KVNamespace: 'env.KV',
    DNSResolver: 'env.DNS',
    AssetFetcher: 'env.ASSETS',
    ExecutionContext: 'ctx',
  };
  pairs.push(
    ...Object.entries(bindings).flatMap(([name, object]) =>
      membersOf(name).map((key) => [object, key]),
    ),
  );
  expect(pairs.length).toBeGreaterThan(400);
  expect(await missing(pairs)).toEqual([]);
});

test('every node: module is declared, and has what is declared', async () => {
  const modules = statements.filter(
    ({ type, id }) => type === 'TSModuleDeclaration' && id.value?.startsWith('node:'),
  );
  expect(modules.map(({ id }) => id.value).sort()).toEqual(
    NODE_MODULES.map((name) => `node:${name}`).sort(),
  );
  const pairs = modules.flatMap(({ id, body: { body } }) => {
    const exported = body.flatMap((node) =>
      node.type === 'TSModuleDeclaration' ? node.body.body : (node.declaration ?? []),
    );
    const object = `require('${id.value}')`;
    const methods = exported
      .filter(({ type }) => type === 'ClassDeclaration')
      .flatMap((node) =>
        node.body.body
          .filter(({ kind, computed }) => kind === 'method' && !computed)
          .map((method) => [
            `${object}.${node.id.name}${method.static ? '' : '.prototype'}`,
            method.key.name,
          ]),
      );
    return [...valuesIn(exported).map((name) => [object, name]), ...methods];
  });
  expect(await missing(pairs)).toEqual([]);
});

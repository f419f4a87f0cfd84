// Finds what the project's own code uses and Cloche does not have.
import type { Diagnostic } from '@cloche/protocol/plain';
import {
  MISSING_GLOBALS,
  NO_DURABLE_OBJECTS,
  explainMissing,
} from '@cloche/runtime/abi/missing-globals';
import type { Node } from 'oxc-parser';
import { explainImport } from '../foreign-files.ts';
import { type Identifier, type ParsedFile, keyOf, unwrap } from '../parsed-file.ts';

const GLOBAL_OBJECT = /^(globalThis|self|global)$/;
const MAX_USES = 200;

function missingIn(file: ParsedFile): Identifier[] {
  return file.globals
    .filter((use) => {
      if (!MISSING_GLOBALS.includes(use.name)) return false;
      const parent = file.parentOf(use);
      const isTarget = parent?.type === 'AssignmentExpression' && parent.left === use;
      return !isTarget && parent?.type !== 'UnaryExpression' && parent?.type !== 'UpdateExpression';
    })
    .slice(0, MAX_USES);
}

/** As in `globalThis.WebAssembly.compile(…)`, which no feature test looks like. */
function missingMembersIn(file: ParsedFile): Node[] {
  return file.globals
    .filter(({ name }) => GLOBAL_OBJECT.test(name))
    .map((use) => file.parentOf(use))
    .filter((member): member is Node => {
      if (!member || !MISSING_GLOBALS.includes(keyOf(member) ?? '')) return false;
      const outer = file.parentOf(member);
      if (outer?.type === 'NewExpression') return unwrap(outer.callee) === member;
      return outer?.type === 'MemberExpression' && !outer.optional;
    });
}

/** Whether the project asks for the global before it uses it, or something in the bundle provides it. */
function isLookedAfter(name: string, files: ParsedFile[], bundle: string): boolean {
  const test = new RegExp(
    String.raw`typeof[\s(]+(\w+\.)?${name}\b|['"]${name}['"]\s+in\b|(globalThis|self|global|any\))\??\.${name}\b(?![.(])`,
  );
  const provided = new RegExp(
    String.raw`\b(globalThis|self|global)(\.${name} (\?\?|\|\|)?= |, ("|\{\s*)${name}\b)`,
  );
  return files.some(({ text }) => test.test(text)) || provided.test(bundle);
}

/** As in `try { new SharedArrayBuffer(1); return true } catch { return false }`. */
function isProbe(file: ParsedFile, use: Node): boolean {
  const attempt = file.ancestorsOf(use).find(({ type }) => /^TryStatement$|Function/.test(type));
  return (
    attempt?.type === 'TryStatement' &&
    attempt.handler?.param === null &&
    use.end <= attempt.block.end
  );
}

function isDurableObject(file: ParsedFile, node: Node): boolean {
  if (node.type !== 'ClassDeclaration') return false;
  const head = file.text.slice(node.start, node.body.start);
  if (/\b(extends|implements)\s+(\w+\.)?DurableObject\b/.test(head)) return true;
  const members = node.body.body.filter((member) => 'kind' in member);
  const parameters = members.find(({ kind }) => kind === 'constructor')?.value.params ?? [];
  return (
    file.parentOf(node)?.type === 'ExportNamedDeclaration' &&
    members.some((member) => keyOf(member) === 'fetch') &&
    /DurableObjectState|^(\w+ )*(state|ctx|controller)\b.*,(\w+ )*env\b/.test(
      parameters.map((each) => file.textOf(each)).join(),
    )
  );
}

function importWarning(node: Node): string | undefined {
  if (!/^(Import(Declaration|Expression)|ExportNamedDeclaration)$/.test(node.type))
    return undefined;
  const { source, attributes, options } = node as {
    source?: { value?: unknown };
    attributes?: unknown[];
    options?: unknown;
  };
  const asksForData = Boolean(options) || Boolean(attributes?.length);
  return typeof source?.value === 'string' && !asksForData
    ? explainImport(source.value)
    : undefined;
}

/** One warning for each thing in each file, at its first use. */
export function warnOfUnavailable(files: ParsedFile[], bundle: string): Diagnostic[] {
  const lookedAfter = new Map<string, boolean>();
  return files.flatMap((file) => {
    const found = new Map<string, Node>();
    for (const node of file.nodes) {
      const message = isDurableObject(file, node)
        ? `This class is a Durable Object, which Cloche does not have. ${NO_DURABLE_OBJECTS}`
        : importWarning(node);
      if (message) found.getOrInsert(message, node);
    }
    for (const use of [...missingIn(file), ...missingMembersIn(file)]) {
      const name = use.type === 'Identifier' ? use.name : keyOf(use)!;
      if (file.parentOf(use)?.type === 'ClassDeclaration' && name === 'DurableObject') continue;
      if (
        isProbe(file, use) ||
        lookedAfter.getOrInsertComputed(name, () => isLookedAfter(name, files, bundle))
      )
        continue;
      found.getOrInsert(explainMissing(name)!, use);
    }
    return [...found]
      .slice(0, MAX_USES)
      .map(([message, node]) => ({ ...file.placeOf(node), message }));
  });
}

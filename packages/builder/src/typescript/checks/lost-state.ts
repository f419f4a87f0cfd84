// Every request starts from the state that top-level code left. This warns where a program changes
// that state in a request and plainly counts on a later request seeing the change.
//
// A memo, a value that is made on first use, and scratch that each request clears all work as they are.
import type { Diagnostic } from '@cloche/protocol/plain';
import type { Node } from 'oxc-parser';
import type { ParsedFile } from '../parsed-file.ts';
import { isFunction } from '../syntax.ts';
import type { Access } from './accesses.ts';
import { findChannelListeners } from './channel-listeners.ts';
import { CONNECTIONS, looksUpConnection, storesConnection } from './held-connections.ts';
import { RequestCode, calledName } from './request-code.ts';
import { type State, findState } from './shared-state.ts';

const MAX_WARNINGS = 5;
/** Relating accesses takes time by the square of their number. */
const MAX_ACCESSES = 100;
const CACHE_NAME =
  /cache|memo(?!ry)|pool|in_?flight|promise|instance|singleton|listener|subscriber|warned|logged/i;
/** What is looked up and then stored under such a name is remembered on purpose. */
const RECORD_NAME = /seen|session|nonce|visit|vote|limit|attempt|processed|used|users|idempot/i;
const SERIAL_NAME = /(^|_)u?id|Id|[sS]eq|[kK]ey|[iI]ndex|depth|indent/;
const CHANGING_ROUTE = /^(post|put|patch|delete|mutation)$/;
const CHANGING_TEST = /['"`](POST|PUT|PATCH|DELETE)['"`]|['"`]\/\w/i;

const contains = (outer: Node, inner: Node): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** The conditions that an access is under, up to its function. */
function branchesOf({ file, node }: Access): Node[] {
  const ancestors = file.ancestorsOf(node);
  return ancestors.slice(0, ancestors.findIndex(isFunction)).flatMap((each, index) => {
    if (each.type === 'SwitchCase') return each;
    const isChoice = each.type === 'IfStatement' || each.type === 'ConditionalExpression';
    return isChoice && !contains(each.test, node) ? (ancestors[index - 1] ?? node) : [];
  });
}

/** The branch or the function that answers one method or one path, if the access is in one. */
function routeOf(
  access: Access,
  methods = /^(get|post|put|patch|delete|mutation|query)$/,
): Node | undefined {
  const { file, node } = access;
  const branch = branchesOf(access).find((each) => {
    const { test } = (each.type === 'SwitchCase' ? each : file.parentOf(each)) as {
      test?: Node | null;
    };
    return test && CHANGING_TEST.test(file.textOf(test));
  });
  return (
    branch ??
    file
      .ancestorsOf(node)
      .find((each) => isFunction(each) && methods.test(calledName(file.parentOf(each)) ?? ''))
  );
}

/** Whether `first` has run whenever `second` runs, in the same function. */
function leadsTo(first: Access, second: Access): boolean {
  if (first.file !== second.file || first.node.start > second.node.end) return false;
  const within = branchesOf(first)[0] ?? first.file.functionOf(first.node);
  return within !== undefined && contains(within, second.node);
}

class Judge {
  #name: string;
  #code: RequestCode;
  #reads: Access[];
  #writes: Access[];

  constructor({ name, accesses }: State, code: RequestCode) {
    const inRequests = accesses
      .filter(({ file, node }) => code.has(file.functionOf(node)))
      .slice(0, MAX_ACCESSES);
    this.#name = name;
    this.#code = code;
    this.#reads = inRequests.filter(({ kind }) => kind === 'read');
    this.#writes = inRequests.filter(({ kind }) => kind !== 'read');
  }

  /** The first change that is meant to last. */
  verdict(): Access | undefined {
    const connection = this.#writes.find(storesConnection);
    if (connection) return this.#reads.every(looksUpConnection) ? undefined : connection;
    if (this.#writes.some((write) => this.#isLoaded(write) || this.#isUndone(write)))
      return undefined;
    const kept = this.#writes.filter((write) => !this.#isCleared(write));
    if (CACHE_NAME.test(this.#name))
      return kept.find((write) => write.kind === 'put' && this.#isSubmitted(write));
    return (
      kept.find((write) => write.kind === 'grow' && !this.#isSerial(write)) ??
      kept.find((write) => write.kind === 'put' && !this.#isMemo(write)) ??
      kept.find((write) => write.kind === 'remove' && routeOf(write) !== undefined) ??
      kept.find((write) => write.kind === 'assign' && this.#isSubmitted(write))
    );
  }

  /** It is a copy of something that is stored elsewhere. */
  #isLoaded({ file, kind, value }: Access): boolean {
    return (
      kind !== 'put' &&
      value !== undefined &&
      /\bawait [\w.]+\.(get|load|read)\w*[(<]/.test(file.textOf(value))
    );
  }

  /** It is a stack, or it counts work under way. */
  #isUndone(access: Access): boolean {
    const { file, node } = access;
    const inFinally = file
      .ancestorsOf(node)
      .some(
        (each) => each.type === 'TryStatement' && each.finalizer && contains(each.finalizer, node),
      );
    return inFinally || (calledName(node) === 'pop' && !routeOf(access));
  }

  /** Some code sets it afresh on the way to this change. */
  #isCleared(write: Access): boolean {
    return this.#writes.some((reset) => {
      if (reset === write || reset.kind !== 'assign' || !this.#resets(reset, write)) return false;
      if (leadsTo(reset, write)) return true;
      const [from, to] = [reset.file.functionOf(reset.node)!, write.file.functionOf(write.node)!];
      if (from === to || branchesOf(reset).length > 0) return false;
      return calledName(reset.file.parentOf(from)) === 'use' || this.#code.reachOf(from).has(to);
    });
  }

  /** Setting one member of an object clears no other. */
  #resets({ file, node }: Access, write: Access): boolean {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return true;
    return write.file.textOf(write.node).includes(file.textOf(node.left).replace(/\.length$/, ''));
  }

  /** Numbers that only have to differ within one page. */
  #isSerial(write: Access): boolean {
    const { file, node } = write;
    const within = file.functionOf(node)!;
    const isHelper = !/^(CallExpression|Property)$/.test(file.parentOf(within)?.type ?? '');
    const inText = file
      .ancestorsOf(node)
      .slice(0, 2)
      .some(({ type }) => /^(TemplateLiteral|BinaryExpression)$/.test(type));
    return node.type === 'UpdateExpression' && isHelper && (inText || SERIAL_NAME.test(this.#name));
  }

  /** Whatever reads it also fills it, so an empty one gives the same answers. */
  #isMemo(write: Access): boolean {
    const within = routeOf(write) ?? write.file.functionOf(write.node)!;
    const isLookedUp = this.#reads.some((read) => leadsTo(read, write));
    if (!isLookedUp)
      return !routeOf(write) && !this.#isReadByAnotherRoute(write) && !RECORD_NAME.test(this.#name);
    const isOnlyReader = this.#reads.every(
      ({ file, node }) => file === write.file && contains(within, node),
    );
    return isOnlyReader && calledName(write.node) !== 'add' && !RECORD_NAME.test(this.#name);
  }

  #isReadByAnotherRoute(write: Access): boolean {
    const within = write.file.functionOf(write.node)!;
    const readers = this.#reads.map(({ file, node }) => file.functionOf(node)!);
    if (readers.every((reader) => this.#code.reachOf(within).has(reader))) return false;
    return !this.#code.isAlwaysWith(within, readers);
  }

  /** One route stores what it was sent, and another gives it out. */
  #isSubmitted(write: Access): boolean {
    const route = routeOf(write, CHANGING_ROUTE);
    if (!route || this.#reads.some((read) => leadsTo(read, write) && routeOf(read) === route))
      return false;
    const helpers = this.#code.reachOf(route);
    return this.#reads.some((read) => {
      const { file, node } = read;
      if (file === write.file && contains(route, node)) return false;
      const reader = file.functionOf(node)!;
      return isFunction(route)
        ? !helpers.has(reader)
        : reader === write.file.functionOf(write.node);
    });
  }
}

/**
 * Such as a set of sockets that a channel's listener goes through. Each request has only its own in
 * there, and each gets the message. What the listener itself collects is lost like any other state.
 */
function isAudience({ accesses }: State, listeners: Set<Node>): boolean {
  const kinds = accesses
    .filter(({ file, node }) => listeners.has(file.functionOf(node) as Node))
    .map(({ kind }) => kind);
  return kinds.includes('read') && !kinds.includes('put') && !kinds.includes('grow');
}

function explain({ name }: State, write: Access): string {
  const channel = "To reach other requests' clients, post to a BroadcastChannel.";
  if (storesConnection(write))
    return `This change to ${name} is seen by no other client, since each connection has its own copy of the program's variables. ${channel}`;
  const lost = `This change to ${name} is lost when the request ends, since every request starts from the state that top-level code left. Keep what should last in env.KV.`;
  return CONNECTIONS.test(write.file.text) ? `${lost} ${channel}` : lost;
}

/** The entry has to be the first of the files. */
export function warnOfLostState(files: ParsedFile[]): Diagnostic[] {
  const code = new RequestCode(files);
  const warnings: Diagnostic[] = [];
  const listeners = findChannelListeners(files, code);
  for (const state of findState(files, code)) {
    if (isAudience(state, listeners)) continue;
    const write = new Judge(state, code).verdict();
    if (!write) continue;
    warnings.push({ ...write.file.placeOf(write.node), message: explain(state, write) });
    if (warnings.length === MAX_WARNINGS) break;
  }
  return warnings;
}

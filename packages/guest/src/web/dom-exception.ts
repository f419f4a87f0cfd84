// https://webidl.spec.whatwg.org/#idl-DOMException. The engine's own is no error, and has no stack.
import { describeClass } from '../reporting/inspect.ts';
import { defineConstants, exposeInterface, toText } from './webidl.ts';

/** The old numeric codes, from 1: each one's constant, and the name that has it, if any. */
const CODES = `INDEX_SIZE:IndexSize DOMSTRING_SIZE HIERARCHY_REQUEST:HierarchyRequest
  WRONG_DOCUMENT:WrongDocument INVALID_CHARACTER:InvalidCharacter NO_DATA_ALLOWED
  NO_MODIFICATION_ALLOWED:NoModificationAllowed NOT_FOUND:NotFound NOT_SUPPORTED:NotSupported
  INUSE_ATTRIBUTE:InUseAttribute INVALID_STATE:InvalidState SYNTAX:Syntax
  INVALID_MODIFICATION:InvalidModification NAMESPACE:Namespace INVALID_ACCESS:InvalidAccess VALIDATION
  TYPE_MISMATCH:TypeMismatch SECURITY:Security NETWORK:Network ABORT:Abort URL_MISMATCH:URLMismatch
  QUOTA_EXCEEDED:QuotaExceeded TIMEOUT:Timeout INVALID_NODE_TYPE:InvalidNodeType DATA_CLONE:DataClone`
  .split(/\s+/)
  .map((entry) => entry.split(':'));

const details = new WeakMap<object, { name: string; message: string }>();

function detailsOf(exception: object): { name: string; message: string } {
  const found = details.get(exception);
  if (!found) throw new TypeError('The object is not a DOMException');
  return found;
}

export class DOMException {
  /** As in Node, the name may also come in an object, along with a cause. */
  constructor(message: unknown = '', name: unknown = 'Error') {
    const options = typeof name === 'object' && name ? (name as Error) : undefined;
    const named = options && ('name' in options || 'cause' in options);
    // Only Error's own constructor makes an object that is an error to `Error.isError`.
    const error = Reflect.construct(Error, [undefined, options], new.target) as DOMException;
    details.set(error, {
      message: toText(message),
      name: toText(named ? (options.name ?? 'Error') : name),
    });
    return error;
  }

  get name(): string {
    return detailsOf(this).name;
  }
  get message(): string {
    return detailsOf(this).message;
  }
  get code(): number {
    const { name } = detailsOf(this);
    return CODES.findIndex(([, start]) => start && name === `${start}Error`) + 1;
  }
}

Object.setPrototypeOf(DOMException.prototype, Error.prototype);
describeClass(DOMException, 'DOMException');
exposeInterface(DOMException);
defineConstants(
  DOMException,
  Object.fromEntries(CODES.map(([constant], index) => [`${constant}_ERR`, index + 1])),
);

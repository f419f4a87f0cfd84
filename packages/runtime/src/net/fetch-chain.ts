// Deployments can fetch themselves and each other. This tells a loop from such a call.
import { withoutHeaders } from '@cloche/common/headers';
import type { HttpRequest } from '@cloche/common/http';
import { clip } from '@cloche/common/text';
import { ClocheError } from '@cloche/protocol';

/** Requests that are just like one which waits for them, and fetch again. All branches count together. */
const MAX_REPEATS = 16;
/** Requests that each wait for the next. */
const MAX_DEPTH = 50;
/** From this many of one program's requests in a chain, a refusal mentions it. */
const SUSPICIOUS = 3;
const MAX_SHOWN_URL_BYTES = 200;

const ADVICE =
  "The URL of an incoming request is the program's own, so fetch(request) calls the program again. Fetch the other server's URL, or use env.ASSETS.fetch for a file. " +
  'To pass such requests on, add "cloche": { "origin": "https://…" } to package.json.';

type Head = Pick<HttpRequest, 'method' | 'url' | 'headers'>;

/** A request, with those whose fetches have led to it. */
export class FetchChain {
  /** Once it has answered, no caller waits for what it fetches. */
  answered = false;
  readonly programId: string;
  #head: Head;
  #identity: string | undefined;
  #checked = false;
  /** Its callers that had not answered yet, the outermost first. */
  #waiting: FetchChain[];
  /** How often this program is in the chain, answered or not, as far as can be seen. */
  #visits: number;
  /** Shared by all that one request waits for. Once a loop is found, none of them fetches again. */
  #tree: { repeats: number; loop?: string };

  constructor(programId: string, { method, url, headers }: Head, caller?: FetchChain) {
    const callers = caller ? [...caller.#waiting, caller] : [];
    const last = callers.findLast((each) => each.programId === programId);
    this.programId = programId;
    this.#head = { method, url, headers };
    this.#waiting = callers.filter((each) => !each.answered);
    this.#tree = caller && !caller.answered ? caller.#tree : { repeats: 0 };
    this.#visits = last ? last.#visits + 1 : 1;
  }

  /** Throws if this request may not fetch another deployment, or its own. */
  checkForLoop(): void {
    const tree = this.#tree;
    if (!this.#checked) tree.loop ??= this.#findLoop();
    this.#checked = true;
    if (tree.loop) throw new TypeError(`${tree.loop}. ${ADVICE}`);
  }

  /** A loop that runs in the background, or branches to ever new URLs, meets another limit first. */
  explain(refusal: unknown): unknown {
    if (this.#visits < SUSPICIOUS) return refusal;
    const hint = `The program seems to fetch itself in a loop: this request is ${this.#visits} deep. ${ADVICE}`;
    if (refusal instanceof ClocheError)
      return new ClocheError(refusal.code, `${refusal.message}. ${hint}`, refusal.details);
    return refusal instanceof TypeError ? new TypeError(`${refusal.message}. ${hint}`) : refusal;
  }

  #findLoop(): string | undefined {
    const waiting = this.#waiting.filter((each) => !each.answered);
    if (waiting.length >= MAX_DEPTH)
      return `The program fetches itself, or another deployment, in a loop: ${MAX_DEPTH} requests each wait for the next`;
    const repeats = waiting.some((each) => each.#identify() === this.#identify());
    if (!repeats || ++this.#tree.repeats < MAX_REPEATS) return undefined;
    const { method, url } = this.#head;
    return `The program fetches itself in a loop: ${method} ${clip(url, MAX_SHOWN_URL_BYTES)} has called itself ${MAX_REPEATS} times`;
  }

  /** Its trace is left out, which differs at every step. */
  #identify(): string {
    const { method, url, headers } = this.#head;
    return (this.#identity ??= JSON.stringify([
      method,
      url,
      withoutHeaders(headers, 'traceparent'),
    ]));
  }
}

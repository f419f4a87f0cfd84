import type {
  AdminDeployment,
  AdminListing,
  BlockInfo,
  BlockRequest,
  BlockResult,
  RemovedShare,
  UnblockResult,
} from '@cloche/protocol/plain';
import { ApiClient, toOrigin } from '../../api-client.ts';
import { Failure } from '../../failure.ts';
import type { Output } from '../../output.ts';
import { type Column, formatBytes, formatTable, formatTime } from './format.ts';
import { BLOCK_COLUMNS, DEPLOYMENT_COLUMNS, MEASURES } from './tables.ts';

export interface AdminOptions {
  server: string;
  operatorToken?: string;
}

export interface ListOptions {
  client?: string;
  sort?: keyof typeof MEASURES;
}

function pathOf(
  route: string,
  name?: string,
  query: Record<string, string | undefined> = {},
): string {
  const given = Object.entries(query).filter(
    (pair): pair is [string, string] => pair[1] !== undefined,
  );
  const search = given.length > 0 ? `?${new URLSearchParams(given).toString()}` : '';
  return `/api/admin/${route}${name === undefined ? '' : `/${encodeURIComponent(name)}`}${search}`;
}

/** Each of `cloche admin`'s commands. */
export class AdminActions {
  #server: ApiClient;
  #token: string | undefined;
  #output: Output;

  constructor({ server, operatorToken }: AdminOptions, output: Output) {
    this.#server = new ApiClient(toOrigin(server));
    this.#token = operatorToken?.trim() || undefined;
    this.#output = output;
  }

  async list({ client, sort }: ListOptions): Promise<void> {
    const all: AdminDeployment[] = [];
    let cursor: string | undefined;
    do {
      const page = await this.#call<AdminListing>(
        'GET',
        pathOf('deployments', undefined, { client, cursor }),
      );
      all.push(...page.deployments);
      cursor = page.cursor ?? undefined;
    } while (cursor);
    if (sort) all.sort((a, b) => MEASURES[sort](b.usage) - MEASURES[sort](a.usage));
    this.#table(DEPLOYMENT_COLUMNS, all, `No live deployments${client ? ` of ${client}` : ''}`);
  }

  async show(name: string): Promise<void> {
    const found = await this.#call<AdminDeployment>('GET', pathOf('deployments', name));
    this.#output.result(found, formatTable(DEPLOYMENT_COLUMNS, [found]));
  }

  async end(name: string, reason?: string): Promise<void> {
    const ended = await this.#call<AdminDeployment>(
      'DELETE',
      pathOf('deployments', name, { reason }),
    );
    this.#output.result(
      ended,
      `Ended ${ended.id}, which ${ended.client ?? 'an unknown client'} deployed`,
    );
  }

  async removeShare(name: string, reason?: string): Promise<void> {
    const removed = await this.#call<RemovedShare>('DELETE', pathOf('shares', name, { reason }));
    this.#output.result(
      removed,
      `Removed ${removed.id} (${formatBytes(removed.freedBytes)}). The same files cannot be shared again.`,
    );
  }

  async allowShare(name: string): Promise<void> {
    const allowed = await this.#call<{ id: string }>('DELETE', pathOf('share-bans', name));
    this.#output.result(allowed, `The files of ${allowed.id} can be shared again`);
  }

  async block(request: BlockRequest): Promise<void> {
    const block = await this.#call<BlockResult>('POST', pathOf('blocks'), request);
    const until = block.expiresAt ? ` until ${formatTime(block.expiresAt)}` : '';
    const lines = [`Blocked ${block.client}${until}`, ...block.ended.map((id) => `Ended ${id}`)];
    this.#output.result(block, lines.join('\n'));
  }

  async blocks(): Promise<void> {
    const { blocks } = await this.#call<{ blocks: BlockInfo[] }>('GET', pathOf('blocks'));
    this.#table(BLOCK_COLUMNS, blocks, 'No client is blocked');
  }

  async unblock(client: string): Promise<void> {
    const result = await this.#call<UnblockResult>('DELETE', pathOf('blocks', client));
    this.#output.result(result, `Unblocked ${result.client}`);
    for (const range of result.stillBlockedBy)
      this.#output.note(`warning: It is still blocked as part of ${range}`, 'yellow');
  }

  #table<Row extends object>(columns: Column<Row>[], rows: Row[], whenEmpty: string): void {
    if (this.#output.json) for (const row of rows) this.#output.result(row, '');
    else if (rows.length === 0) this.#output.note(whenEmpty);
    else this.#output.result(rows, formatTable(columns, rows));
  }

  #call<Result>(method: string, path: string, body?: object): Promise<Result> {
    return this.#server.call<Result>(method, path, this.#token, body).catch((error: unknown) => {
      if (!(error instanceof Failure) || error.code !== 'UNAUTHORIZED') throw error;
      throw new Failure(
        error.code,
        `${this.#server.origin} ${this.#token ? 'has another' : 'needs its'} operator token. Give it in CLOCHE_OPERATOR_TOKEN or --operator-token.`,
      );
    });
  }
}

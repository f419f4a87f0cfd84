import { isUtf8 } from 'node:buffer';
import {
  type BuildStage,
  type Content,
  type DeployLine,
  type DeployResult,
  type ErrorBody,
  type UpdateResult,
  readNdjson,
} from '@cloche/protocol/plain';
import { Failure } from './failure.ts';
import type { ProjectFolder } from './project-folder.ts';

export const DEFAULT_SERVER = 'http://localhost:7878';
const PATIENCE_MS = 15_000;
/** A block may have thousands of deployments to end. */
const POST_PATIENCE_MS = 120_000;

export function toOrigin(given: string): string {
  const local = /^(localhost|127\.|\[::1\])/.test(given);
  const url = URL.parse(given.includes('://') ? given : `${local ? 'http' : 'https'}://${given}`);
  if (url && /^https?:$/.test(url.protocol)) return url.origin;
  throw new Failure('USAGE', `"${given}" is not a server's URL, such as https://play.example.com`);
}

function toContent(bytes: Uint8Array): Content {
  return isUtf8(bytes) && !bytes.includes(0)
    ? Buffer.from(bytes).toString()
    : { base64: bytes.toBase64() };
}

export interface Upload {
  project: ProjectFolder;
  language?: string;
  onStage: (stage: BuildStage) => void;
}

/** A Cloche server's API. Whatever goes wrong is a Failure. */
export class ApiClient {
  readonly origin: string;

  constructor(origin: string) {
    this.origin = origin;
  }

  get<Result>(path: string, token?: string): Promise<Result> {
    return this.call('GET', path, token);
  }

  /** For a route that answers with JSON. */
  async call<Result>(method: string, path: string, token?: string, body?: object): Promise<Result> {
    const response = await this.#send(path, token, {
      method,
      signal: AbortSignal.timeout(body ? POST_PATIENCE_MS : PATIENCE_MS),
      ...(body && { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) }),
    });
    return response
      .json()
      .catch(() => Promise.reject(this.#notCloche(response))) as Promise<Result>;
  }

  async delete(path: string, token: string): Promise<void> {
    await this.#send(path, token, { method: 'DELETE', signal: AbortSignal.timeout(PATIENCE_MS) });
  }

  deploy(upload: Upload, accessToken?: string): Promise<DeployResult> {
    return this.#upload('POST', '/api/deployments', accessToken, upload);
  }

  update(upload: Upload, path: string, ownerToken: string): Promise<UpdateResult> {
    return this.#upload('PUT', path, ownerToken, upload);
  }

  async #upload<Result extends UpdateResult>(
    method: string,
    path: string,
    token: string | undefined,
    { project: { files, env }, language, onStage }: Upload,
  ): Promise<Result> {
    const contents = Object.fromEntries(
      files.entries().map(([name, bytes]) => [name, toContent(bytes)]),
    );
    const response = await this.#send(path, token, {
      method,
      headers: { accept: 'application/x-ndjson', 'content-type': 'application/json' },
      body: JSON.stringify({ files: contents, env, language }),
    });
    try {
      for await (const line of readNdjson<DeployLine<UpdateResult>>(
        response.body ?? new Blob([]).stream(),
      )) {
        if ('error' in line) throw Failure.from(line);
        if ('url' in line) return line as Result;
        onStage(line.stage);
      }
    } catch (error) {
      if (error instanceof Failure) throw error;
      throw error instanceof SyntaxError ? this.#notCloche(response) : this.#unreachable(error);
    }
    throw this.#notCloche(response);
  }

  async #send(path: string, token: string | undefined, init: RequestInit): Promise<Response> {
    if (token !== undefined && !/^[!-~]+$/.test(token))
      throw new Failure('USAGE', 'A token is printable ASCII with no spaces');
    const headers = new Headers(init.headers);
    if (token) headers.set('authorization', `Bearer ${token}`);
    // A redirect would take the project and its secrets somewhere that the user did not name.
    const response = await fetch(this.origin + path, {
      ...init,
      headers,
      redirect: 'manual',
    }).catch((error: unknown) => Promise.reject(this.#unreachable(error)));
    if (response.ok) return response;
    const body = (await response.json().catch(() => null)) as ErrorBody | null;
    throw body?.error?.code ? Failure.from(body) : this.#notCloche(response);
  }

  #unreachable(error: unknown): Failure {
    const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    const hint =
      this.origin === DEFAULT_SERVER
        ? ' Start one with "cloche serve", or name another with --server.'
        : '';
    return new Failure(
      'UNREACHABLE',
      `${this.origin} cannot be reached (${typeof code === 'string' ? code : message}).${hint}`,
    );
  }

  #notCloche({ status, headers }: Response): Failure {
    const location = headers.get('location');
    const what = location
      ? `redirects to ${location}`
      : `answered ${status}, but not as Cloche's editor host does`;
    return new Failure('UNREACHABLE', `${this.origin} ${what}. Check --server.`);
  }
}

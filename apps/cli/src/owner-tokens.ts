// The owner tokens of this user's deployments, a file each, so that no token has to be typed.
import { mkdirSync, readFileSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import envPaths from 'env-paths';
import { ApiClient, DEFAULT_SERVER, toOrigin } from './api-client.ts';
import { Failure } from './failure.ts';

const FOLDER = join(envPaths('cloche', { suffix: '' }).config, 'deployments-v1');
/** As long as a server tells an expired id from an unknown one. */
const KEPT_AFTER_EXPIRY_MS = 24 * 60 * 60 * 1000;

export interface SavedDeployment {
  id: string;
  token: string;
  server: string;
  folder: string;
  deployedAt: number;
  expiresAt: string;
}

export interface OwnedDeployment {
  id: string;
  token: string;
  server: ApiClient;
}

function fileOf(id: string): string {
  return join(FOLDER, `${encodeURIComponent(id)}.json`);
}

/** The newest first. */
function readAll(): SavedDeployment[] {
  mkdirSync(FOLDER, { recursive: true, mode: 0o700 });
  const all = readdirSync(FOLDER).flatMap((name) => {
    try {
      return JSON.parse(readFileSync(join(FOLDER, name), 'utf8')) as SavedDeployment;
    } catch {
      // Another command is writing or removing it.
      return [];
    }
  });
  return all.sort((a, b) => b.deployedAt - a.deployedAt);
}

export function remember(deployment: SavedDeployment): void {
  for (const { id, expiresAt } of readAll())
    if (Date.parse(expiresAt) + KEPT_AFTER_EXPIRY_MS < Date.now())
      rmSync(fileOf(id), { force: true });
  writeFileSync(fileOf(deployment.id), JSON.stringify(deployment), { mode: 0o600 });
}

/** So that its token is not cleared away while it lives. */
export function rememberExpiry(id: string, expiresAt: string): void {
  const saved = readAll().find((each) => each.id === id);
  if (saved) remember({ ...saved, expiresAt });
}

/** The last one that was deployed from exactly this folder to this server. */
export function findDeployed(folder: string, server: string): OwnedDeployment | undefined {
  const saved = readAll().find((each) => each.folder === folder && each.server === server);
  return saved && { id: saved.id, token: saved.token, server: new ApiClient(server) };
}

function lastFrom(all: SavedDeployment[], folder: string): SavedDeployment | undefined {
  const found = all.find((each) => each.folder === folder);
  return found ?? (folder === dirname(folder) ? undefined : lastFrom(all, dirname(folder)));
}

/** By id or URL. With neither, the last one from this folder or one around it, or else the last of all. */
export function findOwned(
  given: string | undefined,
  options: { server?: string; token?: string },
): OwnedDeployment {
  const named = given?.replace(/^https?:\/\//, '').split(/[./:]/)[0];
  const all = readAll();
  const known =
    named === undefined
      ? (lastFrom(all, realpathSync('.')) ?? all[0])
      : all.find(({ id }) => id === named);
  const [id, token] = [named ?? known?.id, options.token ?? known?.token];
  if (!id)
    throw new Failure(
      'NOT_FOUND',
      'Nothing was deployed from here. Run "cloche deploy", or name a deployment.',
    );
  if (!token)
    throw new Failure(
      'UNAUTHORIZED',
      `${id} was not deployed from here. Give its owner token with --token.`,
    );
  // A remembered token goes only to the server that gave it.
  const server =
    known && !options.token
      ? known.server
      : toOrigin(options.server ?? known?.server ?? DEFAULT_SERVER);
  return { id, token, server: new ApiClient(server) };
}

export function pathOf({ id }: OwnedDeployment): string {
  return `/api/deployments/${encodeURIComponent(id)}`;
}

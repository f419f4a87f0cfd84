// What the browser keeps. This is a released format: every later release must open these records.
// To change a shape, raise its version, convert the older ones as database.ts reads them, and add
// a sample of the new one to database.test.ts beside the old.
import type { Content, Language } from '@cloche/protocol/plain';

export interface ProjectRecord {
  version: 1;
  id: string;
  name: string;
  /** Rises with each save, so that a tab can tell when another has saved in between. */
  revision: number;
  /** Milliseconds since 1970, as are all stored times. */
  createdAt: number;
  updatedAt: number;
  files: Record<string, Content>;
  /** Folders that exist even with no file in them. */
  folders: string[];
  env: Record<string, string>;
  language?: Language;
  /** The example that this is a copy of, until the first change. */
  example?: string;
  /** A deleted project is kept for a while, so that it can be restored. */
  deletedAt?: number;
}

/** Hashes of a project's files and of its variables. */
export interface Digest {
  code: string;
  env: string;
}

export interface DeploymentRecord {
  version: 1;
  id: string;
  projectId: string;
  url: string;
  token: string;
  createdAt: number;
  /** By this device's clock. For one that was stopped, the same as `createdAt`. */
  expiresAt: number;
  stages: { name: string; ms: number }[];
  /** Missing if it has none. */
  hasSchedules?: true;

  // Records from before updates in place have none of the rest.
  maxExpiresAt?: number;
  /** How far this device's clock was ahead of the server's. */
  clockOffsetMs?: number;
  updates?: number;
  /** The last that this browser put there: when, and as which update. */
  source?: Digest & { at: number; updates: number };
  /** The times of the sources that updates have replaced, the oldest first. */
  earlier?: number[];
}

/** A deployment's last source, under the deployment's id. An earlier one has `@` and its time after that. */
export interface SourceRecord extends Pick<ProjectRecord, 'files' | 'folders'> {
  version: 1;
  id: string;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Why a stored record failed its check, as the end of a sentence about it. */
export function whyUnreadable(value: unknown): string {
  const version = isObject(value) ? value.version : undefined;
  return typeof version === 'number' && version !== 1
    ? `is stored in format version ${version}, and this release of Cloche reads only version 1`
    : 'is stored in a form that this release of Cloche cannot read';
}

function isContent(value: unknown): boolean {
  return typeof value === 'string' || (isObject(value) && typeof value.base64 === 'string');
}

function hasAll(record: Record<string, unknown>, type: string, keys: string[]): boolean {
  return keys.every((key) => typeof record[key] === type);
}

export function isSourceRecord(value: unknown): value is SourceRecord {
  return (
    isObject(value) &&
    value.version === 1 &&
    typeof value.id === 'string' &&
    isObject(value.files) &&
    Object.values(value.files).every(isContent) &&
    Array.isArray(value.folders) &&
    value.folders.every((folder) => typeof folder === 'string')
  );
}

export function isProjectRecord(value: unknown): value is ProjectRecord {
  return (
    isObject(value) &&
    isSourceRecord(value) &&
    typeof value.name === 'string' &&
    hasAll(value, 'number', ['revision', 'createdAt', 'updatedAt']) &&
    isObject(value.env)
  );
}

export function isDeploymentRecord(value: unknown): value is DeploymentRecord {
  return (
    isObject(value) &&
    value.version === 1 &&
    hasAll(value, 'string', ['id', 'projectId', 'url', 'token']) &&
    hasAll(value, 'number', ['createdAt', 'expiresAt']) &&
    Array.isArray(value.stages)
  );
}

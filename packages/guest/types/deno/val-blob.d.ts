// In the place of Val Town's std/blob. The blobs are in the deployment's KV.

export class ValTownBlobError extends Error {}
export class ValTownBlobNotFoundError extends ValTownBlobError {}

export const blob: {
  /** It throws a `ValTownBlobNotFoundError` if there is none. */
  get(key: string): Promise<Response>;
  /** Undefined if there is none. */
  getJSON(key: string): ReturnType<Response['json']>;
  set(key: string, value: BodyInit): Promise<void>;
  setJSON(key: string, value: unknown): Promise<void>;
  delete(key: string): Promise<void>;
  list(prefix?: string): Promise<{ key: string; size: number; lastModified: string }[]>;
  copy(from: string, to: string): Promise<void>;
  move(from: string, to: string): Promise<void>;
};

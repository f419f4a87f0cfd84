import { type ComponentType, lazy } from 'react';
import { UNREACHABLE } from '../api/http.ts';

const loaders: (() => Promise<unknown>)[] = [];

/** Code that the first paint does without. */
export function later<Module>(load: () => Promise<Module>): () => Promise<Module> {
  loaders.push(load);
  return () =>
    load().catch((cause: unknown) => {
      throw new Error(UNREACHABLE, { cause });
    });
}

export function lazyPart<Props>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  const loadPart = later(load);
  return lazy(async () => ({ default: await loadPart() }));
}

/** Once the editor is up, so that exporting a project still works when the server has gone away. */
export async function preloadParts(): Promise<void> {
  await Promise.allSettled(loaders.map((load) => load()));
}

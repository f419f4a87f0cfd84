import { type ComponentType, lazy } from 'react';
import { UNREACHABLE } from '../lib/errors.ts';

const loaders: (() => Promise<unknown>)[] = [];

/** Code that the first paint does without. */
export function lazyModule<Module>(load: () => Promise<Module>): () => Promise<Module> {
  loaders.push(load);
  return () =>
    load().catch((cause: unknown) => {
      throw new Error(UNREACHABLE, { cause });
    });
}

export function lazyComponent<Props>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  const loadComponent = lazyModule(load);
  return lazy(async () => ({ default: await loadComponent() }));
}

/** Once the editor is up, so that exporting a project still works when the server has gone away. */
export async function preloadLazyModules(): Promise<void> {
  await Promise.allSettled(loaders.map((load) => load()));
}

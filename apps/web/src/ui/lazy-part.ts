import { type ComponentType, lazy } from 'react';

const loaders: (() => Promise<unknown>)[] = [];

/** Code that the first paint does without. */
export function later<Module>(load: () => Promise<Module>): () => Promise<Module> {
  loaders.push(load);
  return load;
}

export function lazyPart<Props>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  later(load);
  return lazy(async () => ({ default: await load() }));
}

/** Once the editor is up, so that exporting a project still works when the server has gone away. */
export async function preloadParts(): Promise<void> {
  for (const load of loaders) await load().catch(() => undefined);
}

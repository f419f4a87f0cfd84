import { FAILSAFE_SCHEMA, loadAll } from 'js-yaml';

/** The last document of a file. Every scalar is a string, so that version 1.10 is not 1.1. */
export function parseYaml(text: string): unknown {
  return loadAll(text, { schema: FAILSAFE_SCHEMA }).findLast(Boolean);
}

import { requireRequest, toText } from '../../engine-api.ts';
import type { FastlyConfig, ShieldSite } from './builder-contract.ts';

type Table = 'configStores' | 'secretStores' | 'acls';
type Entry<Name extends Table> = FastlyConfig[Name][number][1][number][1];

function toMaps<Value>(stores: [string, [string, Value][]][]): Map<string, Map<string, Value>> {
  return new Map(stores.map(([name, entries]) => [name, new Map(entries)]));
}

/** The project's fastly.toml. It is filled in before the program's first line runs. */
export const config = {} as { [Name in Table]: Map<string, Map<string, Entry<Name>>> } & {
  kvStores: Map<string, string>;
  places: Map<string, object>;
  defaultForLoopback: boolean;
  devices: Map<string, Record<string, unknown>>;
  shields: Map<string, ShieldSite>;
  env: Map<string, string>;
};

export function configure(given: FastlyConfig): void {
  config.configStores = toMaps(given.configStores);
  config.secretStores = toMaps(given.secretStores);
  config.acls = toMaps(given.acls);
  config.kvStores = new Map(given.kvStores.map((name) => [name, name]));
  config.places = new Map(given.geolocation.addresses);
  config.defaultForLoopback = given.geolocation.defaultForLoopback;
  config.devices = new Map(given.devices);
  config.shields = new Map(given.shields);
  config.env = new Map(given.env);
}

export interface NameRule {
  pattern: RegExp;
  /** Completes "The name must …". */
  text: string;
}

export function checkName(what: string, given: unknown, { pattern, text }: NameRule): string {
  const name = toText(given);
  if (pattern.test(name)) return name;
  throw new TypeError(`${what} must ${text}`);
}

/** Programs look for Fastly's words in the error for a missing store, so it begins with them. */
export function openStore<Store>(
  kind: string,
  stores: Map<string, Store>,
  given: unknown,
  rule: NameRule,
): Store {
  requireRequest(kind);
  const name = checkName(`The name of a ${kind}`, given, rule);
  const store = stores.get(name);
  if (store !== undefined) return store;
  throw new TypeError(
    `No ${kind} named '${name}' exists. Add it under [local_server] in fastly.toml.`,
  );
}

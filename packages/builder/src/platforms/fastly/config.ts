// Reads fastly.toml. Its `[local_server]` tables have the forms that Viceroy reads.
import type { FastlyConfig } from '@cloche/guest/fastly';
import type { KvSeed } from '../../job.ts';
import type { ConfigNode } from '../../project/config-node.ts';
import { FASTLY_MANIFEST } from '@cloche/protocol/plain';
import { readAcl, readBackend, readDevices, readGeolocation, readShield } from './network.ts';
import { type Reading, leniently, unlessAbsent } from './reading.ts';
import { readScripts } from './scripts.ts';
import { addSetup } from './setup.ts';
import { readConfigStore, readKvItems, readSecretStore, toKvSeed } from './stores.ts';
import { readToml } from '../../project/toml.ts';

/** Each under all the names that it has had. */
const TABLES = {
  backends: ['backends'],
  configStores: ['config_stores', 'dictionaries'],
  kvStores: ['kv_stores', 'object_stores', 'object_store'],
  secretStores: ['secret_stores'],
  acls: ['acls'],
  shields: ['shielding_sites'],
};
const ALSO_KNOWN = ['geolocation', 'device_detection', 'viceroy_version'];

const READ_TABLES = ['scripts', 'setup', 'local_server'];
/** They describe the package, and ask for nothing at run time. */
const DESCRIPTIVE = `authors catalog cloned_from description language manifest_version name profile
service_id`.split(/\s/);

function warnOfOtherKeys({ warnings }: Reading, manifest: ConfigNode): void {
  for (const [key, node] of manifest.entries()) {
    if (!READ_TABLES.includes(key) && !DESCRIPTIVE.includes(key))
      warnings.push(
        node.diagnostic(`${node.name} has no effect in Cloche, which reads [local_server]`),
      );
  }
}

export function readFastlyConfig(
  reading: Reading,
  entry: string,
): { config: FastlyConfig; kvSeed: KvSeed } {
  const manifest = readToml(
    FASTLY_MANIFEST,
    reading.files.get(FASTLY_MANIFEST) ?? new Uint8Array(),
  );
  const local = manifest.get('local_server');
  const known = [...Object.values(TABLES).flat(), ...ALSO_KNOWN];
  for (const [key, node] of local?.entries() ?? []) {
    if (!known.includes(key))
      reading.warnings.push(
        node.diagnostic(
          `${node.name} has no effect in Cloche, which reads ${known.slice(0, -1).join(', ')}`,
        ),
      );
  }

  warnOfOtherKeys(reading, manifest);

  const entriesOf = (table: keyof typeof TABLES): [string, ConfigNode][] =>
    TABLES[table].flatMap((key) => local?.get(key)?.entries() ?? []);
  const readEach = <Value>(
    table: keyof typeof TABLES,
    read: (name: string, node: ConfigNode) => Value,
  ): [string, Value][] =>
    entriesOf(table).flatMap(
      ([name, node]) => unlessAbsent((): [string, Value][] => [[name, read(name, node)]]) ?? [],
    );
  const config: FastlyConfig = {
    backends: readEach('backends', (_, node) => readBackend(reading, node)),
    configStores: readEach('configStores', (name, node) => readConfigStore(reading, name, node)),
    kvStores: entriesOf('kvStores').map(([name]) => name),
    secretStores: readEach('secretStores', (name, node) => readSecretStore(reading, name, node)),
    acls: readEach('acls', (_, node) => readAcl(reading, node)),
    geolocation:
      unlessAbsent(() => readGeolocation(reading, local?.get('geolocation'))) ??
      readGeolocation(reading),
    devices: unlessAbsent(() =>
      leniently(reading, () => readDevices(reading, local?.get('device_detection'))),
    ),
    shields: leniently(reading, () =>
      entriesOf('shields').map(([name, node]) => [name, readShield(node)]),
    ),
    // Those of a prebuilt program have already run.
    env: reading.prebuilt
      ? undefined
      : leniently(reading, () => readScripts(reading, manifest.get('scripts'), entry)),
  };
  const kvItems = readEach('kvStores', (name, node) => readKvItems(reading, name, node)).flatMap(
    ([, items]) => items,
  );
  addSetup(reading, manifest.get('setup'), config, kvItems);
  return { config, kvSeed: toKvSeed(reading, kvItems) };
}

import {
  CONFIG_STORE_NAME,
  type FastlyConfig,
  KV_METADATA_BYTES,
  SECRET_NAME,
  kvKeyProblem,
  kvPrefix,
} from '@cloche/guest/fastly';
import {
  STATIC_PUBLISH_CONFIG,
  kvKeyBytes,
  overLimit,
  sourceEncoding,
} from '@cloche/protocol/plain';
import type { KvSeed } from '../../job.ts';
import type { ConfigNode } from '../../project/config-node.ts';
import {
  PUBLISH_FIRST,
  type Reading,
  inlineOrJson,
  namedFile,
  namedJson,
  unlessAbsent,
  warnOfOthers,
} from './reading.ts';

const CONFIG_CHARS = { key: 255, value: 8000 };

export function readConfigStore(
  reading: Reading,
  name: string,
  store: ConfigNode,
): [string, string][] {
  if (!CONFIG_STORE_NAME.pattern.test(name))
    reading.warnings.push(
      store.diagnostic(`This store cannot be opened: its name must ${CONFIG_STORE_NAME.text}`),
    );
  return checkConfigEntries(
    inlineOrJson(reading, store.only('format', 'contents', 'file'), 'contents'),
  );
}

export function checkConfigEntries(entries: [string, ConfigNode][]): [string, string][] {
  return entries.map(([key, node]) => {
    const lengths = { key: Array.from(key).length, value: Array.from(node.string()).length };
    for (const part of ['key', 'value'] as const) {
      if (lengths[part] > CONFIG_CHARS[part])
        throw node.mistake(
          `This ${part} has ${lengths[part]} characters; the limit is ${CONFIG_CHARS[part]}`,
        );
    }
    return [key, node.string()];
  });
}

/** A store is a list of tables that each have a key, or a table that names a JSON file. */
function itemsOf(reading: Reading, store: ConfigNode): [string, ConfigNode][] {
  if (Array.isArray(store.value))
    return store.items().map((item) => [item.require('key').string(), item]);
  if (!(store.value instanceof Map) || !store.get('file'))
    throw store.mistake(
      `${store.name} must be a list of entries, or { file = "…", format = "json" }`,
    );
  store.require('format').oneOf('json');
  warnOfOthers(reading, store, ['format', 'file']);
  return namedJson(reading, store.require('file')).entries();
}

/** In a JSON file, a plain string stands for `data`. */
function sourceOf(item: ConfigNode, kinds: string[]): [kind: string, node: ConfigNode] {
  if (!(item.value instanceof Map)) return ['data', item];
  const [only, second] = item.entries().filter(([key]) => kinds.includes(key));
  if (only && !second) return only;
  throw item.mistake(
    `${item.name} needs exactly one of ${kinds.map((kind) => `"${kind}"`).join(', ')}`,
  );
}

function bytesOf(reading: Reading, [kind, node]: [string, ConfigNode]): Uint8Array {
  return kind === 'data' || kind === 'value'
    ? Buffer.from(node.string())
    : namedFile(reading, node);
}

/** A secret may be any bytes. One with a BOM that is plainly text is read as its author typed it. */
function asTyped(bytes: Uint8Array): Uint8Array {
  const text = new TextDecoder(sourceEncoding(bytes)).decode(bytes);
  const marked = /^(efbbbf|fffe|feff)/.test(bytes.subarray(0, 3).toHex());
  return marked && /^[ -~\t\r\n]+$/.test(text) ? Buffer.from(text) : bytes;
}

export function readSecretStore(
  reading: Reading,
  name: string,
  store: ConfigNode,
): FastlyConfig['secretStores'][number][1] {
  const rule = 'may have 1 to 255 letters, digits, dashes, underscores and periods';
  if (!SECRET_NAME.test(name)) throw store.mistake(`The name of a secret store ${rule}`);
  return itemsOf(reading, store).map(([key, item]) => {
    if (!SECRET_NAME.test(key)) throw item.mistake(`The key of a secret ${rule}`);
    warnOfOthers(reading, item, ['key', 'data', 'file', 'env']);
    const [kind, node] = sourceOf(item, ['data', 'file', 'env']);
    if (kind !== 'env')
      return [key, { base64: asTyped(bytesOf(reading, [kind, node])).toBase64() }];
    if (!reading.envNames.includes(node.string()))
      reading.warnings.push(
        node.diagnostic(`The project's env has no ${node.string()}, so this secret is absent`),
      );
    return [key, { env: node.string() }];
  });
}

/** A KV store's entry. Its value is under one of the keys in `sources`. */
export interface KvItem {
  store: string;
  key: string;
  node: ConfigNode;
  sources: string[];
}

export function readKvItems(reading: Reading, store: string, table: ConfigNode): KvItem[] {
  const sources = ['data', 'file', 'path'];
  const items = itemsOf(reading, table).map(([key, node]) => {
    warnOfOthers(reading, node, ['key', ...sources, 'metadata']);
    return { store, key, node, sources };
  });
  if (items.length === 0 && !Array.isArray(table.value) && reading.files.has(STATIC_PUBLISH_CONFIG))
    reading.warnings.push(table.diagnostic(`This store is empty. ${PUBLISH_FIRST}`));
  return items;
}

/** The entries of all KV stores, as they go into the deployment's own. */
export function toKvSeed(reading: Reading, items: KvItem[]): KvSeed {
  const { limits } = reading;
  let total = 0;
  return items.flatMap(({ store, key: given, node: item, sources }) => {
    const problem = kvKeyProblem(given);
    if (problem) throw item.mistake(problem);
    const key = (kvPrefix(store) + given).toWellFormed();
    const value = unlessAbsent(() => bytesOf(reading, sourceOf(item, sources)));
    if (!value) return [];
    const text = item.value instanceof Map ? item.get('metadata')?.string() : undefined;
    const metadata = text === undefined ? undefined : Buffer.from(text);
    if (metadata && metadata.length > KV_METADATA_BYTES)
      throw item.mistake(
        `The metadata is ${metadata.length} bytes; the limit is ${KV_METADATA_BYTES}`,
      );
    total += Buffer.byteLength(key) + value.length + (metadata?.length ?? 0);
    for (const [what, bytes, limit] of [
      ['The key is', kvKeyBytes(key), 'KV_KEY_BYTES'],
      ['The value is', value.length, 'KV_VALUE_BYTES'],
      ['With this entry, the stores hold', total, 'KV_STORE_BYTES'],
    ] as const) {
      if (bytes > limits[limit])
        throw item.mistake(overLimit(`${what} ${bytes} bytes`, limits, limit));
    }
    return { key, value, metadata };
  });
}

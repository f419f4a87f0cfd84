import {
  type Bytes,
  decodeText,
  encodeText,
  isObject,
  toText,
  variables,
  viewBytes,
} from '../../engine-api.ts';
import { SECRET_NAME } from './builder-contract.ts';
import { type NameRule, checkName, config, openStore } from './config.ts';
import { INTERNAL, defineInterface, refuseConstruction } from './interfaces.ts';
import { fromBase64 } from './values.ts';

const NAME: NameRule = {
  pattern: SECRET_NAME,
  text: 'have 1 to 255 letters, digits, dashes, underscores and periods',
};

export let isSecret: (value: unknown) => boolean;

export class SecretStoreEntry {
  #bytes: Bytes;

  static {
    isSecret = (value) => isObject(value) && #bytes in value;
  }

  constructor(key: unknown, bytes: Bytes) {
    refuseConstruction('SecretStoreEntry', key);
    this.#bytes = bytes;
  }

  plaintext(): string {
    return decodeText(this.#bytes);
  }

  rawBytes(): Bytes {
    return this.#bytes.slice();
  }
}

export class SecretStore {
  #secrets: Map<string, { base64: string } | { env: string }>;

  static fromBytes(given: unknown): SecretStoreEntry {
    const bytes = viewBytes(given);
    if (!bytes) throw new TypeError('SecretStore.fromBytes takes an ArrayBuffer or a view of one');
    return new SecretStoreEntry(INTERNAL, bytes.slice());
  }

  constructor(name: unknown) {
    this.#secrets = openStore('SecretStore', config.secretStores, name, NAME);
  }

  /** It throws for a key that cannot be made text, and rejects for one that is not allowed. */
  get(key: unknown): Promise<SecretStoreEntry | null> {
    return this.#find(toText(key));
  }

  async #find(key: string): Promise<SecretStoreEntry | null> {
    const secret = this.#secrets.get(checkName('A SecretStore key', key, NAME));
    if (!secret) return null;
    if ('base64' in secret) return new SecretStoreEntry(INTERNAL, fromBase64(secret.base64));
    const value = variables.get(secret.env);
    return value === undefined ? null : new SecretStoreEntry(INTERNAL, encodeText(value));
  }
}

defineInterface('SecretStoreEntry', SecretStoreEntry, {
  members: { plaintext: 0, rawBytes: 0 },
  tagged: false,
});
defineInterface('SecretStore', SecretStore, {
  length: 1,
  statics: { fromBytes: 1 },
  members: { get: 1 },
  tagged: false,
});

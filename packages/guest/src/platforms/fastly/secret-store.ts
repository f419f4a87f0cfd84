import { type Bytes, decodeText, encodeText, variables, viewBytes } from '../../engine-api.ts';
import { SECRET_NAME } from './builder-contract.ts';
import { type NameRule, checkName, config, openStore } from './config.ts';
import { fromBase64 } from './values.ts';

const NAME: NameRule = {
  pattern: SECRET_NAME,
  text: 'have 1 to 255 letters, digits, dashes, underscores and periods',
};

export class SecretStoreEntry {
  #bytes: Bytes;

  constructor(bytes: Bytes) {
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
    return new SecretStoreEntry(bytes.slice());
  }

  constructor(name: unknown) {
    this.#secrets = openStore('SecretStore', config.secretStores, name, NAME);
  }

  async get(key: unknown): Promise<SecretStoreEntry | null> {
    const secret = this.#secrets.get(checkName('A SecretStore key', key, NAME));
    if (!secret) return null;
    if ('base64' in secret) return new SecretStoreEntry(fromBase64(secret.base64));
    const value = variables.get(secret.env);
    return value === undefined ? null : new SecretStoreEntry(encodeText(value));
  }
}

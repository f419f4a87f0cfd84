// Opening a store that fastly.toml does not have throws a TypeError. Top-level code cannot open any.

interface FastlyStoredBody {
  readonly body: ReadableStream<Uint8Array<ArrayBuffer>>;
  readonly bodyUsed: boolean;
  text(): Promise<string>;
  json(): Promise<object>;
  arrayBuffer(): Promise<ArrayBuffer>;
}

declare module 'fastly:config-store' {
  /** From `[local_server.config_stores]`. */
  export class ConfigStore {
    constructor(name: string);
    get(key: string): string | null;
  }
}

declare module 'fastly:dictionary' {
  /** @deprecated It is another name for ConfigStore. */
  export class Dictionary {
    constructor(name: string);
    get(key: string): string | null;
  }
}

declare module 'fastly:secret-store' {
  /** From `[local_server.secret_stores]`. */
  export class SecretStore {
    static fromBytes(bytes: ArrayBuffer | ArrayBufferView): SecretStoreEntry;
    constructor(name: string);
    get(key: string): Promise<SecretStoreEntry | null>;
  }

  export class SecretStoreEntry {
    private constructor();
    plaintext(): string;
    rawBytes(): Uint8Array<ArrayBuffer>;
  }
}

declare module 'fastly:kv-store' {
  export interface KVStoreEntry extends FastlyStoredBody {
    /** For the `gen` of a put. Fastly's own SDK does not have this method. */
    generation(): number;
    metadata(): Uint8Array<ArrayBuffer> | null;
    /** Throws if the metadata is not UTF-8. */
    metadataText(): string | null;
  }

  /** From `[local_server.kv_stores]`. The KV tab shows its keys behind the store's name and a slash. */
  export class KVStore {
    constructor(name: string);
    get(key: string): Promise<KVStoreEntry | null>;
    put(
      key: string,
      value: BodyInit,
      options?: {
        /** At most 1,000 bytes. */
        metadata?: string | ArrayBuffer | ArrayBufferView;
        /** In seconds. */
        ttl?: number;
        /** `add` rejects if the key exists. */
        mode?: 'overwrite' | 'add' | 'append' | 'prepend';
        /** Rejects if the key exists with another generation. */
        gen?: number;
      },
    ): Promise<undefined>;
    delete(key: string): Promise<undefined>;
    list(options?: {
      prefix?: string;
      limit?: number;
      cursor?: string;
      noSync?: boolean;
    }): Promise<{ list: string[]; cursor: string | undefined }>;
  }
}

declare module 'fastly:acl' {
  /** From `[local_server.acls]`. */
  export class Acl {
    private constructor();
    static open(name: string): Acl;
    /** The entry with the longest prefix that has the address. */
    lookup(address: string): Promise<{ action: 'ALLOW' | 'BLOCK'; prefix: string } | null>;
  }
}

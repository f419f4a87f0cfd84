import { CONFIG_STORE_NAME } from './builder-contract.ts';
import { type NameRule, checkName, config, openStore } from './config.ts';
import { defineInterface } from './interfaces.ts';

export const ANY_NAME: NameRule = { pattern: /^[^]{1,255}$/, text: 'have 1 to 255 characters' };

class Store {
  #kind: string;
  #entries: Map<string, string>;

  constructor(kind: string, name: unknown) {
    this.#kind = kind;
    this.#entries = openStore(kind, config.configStores, name, CONFIG_STORE_NAME);
  }

  get(key: unknown): string | null {
    return this.#entries.get(checkName(`A ${this.#kind} key`, key, ANY_NAME)) ?? null;
  }
}

export class ConfigStore extends Store {
  constructor(name: unknown) {
    super('ConfigStore', name);
  }
}

export class Dictionary extends Store {
  constructor(name: unknown) {
    super('Dictionary', name);
  }
}

const SHAPE = { length: 1, members: { get: 1 }, tagged: false };
defineInterface('ConfigStore', ConfigStore, SHAPE);
defineInterface('Dictionary', Dictionary, SHAPE);

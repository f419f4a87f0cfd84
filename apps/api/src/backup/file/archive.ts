import { DatabaseSync, type SQLInputValue, type StatementSync } from 'node:sqlite';

/** The tables that a backup carries, each after those that it refers to. */
export const CARRIED_TABLES = [
  'deployments',
  'counters',
  'contents',
  'schedules',
  'asset_chunks',
  'kv',
  'events',
  'ended',
  'shares',
  'banned_shares',
  'blocks',
] as const;

export type Table = (typeof CARRIED_TABLES)[number];

/** The cache fills again by itself, no request outlives a restore, and that works out the totals. */
export const OMITTED_TABLES = [
  'cache',
  'cache_contents',
  'cache_tags',
  'old_versions',
  'old_contents',
  'share_total',
];

/** Deletes what updates have replaced, with the files that only those versions had. */
export const DROP_OLD_VERSIONS = `
  DELETE FROM asset_chunks WHERE deployment IN (SELECT deployment FROM old_versions)
    AND deployment || ' ' || path NOT IN (
      SELECT deployment || ' ' || coalesce(value ->> 'storedAs', value ->> 'path')
      FROM contents, json_each(assets));
  DELETE FROM old_contents;
  DELETE FROM old_versions`;

/** How many of each thing a backup or a store holds. */
export interface Counts {
  deployments: number;
  ended: number;
  shares: number;
  bannedShares: number;
  blocks: number;
}

/** The table of each thing that is counted, and the column that names one. */
export const COUNTED: Record<keyof Counts, { table: Table; key: string }> = {
  deployments: { table: 'deployments', key: 'id' },
  ended: { table: 'ended', key: 'id' },
  shares: { table: 'shares', key: 'id' },
  bannedShares: { table: 'banned_shares', key: 'id' },
  blocks: { table: 'blocks', key: 'client' },
};

export const KINDS = Object.keys(COUNTED) as (keyof Counts)[];

export function countEach(count: (kind: keyof Counts) => number): Counts {
  return {
    deployments: count('deployments'),
    ended: count('ended'),
    shares: count('shares'),
    bannedShares: count('bannedShares'),
    blocks: count('blocks'),
  };
}

export function tablesOf(database: DatabaseSync): string[] {
  const sql = "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite_%'";
  return database
    .prepare(sql)
    .all()
    .map((row) => String(row.name));
}

/** It takes any schema, so an older database need not be migrated for it. */
export function countsOf(database: DatabaseSync): Counts {
  const tables = tablesOf(database);
  return countEach((kind) => {
    const { table } = COUNTED[kind];
    if (!tables.includes(table)) return 0;
    return Number(database.prepare(`SELECT count(*) AS n FROM ${table}`).get()?.n);
  });
}

/** The database inside a backup, as a private file while it is being written or restored. */
export class Archive implements Disposable {
  readonly path: string;
  readonly database: DatabaseSync;
  #statements = new Map<string, StatementSync>();

  constructor(path: string) {
    this.path = path;
    this.database = new DatabaseSync(path);
  }

  /** The file is thrown away after any failure, so it needs no journal. What is deleted is wiped. */
  makeWritable(): void {
    this.database.exec(
      'PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA secure_delete = ON',
    );
  }

  run(sql: string, ...values: SQLInputValue[]): number {
    return Number(this.#prepare(sql).run(...values).changes);
  }

  /** The first column of the first row. */
  number(sql: string, ...values: SQLInputValue[]): number {
    return Number(Object.values(this.#prepare(sql).get(...values) ?? {})[0] ?? 0);
  }

  each<Row>(sql: string, ...values: SQLInputValue[]): Iterable<Row> {
    return this.#prepare(sql).iterate(...values) as Iterable<Row>;
  }

  /** A row that is there already stays, since Redis's scans may give an item twice. */
  insert(table: Table, row: Record<string, SQLInputValue | undefined>): number {
    const columns = Object.keys(row);
    // An empty view can be bound as NULL.
    const isEmpty = (value: unknown): boolean => value instanceof Uint8Array && value.length === 0;
    const values = Object.values(row).map((value) => value ?? null);
    const marks = values.map((value) => (isEmpty(value) ? "coalesce(?, x'')" : '?'));
    return this.run(
      `INSERT INTO ${table} (${columns.join()}) VALUES (${marks.join()}) ON CONFLICT DO NOTHING`,
      ...values,
    );
  }

  /** Works out each total from the rows that it counts. */
  recount(): void {
    this.database.exec(`
      UPDATE counters SET cache_bytes = 0, kv_bytes = (
        SELECT total(length(key) + length(value) + coalesce(length(metadata), 0))
        FROM kv WHERE kv.deployment = counters.deployment);
      UPDATE share_total SET bytes = (SELECT total(bytes) FROM shares)`);
  }

  [Symbol.dispose](): void {
    if (this.database.isOpen) this.database.close();
  }

  #prepare(sql: string): StatementSync {
    return this.#statements.getOrInsertComputed(sql, () => this.database.prepare(sql));
  }
}

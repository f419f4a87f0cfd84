import type { DatabaseSync } from 'node:sqlite';

/** "Clch", which marks a file as ours. */
export const APPLICATION_ID = 0x436c_6368;

/** Entry N takes the schema from version N to N + 1. A released entry never changes. */
export const MIGRATIONS = [
  `CREATE TABLE deployments (
     id TEXT PRIMARY KEY,
     token_hash BLOB NOT NULL,
     language TEXT NOT NULL,
     created_at INTEGER NOT NULL,
     expires_at INTEGER NOT NULL
   ) STRICT, WITHOUT ROWID;
   CREATE INDEX deployments_by_expiry ON deployments (expires_at);

   -- Apart from the large columns, since a row is rewritten whole.
   CREATE TABLE counters (
     deployment TEXT PRIMARY KEY REFERENCES deployments ON DELETE CASCADE,
     kv_bytes INTEGER NOT NULL DEFAULT 0,
     last_seq INTEGER NOT NULL DEFAULT 0
   ) STRICT, WITHOUT ROWID;

   CREATE TABLE contents (
     deployment TEXT PRIMARY KEY REFERENCES deployments ON DELETE CASCADE,
     env TEXT NOT NULL,
     assets TEXT NOT NULL,
     artifact_format TEXT,
     code BLOB,
     source_map TEXT
   ) STRICT;

   CREATE TABLE asset_chunks (
     deployment TEXT NOT NULL REFERENCES deployments ON DELETE CASCADE,
     path TEXT NOT NULL,
     position INTEGER NOT NULL,
     bytes BLOB NOT NULL,
     PRIMARY KEY (deployment, path, position)
   ) STRICT;

   CREATE TABLE kv (
     deployment TEXT NOT NULL REFERENCES deployments ON DELETE CASCADE,
     key BLOB NOT NULL,
     expires_at INTEGER,
     value BLOB NOT NULL,
     PRIMARY KEY (deployment, key)
   ) STRICT;
   CREATE INDEX kv_by_expiry ON kv (deployment, expires_at) WHERE expires_at IS NOT NULL;

   CREATE TABLE events (
     deployment TEXT NOT NULL REFERENCES deployments ON DELETE CASCADE,
     seq INTEGER NOT NULL,
     json TEXT NOT NULL,
     PRIMARY KEY (deployment, seq)
   ) STRICT;

   CREATE TABLE ended (
     id TEXT PRIMARY KEY,
     ended_at INTEGER NOT NULL,
     last_seq INTEGER NOT NULL
   ) STRICT, WITHOUT ROWID;
   CREATE INDEX ended_by_time ON ended (ended_at);

   CREATE TABLE shares (
     id TEXT PRIMARY KEY,
     created_at INTEGER NOT NULL,
     bytes INTEGER NOT NULL,
     format TEXT NOT NULL,
     json BLOB NOT NULL
   ) STRICT;

   CREATE TABLE share_total (bytes INTEGER NOT NULL) STRICT;
   INSERT INTO share_total VALUES (0);
   -- So that an operator who takes a share down by hand gets its room back.
   CREATE TRIGGER share_removed AFTER DELETE ON shares
   BEGIN UPDATE share_total SET bytes = bytes - old.bytes; END;`,

  `ALTER TABLE contents ADD COLUMN site_rules TEXT;
   ALTER TABLE kv ADD COLUMN metadata BLOB;
   ALTER TABLE counters ADD COLUMN cache_bytes INTEGER NOT NULL DEFAULT 0;

   -- Apart from the contents, since each hit rewrites its row.
   CREATE TABLE cache (
     deployment TEXT NOT NULL REFERENCES deployments ON DELETE CASCADE,
     key TEXT NOT NULL,
     size INTEGER NOT NULL,
     expires_at INTEGER NOT NULL,
     used_at INTEGER NOT NULL,
     hits INTEGER NOT NULL,
     purged INTEGER NOT NULL,
     PRIMARY KEY (deployment, key)
   ) STRICT, WITHOUT ROWID;
   CREATE INDEX cache_by_expiry ON cache (deployment, expires_at);
   CREATE INDEX cache_by_use ON cache (deployment, used_at);
   CREATE TRIGGER cache_added AFTER INSERT ON cache
   BEGIN UPDATE counters SET cache_bytes = cache_bytes + new.size WHERE deployment = new.deployment; END;
   CREATE TRIGGER cache_removed AFTER DELETE ON cache
   BEGIN UPDATE counters SET cache_bytes = cache_bytes - old.size WHERE deployment = old.deployment; END;

   CREATE TABLE cache_contents (
     deployment TEXT NOT NULL,
     key TEXT NOT NULL,
     head TEXT NOT NULL,
     body BLOB NOT NULL,
     PRIMARY KEY (deployment, key),
     FOREIGN KEY (deployment, key) REFERENCES cache ON DELETE CASCADE
   ) STRICT;

   CREATE TABLE cache_tags (
     deployment TEXT NOT NULL,
     key TEXT NOT NULL,
     tag TEXT NOT NULL,
     PRIMARY KEY (deployment, key, tag),
     FOREIGN KEY (deployment, key) REFERENCES cache ON DELETE CASCADE
   ) STRICT, WITHOUT ROWID;
   CREATE INDEX cache_by_tag ON cache_tags (deployment, tag);`,

  `ALTER TABLE deployments ADD COLUMN client TEXT;
   ALTER TABLE counters ADD COLUMN requests INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE counters ADD COLUMN cpu_ms REAL NOT NULL DEFAULT 0;

   -- The version is null until the first update.
   ALTER TABLE deployments ADD COLUMN version INTEGER;
   ALTER TABLE contents ADD COLUMN former_secrets TEXT;
   ALTER TABLE contents ADD COLUMN seed_hash TEXT;

   -- What updates have replaced. Their files stay in asset_chunks.
   CREATE TABLE old_versions (
     deployment TEXT NOT NULL REFERENCES deployments ON DELETE CASCADE,
     version INTEGER NOT NULL,
     kept_until INTEGER NOT NULL,
     PRIMARY KEY (deployment, version)
   ) STRICT, WITHOUT ROWID;

   -- Apart from the time, since that is rewritten while a version is in use.
   CREATE TABLE old_contents (
     deployment TEXT NOT NULL,
     version INTEGER NOT NULL,
     files TEXT NOT NULL,
     artifact_format TEXT,
     code BLOB,
     source_map TEXT,
     PRIMARY KEY (deployment, version),
     FOREIGN KEY (deployment, version) REFERENCES old_versions ON DELETE CASCADE
   ) STRICT;

   -- Both are set if the operator ended it.
   ALTER TABLE ended ADD COLUMN reason TEXT;
   ALTER TABLE ended ADD COLUMN token_hash BLOB;

   -- Only for deployments that have any. The alarm is null when no run is left.
   CREATE TABLE schedules (
     deployment TEXT PRIMARY KEY REFERENCES deployments ON DELETE CASCADE,
     list TEXT NOT NULL,
     alarm_at INTEGER
   ) STRICT;
   CREATE INDEX schedules_by_alarm ON schedules (alarm_at) WHERE alarm_at IS NOT NULL;

   CREATE TABLE banned_shares (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

   CREATE TABLE blocks (
     client TEXT PRIMARY KEY,
     reason TEXT,
     created_at INTEGER NOT NULL,
     expires_at INTEGER
   ) STRICT, WITHOUT ROWID;`,
];

function pragma(database: DatabaseSync, name: string): number {
  return Number(database.prepare(`PRAGMA ${name}`).get()?.[name]);
}

/** Throws if the file is not one that this version can bring up to date. It only reads. */
export function checkVersion(database: DatabaseSync, migrations = MIGRATIONS): void {
  const version = pragma(database, 'user_version');
  if (
    pragma(database, 'schema_version') > 0 &&
    pragma(database, 'application_id') !== APPLICATION_ID
  ) {
    throw new Error('it is not a Cloche database');
  }
  if (version > migrations.length) {
    throw new Error(
      `a newer Cloche wrote it (schema ${version}; this one knows up to ${migrations.length}). Upgrade Cloche, or use another CLOCHE_DATA_DIR`,
    );
  }
}

/** All steps or none. */
export function migrate(database: DatabaseSync, migrations = MIGRATIONS): void {
  const steps = migrations.slice(pragma(database, 'user_version'));
  if (steps.length === 0) return;
  try {
    database.exec(`BEGIN IMMEDIATE; ${steps.join('\n')};
      PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}; COMMIT`);
  } finally {
    if (database.isTransaction) database.exec('ROLLBACK');
  }
}

import { closeSync, openSync } from 'node:fs';
import { DatabaseSync, type SQLInputValue, type StatementSync } from 'node:sqlite';
import { RoundRobin } from '@cloche/common/round-robin';
import { ClocheError } from '@cloche/protocol';
import { checkVersion, migrate } from './migrations.ts';

const SQLITE_BUSY = 5;
const SQLITE_IOERR = 10;
const SQLITE_FULL = 13;
/** A batch is committed when it has taken this long, so that requests are served in between. */
const BATCH_MS = 4;
/** How writes wait while another program, such as the `sqlite3` shell, holds the write lock. */
const LOCK_WAIT = { retryMs: 10, totalMs: 2000 };

/** A commit is in the kernel's hands before it returns, so it survives the process being killed. */
const SETTINGS = `
  PRAGMA auto_vacuum = INCREMENTAL;
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = NORMAL;
  PRAGMA foreign_keys = ON;
  PRAGMA secure_delete = FAST;
  PRAGMA temp_store = MEMORY;
  PRAGMA journal_size_limit = 8388608`;

/** Keeps writes within a limit on disk space. */
export interface WriteBound {
  beforeBatch(): void;
  /** Does the work, or throws if there is no room for it. */
  fit<Result>(work: () => Result): Result;
}

interface Job {
  work(): unknown;
  resolve(result: never): void;
  reject(error: unknown): void;
}

function codeOf(error: unknown): number {
  return ((error as { errcode?: number }).errcode ?? 0) & 0xff;
}

/** Whether another connection holds a lock that was needed. */
export function isBusy(error: unknown): boolean {
  return codeOf(error) === SQLITE_BUSY;
}

function translate(error: unknown): unknown {
  if (isBusy(error)) {
    const message = "Another program has locked the server's database, so this was not stored";
    return new ClocheError('OVERLOADED', message, { cause: error });
  }
  const code = codeOf(error);
  if (code !== SQLITE_FULL && code !== SQLITE_IOERR) return error;
  const reason = code === SQLITE_FULL ? 'is full' : 'is full or failing';
  return new ClocheError('STORAGE_FULL', `The server's disk ${reason}, so this was not stored`, {
    cause: error,
  });
}

function inspect(path: string): void {
  // Read-only, since merely closing a writable connection may fold the log into the file.
  using database = new DatabaseSync(path, { readOnly: true });
  checkVersion(database);
}

/** One connection. Writes that arrive together share a commit, and each is atomic by itself. */
export class Database {
  bound: WriteBound | undefined;
  #database: DatabaseSync;
  #statements = new Map<string, StatementSync>();
  #queue = new RoundRobin<Job>();
  #lockedSince: number | undefined;

  constructor(path: string) {
    // It holds users' secrets. SQLite gives its log files the same mode.
    closeSync(openSync(path, 'a', 0o600));
    inspect(path);
    this.#database = new DatabaseSync(path, { timeout: 1000 });
    this.#database.exec(SETTINGS);
    migrate(this.#database);
    // SQLite waits for a lock by sleeping, which would stop every request.
    this.#database.exec('PRAGMA busy_timeout = 0');
  }

  exec(sql: string): void {
    this.#database.exec(sql);
  }

  run(sql: string, ...values: SQLInputValue[]): number {
    return Number(this.#prepare(sql).run(...values).changes);
  }

  one<Row>(sql: string, ...values: SQLInputValue[]): Row | undefined {
    return this.#prepare(sql).get(...values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: SQLInputValue[]): Row[] {
    return this.#prepare(sql).all(...values) as Row[];
  }

  each<Row>(sql: string, ...values: SQLInputValue[]): Iterable<Row> {
    return this.#prepare(sql).iterate(...values) as Iterable<Row>;
  }

  /** Resolves once the change is committed. Deployments take turns, so a flood delays only its own. */
  write<Result>(account: string, work: () => Result): Promise<Result> {
    const { bound } = this;
    return this.writeAlways(account, bound ? () => bound.fit(work) : work);
  }

  /** For what gives room back, or stops its use. The limit on disk space does not refuse it. */
  writeAlways<Result>(account: string, work: () => Result): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#queue.empty) setImmediate(() => this.#flush());
      this.#queue.add(account, { work, resolve, reject });
    });
  }

  /** Sees every write that the account asked for before it. */
  async read<Result>(account: string, work: () => Result): Promise<Result> {
    return this.#queue.has(account) ? this.writeAlways(account, work) : work();
  }

  /** Moves the log into the file and empties it. Gives false while another connection is in the way. */
  checkpoint(): boolean {
    return this.all<{ busy: number }>('PRAGMA wal_checkpoint(TRUNCATE)')[0]?.busy === 0;
  }

  close(): void {
    // Nothing else is left to do, so the last writes may sleep for their lock.
    if (!this.#queue.empty) this.#database.exec(`PRAGMA busy_timeout = ${LOCK_WAIT.retryMs}`);
    while (!this.#queue.empty) this.#flush();
    this.#database.close();
  }

  #prepare(sql: string): StatementSync {
    return this.#statements.getOrInsertComputed(sql, () => this.#database.prepare(sql));
  }

  #flush(): void {
    if (this.#queue.empty) return;
    const batch: Job[] = [];
    try {
      this.#commit(this.#takeJobs(batch));
      this.#lockedSince = undefined;
    } catch (error) {
      if (batch.length === 0 && isBusy(error) && this.#waitForLock()) return;
      // One large write may have filled the disk. The others get a commit each.
      for (const job of batch.length > 0 ? batch : this.#takeJobs([])) this.#commitAlone(job);
    }
    if (this.#queue.empty) this.#lockedSince = undefined;
    else setImmediate(() => this.#flush());
  }

  /** Plans another try, unless the writes have waited long enough. */
  #waitForLock(): boolean {
    this.#lockedSince ??= performance.now();
    if (performance.now() - this.#lockedSince > LOCK_WAIT.totalMs) return false;
    setTimeout(() => this.#flush(), LOCK_WAIT.retryMs);
    return true;
  }

  *#takeJobs(taken: Job[]): Generator<Job> {
    const deadline = performance.now() + BATCH_MS;
    for (let job = this.#queue.take(); job; job = this.#queue.take()) {
      taken.push(job);
      yield job;
      if (performance.now() > deadline) return;
    }
  }

  #commitAlone(job: Job): void {
    try {
      this.#commit([job]);
    } catch (error) {
      job.reject(translate(error));
    }
  }

  #commit(jobs: Iterable<Job>): void {
    this.bound?.beforeBatch();
    const outcomes: (() => void)[] = [];
    try {
      this.run('BEGIN IMMEDIATE');
      for (const job of jobs) outcomes.push(this.#attempt(job));
      this.run('COMMIT');
    } finally {
      if (this.#database.isOpen && this.#database.isTransaction) this.run('ROLLBACK');
    }
    for (const settle of outcomes) settle();
  }

  #attempt(job: Job): () => void {
    this.run('SAVEPOINT job');
    try {
      const result = job.work();
      this.run('RELEASE job');
      return () => job.resolve(result as never);
    } catch (error) {
      if (!(error instanceof ClocheError)) throw error;
      this.run('ROLLBACK TO job');
      this.run('RELEASE job');
      return () => job.reject(error);
    }
  }
}

// The server as a process: the only file that reads the environment or handles signals.
import { flushCompileCache } from 'node:module';
import { pino } from 'pino';
import { type Config, StartupError, readConfig } from './config/config.ts';
import { startServer } from './lifecycle.ts';
import { createLogOutput } from './observe/log-output.ts';
import { keepMemoryTight } from './process-memory.ts';

/** A failing disk fails every write the same way. */
const REPEAT_QUIET_MS = 5000;

/** Gives the editor's URL. */
async function run(config: Config): Promise<string> {
  const output = createLogOutput();
  const logger = pino(
    {
      level: config.logLevel ?? (process.stderr.isTTY ? 'warn' : 'info'),
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    output,
  );
  let last = { message: '', at: 0 };
  function report(error: unknown, requestId?: string): void {
    if (String(error) === last.message && Date.now() - last.at < REPEAT_QUIET_MS) return;
    last = { message: String(error), at: Date.now() };
    logger.error({ err: error, requestId });
    output.flush();
  }

  const server = await startServer(config, report, logger);
  // Node would write it only at a clean exit, and a start without it loads the type stripper for good.
  flushCompileCache();
  let stopping: Promise<void> | undefined;
  // Ctrl+C arrives several times, from the terminal and from each process that started this one.
  const stop = (): void => void (stopping ??= server.stop().then(() => process.exit(0)));
  process.on('SIGTERM', stop).on('SIGINT', stop).on('SIGBREAK', stop);
  process.on('unhandledRejection', (error) => report(error));
  const { hosts, reset } = server.services;
  logger.info({ url: hosts.editorOrigin, reset }, 'started');
  return hosts.editorOrigin;
}

/** Resolves when the server listens, or with the operator's mistake that kept it from starting. */
export async function serve(args: string[]): Promise<{ url: string } | { problem: string }> {
  // Guests' crypto takes up to two of these threads for each worker, and compression needs some too.
  process.env.UV_THREADPOOL_SIZE ??= '24';
  keepMemoryTight();
  try {
    return { url: await run(readConfig(process.env, args)) };
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    return { problem: `Cloche cannot start. ${error.message}` };
  }
}

// The server's entry: the only file that reads the environment or handles signals.
import { pino } from 'pino';
import { StartupError, readConfig } from './config/config.ts';
import { startServer } from './start.ts';

/** A failing disk fails every write the same way. */
const REPEAT_QUIET_MS = 5000;

// Guests' crypto takes up to two of these threads for each worker, and compression needs some too.
process.env.UV_THREADPOOL_SIZE ??= '24';

const logger = pino({ base: undefined, timestamp: pino.stdTimeFunctions.isoTime }, process.stderr);
let last = { message: '', at: 0 };

function report(error: unknown): void {
  if (String(error) === last.message && Date.now() - last.at < REPEAT_QUIET_MS) return;
  last = { message: String(error), at: Date.now() };
  logger.error(error);
}

try {
  const server = await startServer(readConfig(process.env, process.argv.slice(2)), report);
  let stopping: Promise<void> | undefined;
  // Ctrl+C arrives several times, from the terminal and from each process that started this one.
  const stop = (): void => void (stopping ??= server.stop().then(() => process.exit(0)));
  process.on('SIGTERM', stop).on('SIGINT', stop).on('unhandledRejection', report);
  console.log(`Cloche is running at ${server.services.hosts.editorOrigin}`);
} catch (error) {
  if (!(error instanceof StartupError)) throw error;
  console.error(`Cloche cannot start. ${error.message}`);
  process.exitCode = 1;
}

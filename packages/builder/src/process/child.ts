// The entry of a build process. It takes one task at a time from its parent.
import { flushCompileCache } from 'node:module';
import { ClocheError, type ErrorBody } from '@cloche/protocol';
import type { Library, LibrarySettings } from '../packages/library.ts';
import { type Task, perform } from './tasks.ts';

export type TaskReply = { result: unknown } | ErrorBody | { crash: string };
export type ToChild = { task: Task } | { settings: LibrarySettings };
export type FromChild = TaskReply | 'needs-settings';

const settings = Promise.withResolvers<LibrarySettings>();
let library: Promise<Library> | undefined;

function send(message: FromChild): void {
  process.send?.(message);
}

/** Asking npm for its settings and loading an HTTP client take a moment, which most builds are spared. */
function openLibrary(): Promise<Library> {
  if (!library) send('needs-settings');
  return (library ??= import('../packages/library.ts').then(
    async ({ Library }) => new Library(await settings.promise),
  ));
}

async function attempt(task: Task): Promise<void> {
  try {
    send({ result: await perform(task, openLibrary) });
  } catch (error) {
    send(error instanceof ClocheError ? error.toBody() : { crash: String(error) });
  }
  // Node would write it at exit, but this process ends by being killed.
  flushCompileCache();
  await library?.then((opened) => opened.tidy()).catch(() => {});
}

process.on('message', (message: ToChild) => {
  if ('settings' in message) settings.resolve(message.settings);
  else void attempt(message.task);
});
// The compilers that it started are in its process group, and must not outlive a killed server.
process.on('disconnect', () =>
  process.platform === 'win32' ? process.exit() : process.kill(0, 'SIGKILL'),
);

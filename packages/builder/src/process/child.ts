// The entry of a build process. It takes one task at a time from its parent.
import { flushCompileCache } from 'node:module';
import { ignore } from '@cloche/common/ignore';
import { ClocheError, type ErrorBody } from '@cloche/protocol/plain';
import { askForRoomWith } from '../disk-cache.ts';
import type { PackageStore, PackageStoreSettings } from '../packages/package-store.ts';
import type { RoomAnswer, RoomMessage } from './cache-room.ts';
import { type Crash, crashOfError } from './crash.ts';
import { type Task, perform } from './tasks.ts';

export type TaskReply = { result: unknown } | ErrorBody | Crash;
export type ToChild = { task: Task } | { settings: PackageStoreSettings } | RoomAnswer;
export type FromChild = TaskReply | RoomMessage | 'needs-settings';

const settings = Promise.withResolvers<PackageStoreSettings>();
let store: Promise<PackageStore> | undefined;

function send(message: FromChild): void {
  process.send?.(message);
}

const waitingForRoom = new Map<number, (granted: boolean) => void>();
let lastTicket = 0;

// Only the server knows what all processes together have on the disk.
askForRoomWith(async (wantsBytes, write) => {
  const ticket = ++lastTicket;
  const granted = await new Promise<boolean>((resolve) => {
    waitingForRoom.set(ticket, resolve);
    send({ ticket, wantsBytes });
  });
  waitingForRoom.delete(ticket);
  if (granted) await write().finally(() => send({ ticket, written: true }));
});

/** Asking npm for its settings and loading an HTTP client take a moment, which most builds are spared. */
function openPackageStore(): Promise<PackageStore> {
  if (!store) send('needs-settings');
  return (store ??= import('../packages/package-store.ts').then(
    async ({ PackageStore }) => new PackageStore(await settings.promise),
  ));
}

async function attempt(task: Task): Promise<void> {
  try {
    send({ result: await perform(task, openPackageStore) });
  } catch (error) {
    send(error instanceof ClocheError ? error.toBody() : crashOfError(error));
  }
  // Node would write it at exit, but this process ends by being killed.
  flushCompileCache();
  await store?.then((opened) => opened.tidy()).catch(ignore);
}

process.on('message', (message: ToChild) => {
  if ('settings' in message) settings.resolve(message.settings);
  else if ('ticket' in message) waitingForRoom.get(message.ticket)?.(message.granted);
  else void attempt(message.task);
});
// The compilers that it started are in its process group, and must not outlive a killed server.
process.on('disconnect', () =>
  process.platform === 'win32' ? process.exit() : process.kill(0, 'SIGKILL'),
);

import { ClocheError, type ShareRequest } from '@cloche/protocol';
import { shareBanned } from '../store/refusals.ts';
import type { ShareStore } from '../store/store.ts';
import { type ShareRecord, joinRecords, projectIdOf, toRecords } from './records.ts';

/** Gives the share's id. `charge` is told how many bytes are new, and may refuse them. */
export async function addShare(
  store: ShareStore,
  request: ShareRequest,
  charge: (bytes: number) => Promise<void>,
): Promise<string> {
  const { project, label } = await toRecords(request);
  const added: ShareRecord[] = [];
  if (!(await store.find(project.id))) {
    if (await store.isBanned(project.id)) throw shareBanned();
    added.push(project);
  }
  if (label && !(await store.find(label.id))) added.push(label);
  if (added.length > 0) await charge(added.reduce((sum, { bytes }) => sum + bytes, 0));
  for (const { id, json, bytes, format } of added) await store.add(id, json, bytes, format);
  return (label ?? project).id;
}

/** As JSON. */
export async function findShare(store: ShareStore, id: string): Promise<Buffer> {
  const projectId = projectIdOf(id);
  const found = await store.find(id);
  if (found && id === projectId) return Buffer.from(found);
  const project = found && (await store.find(projectId));
  if (found && project) return joinRecords(found, project);
  throw new ClocheError(
    'NOT_FOUND',
    (await store.isBanned(projectId))
      ? "The server's operator has removed this share."
      : 'There is no share with this link. Check that it was copied whole.',
  );
}

/** Removes and bans the files, which ends their links under every name. Gives the bytes freed. */
export async function removeShare(store: ShareStore, id: string): Promise<number> {
  const projectId = projectIdOf(id);
  if (!(await store.find(id))) {
    const state = (await store.isBanned(projectId)) ? 'has been removed already' : 'does not exist';
    throw new ClocheError('NOT_FOUND', `The share ${id} ${state}`);
  }
  let freed = await store.remove(projectId);
  if (id !== projectId) {
    freed += await store.remove(id);
    // The files' ban covers it, and is then the only one to lift.
    await store.unban(id);
  }
  return freed;
}

export async function allowShare(store: ShareStore, id: string): Promise<void> {
  const lifted = await Promise.all(
    [...new Set([id, projectIdOf(id)])].map((each) => store.unban(each)),
  );
  if (!lifted.includes(true)) throw new ClocheError('NOT_FOUND', `The share ${id} is not banned`);
}

// A tab with no changes of its own follows the others' saves. Two that both have changes each keep
// theirs: the later one becomes a copy when it saves.
import { readProject } from '../../storage/database.ts';
import { adoptProject, useProject } from './store.ts';

const channel = new BroadcastChannel('cloche.v1.saves');

export function announceSave(id: string): void {
  channel.postMessage(id);
}

async function catchUp(id: unknown): Promise<void> {
  if (id !== useProject.getState().project?.id || typeof id !== 'string') return;
  const stored = await readProject(id).catch(() => undefined);
  const { project, dirty } = useProject.getState();
  const newer = stored && stored.id === project?.id && stored.revision > project.revision;
  if (newer && !dirty && stored.deletedAt === undefined) adoptProject(stored);
}

export function followOtherTabs(): void {
  channel.addEventListener('message', ({ data }) => void catchUp(data));
}

import { mergeContents } from '../project/contents.ts';
import { replaceContents } from '../project/edits.ts';
import { openAsNew } from '../project/library.ts';
import { currentProject } from '../project/store.ts';
import { countOf } from '../ui/format.ts';
import { download } from '../ui/local-files.ts';
import { notify } from '../ui/notices.ts';
import { type Incoming, Intake, toContents, withoutTopFolder } from './incoming.ts';
import { readZip, writeZip } from './zip.ts';

/** A drop gives entries, which may be folders. A file picker gives files. */
export type Picked = File | FileSystemEntry;

const PROJECT_MARK = /^[^/]+\/(package\.json|(src|assembly)\/(index|main|lib)\.\w+)$/;

async function toFile(picked: Picked): Promise<File> {
  if (picked instanceof File) return picked;
  return new Promise((resolve, reject) => (picked as FileSystemFileEntry).file(resolve, reject));
}

async function* walk(picked: Picked, prefix: string, intake: Intake): AsyncGenerator<Incoming> {
  const path = prefix + picked.name;
  if (picked instanceof File || picked.isFile) {
    const file = await toFile(picked);
    if (intake.admit(path, file.size))
      yield { path, bytes: new Uint8Array(await file.arrayBuffer()) };
    return;
  }
  if (!intake.admit(`${path}/`, 0)) return;
  yield { path: `${path}/`, bytes: new Uint8Array() };
  const reader = (picked as FileSystemDirectoryEntry).createReader();
  // A folder is listed a batch at a time.
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const entry of batch) yield* walk(entry, `${path}/`, intake);
  }
}

export async function openZip(picked: Picked): Promise<void> {
  const intake = new Intake();
  const archive = new Uint8Array(await (await toFile(picked)).arrayBuffer());
  await openAsNew(picked.name.replace(/\.zip$/i, ''), readZip(picked.name, archive, intake));
  if (intake.note) notify(`Imported ${picked.name}.${intake.note}`);
}

/** A zip or a whole project's folder becomes a project of its own, unless it is put in a folder. */
export async function takeIn(all: Picked[], folder: string): Promise<void> {
  const [first] = all;
  if (!first) return;
  const alone = all.length === 1 && folder === '';
  if (alone && /\.zip$/i.test(first.name)) return openZip(first);

  const intake = new Intake();
  const entries: Incoming[] = [];
  for (const picked of all) for await (const entry of walk(picked, '', intake)) entries.push(entry);
  if (alone && entries.some(({ path }) => PROJECT_MARK.test(path))) {
    await openAsNew(first.name, toContents(withoutTopFolder(entries)));
    return intake.note ? notify(`Imported ${first.name}.${intake.note}`) : undefined;
  }
  const added = toContents(entries, folder);
  const paths = Object.keys(added.files);
  const what = `Added ${countOf(paths.length, 'file')}.${intake.note}`.replace(/\.$/, '');
  replaceContents(mergeContents(currentProject(), added, 'replace'), what, paths[0]);
}

export function saveZip(): void {
  const project = currentProject();
  const name = project.name
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .replace(/^(src|assets|assembly|)$/, 'project');
  download(`${name}.zip`, writeZip(name, project));
}

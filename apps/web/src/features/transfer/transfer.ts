import { ClocheError, PACKAGE_FILE } from '@cloche/protocol/plain';
import { countOf } from '../../lib/format.ts';
import { mergeContents } from '../../state/project/contents.ts';
import { replaceContents } from '../../state/project/edits.ts';
import { prebuiltOf } from '../../state/project/language.ts';
import { openAsNew } from '../../state/project/saved-projects.ts';
import { currentProject } from '../../state/project/store.ts';
import { download } from '../../ui/local-files.ts';
import { notify } from '../../ui/notices.ts';
import { isProgram, readPackage } from './built.ts';
import { ImportFilter, type IncomingEntry, toContents, withoutTopFolder } from './incoming.ts';
import { readZip, writeZip } from './zip.ts';

/** A drop gives entries, which may be folders. A file picker gives files. */
export type Picked = File | FileSystemEntry;

const MODULE_FILE = /\.wasm$/i;
const PROJECT_MARK =
  /^[^/]+\/(package\.json|(fastly|Cargo)\.toml|bin\/main\.wasm|wrangler\.(toml|jsonc?)|(src|assembly)\/(index|main|lib)\.\w+)$/;
/** A page in one of these folders is meant for the open project. */
const SITE_MARK = /^(?!(assets|public|src)\/)[^/]+\/index\.html$/;

async function toFile(picked: Picked): Promise<File> {
  if (picked instanceof File) return picked;
  return new Promise((resolve, reject) => (picked as FileSystemFileEntry).file(resolve, reject));
}

async function* walk(
  picked: Picked,
  prefix: string,
  filter: ImportFilter,
): AsyncGenerator<IncomingEntry> {
  const path = prefix + picked.name;
  if (picked instanceof File || picked.isFile) {
    const file = await toFile(picked);
    if (filter.admit(path, file.size))
      yield { path, bytes: new Uint8Array(await file.arrayBuffer()) };
    return;
  }
  if (!filter.admit(`${path}/`, 0)) return;
  yield { path: `${path}/`, bytes: new Uint8Array() };
  const reader = (picked as FileSystemDirectoryEntry).createReader();
  // A folder is listed a batch at a time.
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const entry of batch) yield* walk(entry, `${path}/`, filter);
  }
}

async function bytesOf(picked: Picked): Promise<Uint8Array> {
  return new Uint8Array(await (await toFile(picked)).arrayBuffer());
}

async function openZip(picked: Picked): Promise<void> {
  const filter = new ImportFilter();
  const contents = readZip(picked.name, await bytesOf(picked), filter);
  await openAsNew(picked.name.replace(/\.zip$/i, ''), { ...contents, env: filter.env });
  if (filter.note) notify(`Imported ${picked.name}.${filter.note}`);
}

/** With its language named, since a package may hold its sources too. */
async function openPackage(picked: Picked): Promise<void> {
  const contents = await readPackage(await bytesOf(picked));
  await openAsNew(picked.name.replace(PACKAGE_FILE, ''), { ...contents, language: 'wasm' });
}

/** The first entry is the module, and the others go with it. */
async function openModule([module, ...others]: IncomingEntry[]): Promise<void> {
  const contents = toContents([{ ...module!, path: 'module.wasm' }, ...others]);
  await openAsNew(module!.path.replace(MODULE_FILE, ''), { ...contents, language: 'wasm' });
}

export async function openProjectFile(picked: File): Promise<void> {
  if (/\.t?gz$/i.test(picked.name)) return openPackage(picked);
  if (!MODULE_FILE.test(picked.name)) return openZip(picked);
  return openModule(await Array.fromAsync(walk(picked, '', new ImportFilter())));
}

/** A new build takes the place of the open project's module, and is otherwise a project of its own. */
async function importProgram(module: IncomingEntry, others: IncomingEntry[]): Promise<void> {
  const project = currentProject();
  const old = prebuiltOf(project);
  if (!old) return openModule([module, ...others]);
  const added = toContents([{ ...module, path: old }, ...others]);
  replaceContents(mergeContents(project, added, 'replace'), `Replaced ${old}`, old);
}

/** A zip, a package or a whole project's folder becomes a project of its own, unless it is put in a folder. */
export async function importFiles(all: Picked[], folder: string): Promise<void> {
  const [first] = all;
  if (!first) return;
  const alone = all.length === 1 && folder === '';
  if (alone && /\.zip$/i.test(first.name)) return openZip(first);
  let note = '';
  if (alone && PACKAGE_FILE.test(first.name)) {
    try {
      return await openPackage(first);
    } catch (error) {
      // Any other archive is a file like the rest.
      if (!(error instanceof ClocheError)) throw error;
      note = ` ${error.message}`;
    }
  }

  const filter = new ImportFilter();
  const entries: IncomingEntry[] = [];
  for (const picked of all) for await (const entry of walk(picked, '', filter)) entries.push(entry);
  if (alone && entries.some(({ path }) => PROJECT_MARK.test(path) || SITE_MARK.test(path))) {
    const contents = toContents(filter.takeSecrets(withoutTopFolder(entries), true));
    await openAsNew(first.name, { ...contents, env: filter.env });
    return filter.note ? notify(`Imported ${first.name}.${filter.note}`) : undefined;
  }
  const kept = filter.takeSecrets(entries, false);
  const module = kept.find(({ path }) => MODULE_FILE.test(path) && !path.includes('/'));
  if (folder === '' && module && isProgram(module.bytes))
    return importProgram(
      module,
      kept.filter((entry) => entry !== module),
    );
  const added = toContents(kept, folder);
  const paths = Object.keys(added.files);
  const what = `Added ${countOf(paths.length, 'file')}.${filter.note}${note}`.replace(/\.$/, '');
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

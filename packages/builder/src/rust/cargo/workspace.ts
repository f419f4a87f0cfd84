// The packages of a project, and which of them is the program.
import { posix } from 'node:path';
import { ConfigNode } from '../../project/config-node.ts';
import type { Files } from '../../project/files.ts';
import { readToml } from '../../project/toml.ts';
import { type Notes, unusedTables } from './notes.ts';
import { type Package, type Reading, inFolder, readPackage, stringsOf } from './package.ts';

const MANIFEST = 'Cargo.toml';
/** Each is a run of the compiler. */
const MAX_PACKAGES = 32;

/** Members' patterns are matched by whole folder names, as in `crates/*`. */
function matches(pattern: string, folder: string): boolean {
  const [wanted, names] = [inFolder('.', pattern).split('/'), folder.split('/')];
  return (
    wanted.length === names.length &&
    wanted.every((part, index) => {
      const [start = '', ...rest] = part.split('*');
      const name = names[index] ?? '';
      return rest.length === 0
        ? name === part
        : name.startsWith(start) && name.endsWith(rest.at(-1) ?? '');
    })
  );
}

export class Workspace {
  #root: ConfigNode;
  #reading: Reading;
  #packages = new Map<string, Package>();

  constructor(files: Files, notes: Notes) {
    const bytes = files.get(MANIFEST);
    this.#root = bytes
      ? readToml(MANIFEST, bytes)
      : new ConfigNode(new Map(), MANIFEST, { file: MANIFEST, text: '' }, 0);
    this.#reading = { files, notes, workspace: this.#root.get('workspace') };
    notes.unused.push(...unusedTables(this.#root));
  }

  /** Undefined if the project has no manifest in that folder. */
  packageIn(folder: string): Package | undefined {
    const path = inFolder(folder, MANIFEST);
    const bytes = this.#reading.files.get(path);
    return bytes && this.#read(folder, () => (folder === '.' ? this.#root : readToml(path, bytes)));
  }

  program(): Package {
    const { files, workspace } = this.#reading;
    const members = workspace?.get('default-members') ?? workspace?.get('members');
    if (!members || (this.#root.get('package') && !workspace?.get('default-members')))
      return this.#read('.', () => this.#root);

    const [patterns, excluded] = [stringsOf(members), stringsOf(workspace?.get('exclude'))];
    const packages = [...files.keys()]
      .filter((path) => posix.basename(path) === MANIFEST)
      .map((path) => posix.dirname(path))
      .filter((folder) => patterns.some((pattern) => matches(pattern, folder)))
      .filter((folder) => !excluded.some((pattern) => matches(pattern, folder)))
      .flatMap((folder) => this.packageIn(folder) ?? []);
    const withBinary = packages.filter(({ binaries }) => binaries.length > 0);
    const [program, ...others] = withBinary.length > 0 ? withBinary : packages;
    if (!program) throw members.mistake('None of these members is in the project');
    if (others.length === 0) return program;
    const folders = [program, ...others].map(({ folder }) => folder).join(', ');
    throw members.mistake(
      `The workspace has several programs: ${folders}. Choose one with default-members = ["${program.folder}"].`,
    );
  }

  #read(folder: string, open: () => ConfigNode): Package {
    return this.#packages.getOrInsertComputed(folder, () => {
      const manifest = open();
      if (this.#packages.size >= MAX_PACKAGES)
        throw manifest.mistake(`A project can have at most ${MAX_PACKAGES} packages`);
      if (manifest !== this.#root) this.#reading.notes.unused.push(...unusedTables(manifest));
      return readPackage(manifest, folder, this.#reading);
    });
  }
}

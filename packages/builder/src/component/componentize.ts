import { execFile } from 'node:child_process';
import { copyFile, mkdir, readFile, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const WORLD = fileURLToPath(new URL('world.wit', import.meta.url));
const JCO = import.meta.resolve('@bytecodealliance/jco');
/** jco has the text of a later WASI than its engine imports. The functions are the same. */
const WASI = { shipped: '0.2.12', imported: '0.2.10' };

export interface ComponentJob {
  /** A module that exports `incomingHandler`. */
  source: string;
  /** An empty folder, whose path ends up in the component. The caller removes it. */
  scratch: string;
  target: string;
}

async function writeWit(folder: string): Promise<void> {
  const shipped = fileURLToPath(new URL(`../lib/wit/builtin/${WASI.shipped}`, JCO));
  await mkdir(join(folder, 'deps'), { recursive: true });
  await copyFile(WORLD, join(folder, 'world.wit'));
  for (const name of await readdir(shipped)) {
    const text = await readFile(join(shipped, name, 'package.wit'), 'utf8');
    await writeFile(
      join(folder, 'deps', `${name}.wit`),
      text.replaceAll(WASI.shipped, WASI.imported),
    );
  }
}

/** The stock `jco componentize`, which takes many seconds. */
export async function componentize({ source, scratch, target }: ComponentJob): Promise<null> {
  const jco = fileURLToPath(new URL('jco.js', JCO));
  // jco fails if its temporary folder is inside its working one.
  const [cwd, temporary] = [join(scratch, 'work'), join(scratch, 'temporary')];
  await Promise.all([mkdir(cwd), mkdir(temporary)]);
  await writeFile(join(cwd, 'program.js'), source);
  await writeWit(join(cwd, 'wit'));
  await promisify(execFile)(
    process.execPath,
    [jco, 'componentize', 'program.js', '--wit', 'wit', '--out', 'component.wasm'],
    {
      cwd,
      env: { ...process.env, HOME: temporary, TMPDIR: temporary, TEMP: temporary },
    },
  );
  await copyFile(join(cwd, 'component.wasm'), target);
  return null;
}

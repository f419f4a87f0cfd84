import { execFile } from 'node:child_process';
import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const WORLD = fileURLToPath(new URL('world.wit', import.meta.url));

export interface ComponentJob {
  /** A module that listens for the fetch event. */
  source: string;
  /** An empty folder, whose path ends up in the component. The caller removes it. */
  scratch: string;
  target: string;
}

/** The stock `jco componentize`, which takes many seconds. */
export async function componentize({ source, scratch, target }: ComponentJob): Promise<null> {
  const jco = fileURLToPath(new URL('jco.js', import.meta.resolve('@bytecodealliance/jco')));
  // jco fails if its temporary folder is inside its working one.
  const [cwd, temporary] = [join(scratch, 'work'), join(scratch, 'temporary')];
  await Promise.all([mkdir(cwd), mkdir(temporary)]);
  await writeFile(join(cwd, 'program.js'), source);
  await promisify(execFile)(
    process.execPath,
    [jco, 'componentize', 'program.js', '--wit', WORLD, '--out', 'component.wasm'],
    {
      cwd,
      env: { ...process.env, HOME: temporary, TMPDIR: temporary, TEMP: temporary },
    },
  );
  await copyFile(join(cwd, 'component.wasm'), target);
  return null;
}

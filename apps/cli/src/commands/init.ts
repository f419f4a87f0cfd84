import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readExamples } from '@cloche/examples';
import type { Content } from '@cloche/protocol/plain';
import { Failure } from '../failure.ts';
import type { Output } from '../output.ts';

/** A folder often has its own of these, which are then kept. */
const OPTIONAL = ['README.md', '.gitignore'];

export function listExamples(output: Output): void {
  const examples = readExamples().map(({ name, title, description, language }) => ({
    name,
    title,
    description,
    language,
  }));
  const width = Math.max(...examples.map(({ name }) => name.length));
  output.result(
    { examples },
    examples.map(({ name, description }) => `${name.padEnd(width)}  ${description}`).join('\n'),
  );
}

export function init(name: string, folder: string, output: Output): void {
  const example = readExamples().find((each) => each.name === name);
  if (!example)
    throw new Failure('USAGE', `There is no example "${name}". "cloche init --list" names them.`);
  const all = Object.entries<Content>({
    '.gitignore': '.env\nnode_modules/\n',
    ...example.project.files,
  });
  const taken = all.map(([path]) => path).filter((path) => existsSync(join(folder, path)));
  const clash = taken.find((path) => !OPTIONAL.includes(path));
  if (clash)
    throw new Failure(
      'INVALID_REQUEST',
      `${join(folder, clash)} exists, so nothing was written. Name an empty folder.`,
    );

  const files = all.filter(([path]) => !taken.includes(path));
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(
      join(folder, path),
      typeof content === 'string' ? content : Uint8Array.fromBase64(content.base64),
    );
  }
  const paths = files.map(([path]) => path);
  output.result(
    { example: name, folder: resolve(folder), files: paths },
    paths.map((path) => join(folder, path)).join('\n'),
  );
  output.note(`Next: cloche deploy${folder === '.' ? '' : ` ${folder}`}`, 'green');
}

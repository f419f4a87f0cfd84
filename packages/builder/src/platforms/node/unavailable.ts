// Finds where a project's own code plainly needs what Node's modules cannot do here.
import type { Diagnostic } from '@cloche/protocol/plain';
import { placeOf } from '../../project/source-text.ts';

/** A use counts only in a file that imports one of the modules. */
const USES: [modules: string, use: RegExp, message: string][] = [
  [
    'child_process',
    /(?<!\/\w{0,4}\.)\b(spawn|exec|execFile|fork)(Sync)?\s*\(|promisify\(\s*exec/,
    'A program cannot start processes, so node:child_process throws when it is called. Use a package that is written in JavaScript, or fetch from a service.',
  ],
  [
    'worker_threads',
    /\bnew (\w+\.)?Worker\s*\(/,
    'A program has one thread, so new Worker() throws. Call the code directly.',
  ],
  [
    'net|tls|dgram',
    /\b(net|tls|dgram)\.(connect|create\w+|Socket|Server)\s*\(|(?<![.\w])(connect|createConnection|createSocket)\s*\(/,
    'A program has no sockets, so this throws. Use fetch, or node:http.',
  ],
  ['http2', /\bhttp2\.connect\s*\(/, 'A program has no sockets, so this throws. Use fetch.'],
  [
    'vm',
    /\b(createContext|runIn(New)?Context)\s*\(/,
    'Here a context shares the built-ins of the program, and is no protection from the code that runs in it.',
  ],
  [
    'fs|fs/promises',
    /\b((write|append|copy)File|mkdtemp|createWriteStream|unlink)(Sync)?\s*\(/,
    "A project's files cannot change, so this fails with EROFS. Keep data in env.KV.",
  ],
];

export function findUnavailable(file: string, code: string): Diagnostic[] {
  return USES.flatMap(([modules, use, message]) => {
    if (!new RegExp(`\\b(from|import|require)\\s?\\(?['"](node:)?(${modules})['"]`).test(code))
      return [];
    const at = code
      .replace(/^[ \t]*(\/\/|\/?\*).*/gm, (line) => ' '.repeat(line.length))
      .search(use);
    return at < 0 ? [] : [{ ...placeOf(file, code, at), message }];
  });
}

// What is shipped although no bundler lists it: generated code, copied declarations, and the
// libraries inside prebuilt files. Check this list when the engine or Monaco is upgraded.
import { globSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest } from '../workspaces.ts';
import { type Notice, packageNotice } from './packages.ts';

function licence(name: string): string {
  return readFileSync(new URL(`licences/${name}.txt`, import.meta.url), 'utf8');
}

/** Where a dependency of any workspace is installed. */
function installed(root: string, name: string): string {
  const [found] = globSync(`{apps,packages}/*/node_modules/${name}/package.json`, { cwd: root });
  if (!found) throw new Error(`The notices name ${name}, which no workspace depends on`);
  return realpathSync(join(root, found, '..'));
}

/** The terms of bundled packages that name a licence, but are published without its text. */
export const MISSING_LICENCES: Record<string, string> = {
  'path-unified': `By Joren Broekema, from Node's path module, which is copyright Joyent, Inc. and other Node contributors.

${licence('mit')}`,
};

function engineNotices(root: string): Notice[] {
  const componentize = installed(root, '@bytecodealliance/componentize-js');
  const { version } = readManifest(componentize);
  const apacheWithException = readFileSync(join(componentize, 'LICENSE'), 'utf8');
  const apache = readFileSync(join(root, 'LICENSE'), 'utf8');
  return [
    packageNotice(componentize),
    // jco writes the engine's bindings. Its package names this licence, but leaves the file out.
    packageNotice(installed(root, '@bytecodealliance/jco'), apacheWithException),
    {
      title: 'StarlingMonkey, with the WASI adapter, wasi-libc and LLVM’s C++ library',
      texts: [
        `The engine is the StarlingMonkey of ComponentizeJS ${version}, which Cloche's build patches and meters.
Source: https://github.com/bytecodealliance/StarlingMonkey
Its C library, which includes parts of musl: https://github.com/WebAssembly/wasi-libc`,
        apacheWithException,
      ],
    },
    {
      title: 'SpiderMonkey',
      texts: [
        `The engine contains Mozilla's SpiderMonkey, under the Mozilla Public License 2.0. You can get its
source code, under that licence, from https://github.com/bytecodealliance/firefox.
The revision is named in cmake/spidermonkey.cmake of the StarlingMonkey submodule of
https://github.com/bytecodealliance/ComponentizeJS, at release ${version}. Cloche's changes to the
compiled code are made by the engine's build scripts, in Cloche's own source.`,
        licence('mpl-2.0'),
      ],
    },
    { title: 'Irregexp and double-conversion, in SpiderMonkey', texts: [licence('v8')] },
    { title: 'zlib, in SpiderMonkey', texts: [licence('zlib')] },
    { title: 'ICU4X and Unicode data, in the engine', texts: [licence('unicode-3.0')] },
    {
      title: 'OpenSSL, in the engine',
      texts: ['Copyright The OpenSSL Project Authors. Source: https://www.openssl.org', apache],
    },
    {
      title:
        'Rust’s standard library and the crates url, idna, percent-encoding, form_urlencoded and smallvec, in the engine',
      texts: ['Each offers the MIT or the Apache licence, and is used under the second.', apache],
    },
    {
      title: 'The crate encoding_rs, in the engine',
      texts: [
        'Copyright Mozilla Foundation.',
        apache,
        'Its data is copyright WHATWG (Apple, Google, Mozilla, Microsoft):',
        licence('bsd-3-clause'),
      ],
    },
    {
      title: 'The crate winnow, in the engine',
      texts: ['Source: https://github.com/winnow-rs/winnow', licence('mit')],
    },
  ];
}

function editorNotices(root: string): Notice[] {
  const [monaco, vite] = [installed(root, 'monaco-editor'), installed(root, 'vite')];
  return [
    // Both put helpers of their own into the bundle.
    packageNotice(vite),
    packageNotice(join(vite, '../rolldown')),
    // Monaco has a copy of each of its dependencies among its own files.
    ...Object.keys(readManifest(monaco).dependencies ?? {}).map((name) =>
      packageNotice(join(monaco, '..', name)),
    ),
    {
      title: 'Codicons, the icon font in Monaco',
      texts: [
        `Copyright Microsoft Corporation. Unchanged, from https://github.com/microsoft/vscode-codicons,
under Creative Commons Attribution 4.0: https://creativecommons.org/licenses/by/4.0/legalcode`,
      ],
    },
  ];
}

export function embeddedNotices(root: string): Notice[] {
  return [
    ...engineNotices(root),
    ...editorNotices(root),
    // The guest API's declarations of the web platform are selected from it.
    packageNotice(installed(root, '@types/serviceworker')),
  ];
}

// Builds the JavaScript engine once for all deployments: the guest's bootstrap is bundled,
// componentized and transpiled with jco, and its core module is metered.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transpile } from '@bytecodealliance/jco';
import { ENGINE_FILES, ENGINE_FOLDER, type EngineLayout } from '@cloche/runtime/abi/engine-files';
import { PAGE_BYTES, WasmModule, extractMemoryImage, meter } from '@cloche/runtime/wasm';
import {
  GUEST,
  bundleEngine,
  bundleExtras,
  bundleStandalone,
  bundledFiles,
} from './bundle-guest.ts';
import { compileNative } from './native/compile.ts';
import { link } from './native/link.ts';
import { allowEagerParse } from './patches/allow-eager-parse.ts';
import { linkRejections } from './patches/link-rejections.ts';
import { skipSettleSites } from './patches/skip-settle-sites.ts';
import { tuneCollector } from './patches/tune-collector.ts';

const jco = fileURLToPath(new URL('jco.js', import.meta.resolve('@bytecodealliance/jco')));

async function componentize(folder: string): Promise<Uint8Array> {
  writeFileSync(join(folder, 'engine.js'), await bundleEngine());
  const wit = join(GUEST, 'wit/engine.wit');
  const args = [
    'engine.js',
    '--wit',
    wit,
    '--out',
    'engine.wasm',
    // The same optimised engine, with the names of its functions.
    '--debug-starlingmonkey-build',
    '--disable',
    'http',
    'fetch-event',
  ];
  execFileSync(process.execPath, [jco, 'componentize', ...args], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return readFileSync(join(folder, 'engine.wasm'));
}

const scratch = mkdtempSync(join(tmpdir(), 'cloche-engine-'));
try {
  const extras = await bundleExtras();
  console.log('  componentizing');
  const component = await componentize(scratch);

  console.log('  transpiling');
  const { files } = await transpile(component, {
    name: 'engine',
    instantiation: 'async',
    asyncMode: 'jspi',
    asyncExports: ['turn'],
    wasiShim: false,
    base64Cutoff: 0,
  });

  console.log('  metering');
  const core = new WasmModule(files[ENGINE_FILES.core]);
  const image = extractMemoryImage(core);
  tuneCollector(image);
  const layout: EngineLayout = { ...linkRejections(image), statePage: image.length };
  files[ENGINE_FILES.layout] = Buffer.from(JSON.stringify(layout));
  files[ENGINE_FILES.image] = Buffer.concat([image], image.length + PAGE_BYTES);
  allowEagerParse(core);
  skipSettleSites(core);
  const metered = meter(core);

  console.log('  linking the fast interpreter');
  link(core, await compileNative(), { ...metered, statePage: layout.statePage });
  files[ENGINE_FILES.core] = core.encode();
  files[ENGINE_FILES.extras] = Buffer.from(JSON.stringify([...extras]));
  files[ENGINE_FILES.standalone] = Buffer.from(await bundleStandalone(extras));
  const bundled = [...bundledFiles].map((file) => relative(ENGINE_FOLDER, file));
  files['bundled.json'] = Buffer.from(JSON.stringify(bundled));

  rmSync(ENGINE_FOLDER, { recursive: true, force: true });
  mkdirSync(ENGINE_FOLDER, { recursive: true });
  for (const [name, bytes] of Object.entries(files)) {
    if (!name.endsWith('.d.ts')) writeFileSync(join(ENGINE_FOLDER, name), bytes);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

#!/usr/bin/env node
// Runs on the user's own Node, which may be as old as 20, and hands over to the one that Cloche needs.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NODE_BINARY, NODE_PACKAGE, NODE_VERSION } from '../../../scripts/pinned-node.mjs';

const MAIN = fileURLToPath(new URL('../src/main.ts', import.meta.url));

function findNode() {
  if (process.versions.node === NODE_VERSION) return process.execPath;
  const inCheckout = fileURLToPath(new URL('../../../.cache/tools/node_modules', import.meta.url));
  const folders = [
    inCheckout,
    ...(createRequire(import.meta.url).resolve.paths(NODE_PACKAGE) ?? []),
  ];
  return folders.map((folder) => join(folder, NODE_PACKAGE, NODE_BINARY)).find(existsSync);
}

const node = findNode();
if (!node) {
  console.error(
    `Cloche needs the package ${NODE_PACKAGE}@${NODE_VERSION}, which is not beside ${dirname(MAIN)}. ` +
      'Install Cloche again, without --omit=optional.',
  );
  process.exit(1);
} else if (node === process.execPath) {
  await import(new URL('../src/main.ts', import.meta.url).href);
} else {
  const child = spawn(node, [MAIN, ...process.argv.slice(2)], { stdio: 'inherit' });
  process.on('SIGINT', () => child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  process.on('SIGHUP', () => child.kill('SIGHUP'));
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

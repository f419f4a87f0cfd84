#!/usr/bin/env node
// Hands over to the Node that Cloche needs. It runs on the user's own Node, and keeps to Node 12's
// syntax so that it can refuse one.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { handOver } from '../../../scripts/hand-over.mjs';
import { NODE_BINARY, NODE_PACKAGE, NODE_VERSION } from '../../../scripts/pinned-node.mjs';
import { libcProblem, platformProblem, refuseIf, tryNode } from '../../../scripts/platform.mjs';

const MAIN = new URL('../src/main.ts', import.meta.url);

function findNode() {
  const inCheckout = fileURLToPath(new URL('../../../.cache/tools/node_modules', import.meta.url));
  const folders = [
    inCheckout,
    ...(createRequire(import.meta.url).resolve.paths(NODE_PACKAGE) || []),
  ];
  return folders.map((folder) => join(folder, NODE_PACKAGE, NODE_BINARY)).find(existsSync) || '';
}

refuseIf(platformProblem());
if (process.versions.node === NODE_VERSION) {
  void import(MAIN.href);
} else {
  const [node, main] = [findNode(), fileURLToPath(MAIN)];
  refuseIf(
    node
      ? tryNode(node).problem
      : libcProblem() ||
          `Cloche needs the package ${NODE_PACKAGE}@${NODE_VERSION}, which is not beside ${dirname(main)}. ` +
            'Install Cloche again, without --omit=optional.',
  );
  handOver(node, [main, ...process.argv.slice(2)]);
}

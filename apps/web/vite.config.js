import { gzipSync } from 'node:zlib';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

/** The server sends a file's `.gz` neighbour when there is one, and Monaco shrinks to a quarter. */
const precompress = {
  name: 'precompress',
  writeBundle({ dir }, bundle) {
    for (const name of Object.keys(bundle).filter((name) => /\.(js|css|ttf)$/.test(name))) {
      writeFileSync(join(dir, `${name}.gz`), gzipSync(readFileSync(join(dir, name))));
    }
  },
};

/** The editor brings its own TypeScript worker, and Monaco's would be another 7 MB in the package. */
const withoutStockWorker = {
  name: 'without-stock-worker',
  enforce: 'pre',
  transform: {
    filter: { id: /typescript\/workerManager\.js$/ },
    handler: (code) => ({ code: code.replace(/createWorker: .*/, ''), map: null }),
  },
};

const bundled = new Set();

/** Lists the packages' files that are in the editor, for the third-party notices. Workers are built first. */
const listBundled = {
  name: 'list-bundled',
  generateBundle(_options, bundle) {
    for (const output of Object.values(bundle)) {
      const files = output.type === 'chunk' ? output.moduleIds : output.originalFileNames;
      for (const file of files.filter((file) => file.includes('node_modules')))
        bundled.add(resolve(import.meta.dirname, file.replace('\0', '')));
    }
  },
  writeBundle({ dir }) {
    const files = [...bundled].map((file) => relative(dir, file));
    writeFileSync(join(dir, 'bundled.json'), JSON.stringify(files));
  },
};

export default defineConfig({
  plugins: [react(), withoutStockWorker, precompress, listBundled],
  server: {
    port: 5173,
    proxy: {
      // The server routes by Host, so the browser's own must reach it.
      '/api': {
        target: `http://127.0.0.1:${process.env.CLOCHE_PORT ?? 7878}`,
        changeOrigin: false,
        ws: true,
      },
    },
  },
  worker: { format: 'es', plugins: () => [listBundled] },
  // Vite does not look into workers, and would reload the page on finding this later.
  optimizeDeps: { include: ['monaco-editor/languages/features/typescript/ts.worker'] },
  // Monaco is one large chunk, fetched after the shell has painted.
  build: {
    chunkSizeWarningLimit: 8000,
    reportCompressedSize: false,
    rolldownOptions: { input: ['index.html', 'embed.html'], checks: { bundlerTimings: false } },
  },
});

import { gzipSync } from 'node:zlib';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

export default defineConfig({
  plugins: [react(), withoutStockWorker, precompress],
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
  worker: { format: 'es' },
  // Vite does not look into workers, and would reload the page on finding this later.
  optimizeDeps: { include: ['monaco-editor/languages/features/typescript/ts.worker'] },
  // Monaco is one large chunk, fetched after the shell has painted.
  build: {
    chunkSizeWarningLimit: 8000,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});

import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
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
  // Monaco is one large chunk, fetched after the shell has painted.
  build: { chunkSizeWarningLimit: 8000, reportCompressedSize: false },
});

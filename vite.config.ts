import { existsSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const viewer: ViteUserConfig = {
  // Relative URLs let the built site run from any sub-path.
  base: './',
  cacheDir: '.cache/vite',
  plugins: [react()],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/viewer',
    target: 'es2023',
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { input: ['index.html', 'src/record/index.html'].filter((page) => existsSync(page)) },
  },
  test: { include: ['src/**/*.test.{ts,tsx}'], testTimeout: 30_000, isolate: false },
};

/** Bundled with its dependencies, since loading many small files would dominate a short command. */
const cli: ViteUserConfig = {
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true, external: ['playwright-core'] },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
  },
};

export default defineConfig(({ mode }) => (mode === 'cli' ? cli : viewer));

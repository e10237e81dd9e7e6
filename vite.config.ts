import { existsSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

/** Scenes may come from any URL, and menus and editors write styles. Scripts come from the site alone. */
const POLICY = [
  "default-src 'self'",
  "connect-src 'self' blob: data: https: http:",
  "img-src 'self' blob: data:",
  "style-src 'self' 'unsafe-inline'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
];

/** In the page, so that it holds on any static host. The development server needs inline scripts, and goes without. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY.join('; ') } },
  ],
};

const viewer: ViteUserConfig = {
  // Relative URLs let the built site run from any sub-path.
  base: './',
  cacheDir: '.cache/vite',
  plugins: [react(), contentSecurityPolicy],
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

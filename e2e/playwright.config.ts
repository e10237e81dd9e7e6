import { defineConfig } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from '../src/cli/shared/find-browser.ts';

const launchOptions = (...args: string[]) => ({
  executablePath: findBrowser(),
  args: [...BROWSER_FLAGS.quiet, ...args],
});

// Every test runs on WebGL2. Those tagged @gpu check pixels, and run on WebGPU too. A project's name is its back end.
export default defineConfig({
  outputDir: '../test-results',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: 2,
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
  use: { viewport: { width: 1100, height: 720 }, serviceWorkers: 'block', actionTimeout: 30_000 },
  projects: [
    { name: 'webgl2', use: { launchOptions: launchOptions() } },
    { name: 'webgpu', grep: /@gpu/, use: { launchOptions: launchOptions(...BROWSER_FLAGS.softwareWebGpu) } },
  ],
});

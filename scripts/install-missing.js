// Installs what a fresh clone lacks: the npm packages and, with --browser, a Chromium for the end-to-end tests.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const succeeds = (command, stdio = 'inherit') => spawnSync(command, { shell: true, stdio }).status === 0;

function installPackages() {
  if (modified('node_modules/.package-lock.json') >= modified('package-lock.json')) return;
  if (!succeeds('npm install --ignore-scripts --no-audit --no-fund')) process.exit(1);
}

async function installBrowser() {
  const { runnerImport } = await import('vite');
  const { module } = await runnerImport('./src/cli/shared/find-browser.ts');
  try {
    module.findBrowser();
  } catch (missing) {
    const canUseApt = process.getuid?.() === 0 && succeeds('apt-get --version', 'ignore');
    const command = canUseApt
      ? 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium'
      : 'npx playwright install chromium';
    if (succeeds(command)) return;
    console.error(missing.message);
    process.exit(1);
  }
}

installPackages();
if (process.argv.includes('--browser')) await installBrowser();

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_APPS = ['Chromium', 'Google Chrome', 'Microsoft Edge'];
const WINDOWS_FILES = [
  'Chromium/Application/chrome.exe',
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

/** Keeps a headless browser off the network, and gives it software WebGPU where the machine has no GPU. */
export const BROWSER_FLAGS = {
  quiet: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--no-first-run',
    '--disable-quic',
  ],
  softwareWebGpu: [
    '--enable-unsafe-webgpu',
    '--enable-features=Vulkan',
    '--use-vulkan=swiftshader',
    '--use-angle=swiftshader',
  ],
};

function candidates(env: NodeJS.ProcessEnv): string[] {
  const programFolders = [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].filter((f) => f !== undefined);
  return [
    ...COMMANDS.flatMap((command) => (env.PATH ?? '').split(delimiter).map((folder) => join(folder, command))),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...WINDOWS_FILES.flatMap((file) => programFolders.map((folder) => join(folder, file))),
  ];
}

/** The browser that `npx playwright install chromium` downloads, if it is there. */
function playwrightChromium(): string | undefined {
  const { chromium }: typeof import('playwright-core') = createRequire(import.meta.url)('playwright-core');
  return existsSync(chromium.executablePath()) ? chromium.executablePath() : undefined;
}

/** The path of Chromium, Chrome or Edge. Throws, saying how to get one, if there is none. */
export function findBrowser(env = process.env): string {
  const chosen = env.USDLENS_BROWSER;
  if (chosen && !existsSync(chosen)) throw new Error(`USDLENS_BROWSER names ${chosen}, which does not exist.`);
  const found = chosen || candidates(env).find((path) => existsSync(path)) || playwrightChromium();
  if (found) return found;
  throw new Error(
    'No Chromium, Chrome or Edge was found. Install one (apt install chromium, or npx playwright install chromium), ' +
      'or set USDLENS_BROWSER to the path of its program.',
  );
}

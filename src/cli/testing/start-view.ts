import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../../bin/usdlens.js', import.meta.url));

/** Starts `usdlens view` in `folder`, and gives the address that it prints. */
export async function startView(folder: string, args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [CLI, 'view', '--no-open', '--port', '0', ...args], {
    cwd: folder,
    env: { ...process.env, ...env },
  });
  const [line] = await once(child.stdout, 'data');
  return { url: new URL(String(line).trim()), stop: () => child.kill() };
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';

const INTERRUPTED = 130;

function start(command: string, args: string[]) {
  if (process.platform !== 'win32')
    return spawn('/bin/sh', ['-c', `trap : INT; ${command} "$@"`, 'sh', ...args], { stdio: 'inherit' });
  return spawn(`${command} ${args.map((_, i) => `"%USDLENS_ARG${i}%"`).join(' ')}`, {
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, ...Object.fromEntries(args.map((arg, i) => [`USDLENS_ARG${i}`, arg])) },
  });
}

/**
 * Runs a command that the user set, such as `$EDITOR`, in this terminal and returns its exit code. The command is shell
 * text, but `args` reach the program as they are, whatever they hold. Throws if it cannot be started.
 */
export async function runProgram(command: string, args: string[]): Promise<number> {
  // Ctrl+C is the program's to answer, since an editor may have its own use for it.
  const ignore = () => {};
  process.on('SIGINT', ignore);
  const [status, signal] = await once(start(command, args), 'exit').catch(() => [127]);
  process.off('SIGINT', ignore);
  if (status === INTERRUPTED || signal === 'SIGINT') process.exit(INTERRUPTED);
  // The shell's codes for a program that is not executable, or not found.
  if (status === 126 || status === 127) throw new Error(`Cannot run "${command}".`);
  return status ?? 1;
}

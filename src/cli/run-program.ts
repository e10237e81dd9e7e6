import { spawnSync } from 'node:child_process';

/**
 * Runs a command that the user set, such as `$EDITOR`, in this terminal and returns its exit code. The command is shell
 * text, but `args` reach the program as they are, whatever they hold. Throws if it cannot be started.
 */
export function runProgram(command: string, args: string[]): number {
  const { status, error } =
    process.platform === 'win32'
      ? spawnSync(`${command} ${args.map((_, i) => `"%USDLENS_ARG${i}%"`).join(' ')}`, {
          shell: true,
          stdio: 'inherit',
          env: { ...process.env, ...Object.fromEntries(args.map((arg, i) => [`USDLENS_ARG${i}`, arg])) },
        })
      : spawnSync('/bin/sh', ['-c', `${command} "$@"`, 'sh', ...args], { stdio: 'inherit' });
  // The shell's codes for a program that is not executable, or not found.
  if (error || status === 126 || status === 127) throw new Error(`Cannot run "${command}".`, { cause: error });
  return status ?? 1;
}

import { type Command, InvalidArgumentError } from 'commander';

/** Makes a wrong command line end with code 2, as those of Pixar's tools that are written in Python do. */
export function exitWith2OnUsageError(command: Command): Command {
  return command.exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));
}

/** Reads the value of an option that takes a number. */
export function parseNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

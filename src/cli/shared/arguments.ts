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

export const wholeNumber =
  (least: number, most = Infinity) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number from ${least}${most < Infinity ? ` to ${most}` : ' up'}.`,
    );
  };

export function parseRegex(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch (error) {
    throw new InvalidArgumentError(`${(error as SyntaxError).message}.`);
  }
}

/** Items that commas or spaces separate. */
export const splitList = (text = '') => text.split(/[\s,]+/).filter(Boolean);

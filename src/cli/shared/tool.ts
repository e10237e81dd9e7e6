import type { Command } from 'commander';
import type { Reader } from './reader.ts';

/** What every action finds among its options. */
export interface ToolOptions {
  /** The files of `--plugin`, as absolute paths. */
  plugin?: string[];
  reader: Reader;
}

/** A subcommand. Each file of `commands/` default-exports one, and the file's name is the command's. */
export interface Tool {
  /** One line, shown in the list of commands and at the top of `--help`. */
  summary: string;
  /** Command lines shown at the end of `--help`. */
  examples: string[];
  /** Pixar's single-dash words, such as `-cam`, which commander cannot declare, mapped to their long flags. */
  flagAliases?: Record<string, string>;
  /** Declares arguments, options and the action. The action throws to fail, or sets `process.exitCode`. */
  define(command: Command): void;
}

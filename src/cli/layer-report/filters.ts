import { type Command, InvalidArgumentError, Option } from 'commander';
import { type TimeSamples, TypedValue } from '../../usd/sdf/index.ts';
import { parseNumber, parseRegex } from '../shared/arguments.ts';

/** One time, or a range with both ends. */
type TimeFilter = readonly number[];

/** What `sdfdump` and `sdffilter` both take. */
export interface Filters {
  path?: RegExp;
  field?: RegExp;
  time?: TimeFilter[];
  timeTolerance: number;
  sortBy: 'path' | 'field';
  noValues?: boolean;
}

function parseTime(text: string, earlier: TimeFilter[] = []): TimeFilter[] {
  const ends = text.split('..');
  if (ends.length > 2) throw new InvalidArgumentError('Give a time, or a range such as 1..24.');
  return [...earlier, ends.map((end) => parseNumber(end))];
}

export function addFilterOptions(command: Command): Command {
  return command
    .option('-p, --path <regex>', 'report only paths that match', parseRegex)
    .option('-f, --field <regex>', 'report only fields that match', parseRegex)
    .option(
      '-t, --time <n or ff..lf>',
      'report only the time samples at this time or in this range; repeatable',
      parseTime,
    )
    .option('--timeTolerance <tol>', 'how close a sample must be to a time, relative to it', parseNumber, 1.25e-4)
    .addOption(
      new Option('--sortBy <key>', 'group the report by path or by field').choices(['path', 'field']).default('path'),
    )
    .option('--noValues', 'do not report the values of fields');
}

/** The samples that the time filters let through. */
export function selectSamples(
  samples: TimeSamples,
  typeName: string,
  { time: filters, timeTolerance }: Filters,
): [time: number, value: TypedValue][] {
  const isSelected = (time: number, [first, last]: TimeFilter) =>
    last === undefined
      ? Math.abs(time - first) <= timeTolerance * Math.max(Math.abs(time), Math.abs(first))
      : first <= time && time <= last;
  return [...samples.times].flatMap((time, index) => {
    if (filters && !filters.some((filter) => isSelected(time, filter))) return [];
    const value = samples.valueAt(index);
    return [[time, value instanceof TypedValue ? value : new TypedValue(typeName, value)]];
  });
}

import { compareCodePoints, type Layer, LayerError, type TypedValue } from '../../usd/sdf/index.ts';
import { printError } from '../shared/terminal.ts';
import type { Filters } from './filters.ts';
import { listSpecs, readAllValues } from './list-specs.ts';

/** The lines of a report on each spec and its fields, grouped by path or by field. */
export function outline(layer: Layer, filters: Filters, formatField: (value: TypedValue) => string): string[] {
  const specs = listSpecs(layer)
    .filter(({ path }) => filters.path?.test(path.toString()) ?? true)
    .map(({ path, specType, fields }) => ({
      path,
      specType,
      lines: fields
        .filter(([name]) => filters.field?.test(name) ?? true)
        .map(([name, value]) => (filters.noValues ? name : `${name}: ${formatField(value)}`)),
    }));
  if (filters.sortBy === 'path')
    return specs.flatMap(({ path, specType, lines }) => [
      `<${path}> : SdfSpecType${specType}`,
      ...lines.map((line) => `  ${line}`),
    ]);
  const groups = new Map<string, string[]>();
  for (const { path, lines } of specs) {
    for (const line of lines) {
      if (!groups.has(line)) groups.set(line, [line]);
      groups.get(line)?.push(`  <${path}>`);
    }
  }
  return [...groups.values()].sort(([a], [b]) => compareCodePoints(a, b)).flat();
}

/** The verdict on whether every value can be read. The cause of an error goes to standard error. */
export function validity(layer: Layer): string {
  try {
    readAllValues(layer);
    return 'OK';
  } catch (error) {
    if (!(error instanceof LayerError)) throw error;
    printError(`usdlens: ${error.message}`);
    return 'ERROR';
  }
}

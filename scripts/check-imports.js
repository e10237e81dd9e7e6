// Holds `src` to the rules in import-rules.cjs, and refuses folders that import each other in a circle.
import { cruise, format } from 'dependency-cruiser';
import rules from './import-rules.cjs';

/** Where two files part: the sibling folders that hold them. The loose files of a folder count as one more sibling. */
function siblingsHolding(...files) {
  const [from, to] = files.map((file) => file.split('/').with(-1, '*'));
  const fork = from.findIndex((name, at) => name !== to[at]);
  return fork < 0 ? [] : [from, to].map((names) => names.slice(0, fork + 1).join('/'));
}

/** For each folder, the siblings that it imports, types included, each with one import that does so. */
function linkFolders(modules) {
  const links = new Map();
  for (const { source, dependencies } of modules) {
    for (const { resolved } of dependencies.filter(({ resolved }) => resolved.startsWith('src/'))) {
      const [from, to] = siblingsHolding(source, resolved);
      if (from) links.set(from, (links.get(from) ?? new Map()).set(to, `${source} → ${resolved}`));
    }
  }
  return links;
}

function* findCycles(links, folder, done, trail = []) {
  if (trail.includes(folder)) {
    const circle = [...trail.slice(trail.indexOf(folder)), folder];
    yield circle.slice(1).map((to, at) => links.get(circle[at]).get(to));
  } else if (!done.has(folder)) {
    for (const next of links.get(folder)?.keys() ?? []) yield* findCycles(links, next, done, [...trail, folder]);
    done.add(folder);
  }
}

const { output } = await cruise(
  ['src'],
  { ...rules.options, ruleSet: rules, validate: true },
  rules.options.enhancedResolveOptions,
);
const report = await format(output, { outputType: 'err' });
console.log(report.output.trim());

const links = linkFolders(output.modules);
const done = new Set();
const cycles = [...links.keys()].flatMap((folder) => [...findCycles(links, folder, done)]);
for (const imports of cycles) console.log(`\nerror no-folder-cycle:\n  ${imports.join('\n  ')}`);
process.exitCode = report.exitCode || cycles.length ? 1 : 0;

import { extensionOf, joinPackagePath, readZip, splitPackagePath } from '../../usd/ar/index.ts';
import { MAX_PACKAGE_NESTING } from '../../usd/ar/package.ts';
import { readLayer, writeUsda } from '../../usd/formats/index.ts';
import { print } from '../shared/terminal.ts';
import { getDiffProgram, printDifferences, runDiffProgram, type Version } from './show-differences.ts';

const IMAGE_FORMATS = 'bmp,jpg,jpeg,png,tga,hdr';

/** Compares two packages file by file, and returns whether they differ. */
export async function diffPackages(baseline: Version, comparison: Version, brief: boolean): Promise<boolean> {
  const [ours, theirs] = [baseline, comparison].map(unpack);
  let differs = false;
  for (const [name, old] of [...ours].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const current = theirs.get(name);
    if (current && !old.content.equals(current.content) && (await diffFiles(old, current, brief))) differs = true;
  }
  const onlyIn = (files: Map<string, Version>, others: Map<string, Version>) =>
    [...files.values()].filter(({ fileName }) => !others.has(fileName));
  const unpaired = [
    ...onlyIn(ours, theirs).map(({ label }) => `Only in baseline: ${label}.\n`),
    ...onlyIn(theirs, ours).map(({ label }) => `Not in baseline: ${label}.\n`),
  ];
  print(unpaired.join(''));
  return differs || unpaired.length > 0;
}

function unpack({ label, content }: Version): Map<string, Version> {
  const path = splitPackagePath(label);
  if (path.length > MAX_PACKAGE_NESTING)
    throw new Error(`${label}: Packages nest deeper than the limit of ${MAX_PACKAGE_NESTING}.`);
  return new Map(
    readZip(content, label).map((entry) => [
      entry.name,
      { label: joinPackagePath([...path, entry.name]), fileName: entry.name, content: Buffer.from(entry.read()) },
    ]),
  );
}

async function diffFiles(baseline: Version, comparison: Version, brief: boolean): Promise<boolean> {
  const extension = extensionOf(baseline.fileName);
  if (extension === 'usdz') return diffPackages(baseline, comparison, brief);
  print(`Differences in ${baseline.label} and ${comparison.label}:\n`);
  if ((process.env.USD_IMAGE_DIFF_FORMATS ?? IMAGE_FORMATS).toLowerCase().split(',').includes(extension)) {
    return process.env.USD_IMAGE_DIFF ? runDiffProgram(process.env.USD_IMAGE_DIFF, [], [baseline, comparison]) : true;
  }
  const [old, current] = [baseline, comparison].map(crateAsText);
  const program = getDiffProgram();
  return program
    ? runDiffProgram(program, brief ? ['--brief'] : [], [old, current])
    : printDifferences(old, current, brief);
}

function crateAsText(version: Version): Version {
  if (version.content.toString('latin1', 0, 8) !== 'PXR-USDC') return version;
  return {
    ...version,
    fileName: `${version.fileName}.usda`,
    content: Buffer.from(writeUsda(readLayer(version.content, version.label))),
  };
}

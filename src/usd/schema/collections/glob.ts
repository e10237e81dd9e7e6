/** Tests one item, or passes over a run of any items. An `overlap` run lets the next step test the last item again. */
export type Step<Item> = ((item: Item) => boolean) | 'run' | 'overlap';

/** Matches in time proportional to steps times items, which a regular expression would not promise. */
export function matchesSteps<Item>(steps: readonly Step<Item>[], items: readonly Item[]): boolean {
  let step = 0;
  let lastRun = -1;
  let runEnd = 0;
  for (let item = 0; item < items.length || typeof steps[step] === 'string'; ) {
    const test = steps.at(step);
    if (typeof test === 'string') {
      if (test === 'overlap') item--;
      lastRun = step++;
      runEnd = item;
    } else if (test?.(items[item])) {
      step++;
      item++;
    } else if (lastRun >= 0) {
      step = lastRun + 1;
      item = ++runEnd;
    } else {
      return false;
    }
  }
  return step === steps.length;
}

function characterStep(token: string): Step<string> {
  if (token === '*') return 'run';
  if (token === '?') return () => true;
  if (!token.startsWith('[')) return (character) => character === token;
  const isNegated = token[1] === '!';
  const ranges = [...token.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gu)];
  return (character) => isNegated !== ranges.some(([, low, high = low]) => low <= character && character <= high);
}

/** A test of names against a pattern with `*`, `?`, `[a-z]` and `[!a-z]`. */
export function compileGlob(glob: string): (name: string) => boolean {
  const steps = (glob.match(/\[[^\]]+\]|./gu) ?? []).map(characterStep);
  return (name) => matchesSteps(steps, [...name]);
}

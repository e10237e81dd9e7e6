import { type Layer, Path } from '../../usd/sdf/index.ts';
import { type Stage, StageLoadRules } from '../../usd/stage/index.ts';

/** The edits that a link can hold. All but `variant` are lists of prim paths. */
export interface ViewChoices {
  /** Each like `/Prim{set=variant}`. */
  variant: readonly string[];
  hide: readonly string[];
  show: readonly string[];
  load: readonly string[];
  unload: readonly string[];
}

function primPath(text: string): Path {
  const path = Path.tryParse(text);
  if (path?.isAbsolute && (path.kind === 'prim' || path.isRoot)) return path;
  throw new Error(`The link names "${text}", which is no prim path.`);
}

/** Writes the choices before anything is composed, so that no variant is read only to be left. */
export function authorChoices(session: Layer, { variant, hide, show }: ViewChoices): void {
  for (const choice of variant) {
    const [, path, set, selection] = /^(\/[^{]+)\{([^=]+)=(.*)\}$/.exec(choice) ?? [];
    const spec = session.ensurePrim(primPath(path ?? choice));
    spec.setField('variantSelection', new Map(spec.getField('variantSelection')).set(set, selection));
  }
  for (const path of [...hide, ...show]) {
    const visibility = session.ensurePrim(primPath(path)).ensureAttribute('visibility', 'token');
    visibility.setField('default', hide.includes(path) ? 'invisible' : 'inherited');
  }
}

export function loadRulesOf(start: StageLoadRules, { load, unload }: ViewChoices): StageLoadRules {
  const chosen = [
    ...load.map((path) => [primPath(path), 'all'] as const),
    ...unload.map((path) => [primPath(path), 'none'] as const),
  ];
  return new StageLoadRules([...start.rules, ...chosen]);
}

export function readChoices({ sessionLayer, loadRules }: Stage, start: StageLoadRules): ViewChoices {
  const choices: Record<keyof ViewChoices, string[]> = { variant: [], hide: [], show: [], load: [], unload: [] };
  sessionLayer.forEachPrim((spec) => {
    const path = String(spec.path);
    if (path.includes('{')) return;
    for (const [set, selection] of spec.getField('variantSelection') ?? [])
      choices.variant.push(`${path}{${set}=${selection}}`);
    const visibility = spec.attribute('visibility')?.default;
    if (visibility !== undefined) choices[visibility === 'invisible' ? 'hide' : 'show'].push(path);
  });
  for (const [path, rule] of loadRules.rules)
    if (rule !== start.rules.get(path)) choices[rule === 'none' ? 'unload' : 'load'].push(String(path));
  return choices;
}

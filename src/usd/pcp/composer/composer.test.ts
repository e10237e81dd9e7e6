import { describe, expect, test } from 'vitest';
import { type Layer, Path } from '../../sdf/index.ts';
import { Composer, CompositionLimitError, composeTargets, MissingLayers, type PrimIndex } from '../index.ts';
import { compose, describeStack, layerFrom } from '../testing/compose.ts';

const range = (count: number) => Array.from({ length: count }, (_, i) => i);

/** Composes every prim as a browser would, and gives the layers that each round had to fetch. */
function composeInRounds(files: Record<string, string>) {
  const fetched = new Map<string, Layer>();
  const layers = { identify: (assetPath: string) => assetPath, find: (name: string) => fetched.get(name) };
  const composer = new Composer({ rootLayer: layerFrom(files.root, 'root'), layers });
  const rounds: string[] = [];
  let waiting: (() => PrimIndex | MissingLayers)[] = [() => composer.composePseudoRoot()];
  while (waiting.length > 0) {
    const [attempts, missing] = [waiting, new Set<string>()];
    waiting = [];
    const visit = (attempt: () => PrimIndex | MissingLayers) => {
      const result = attempt();
      if (result instanceof MissingLayers) {
        for (const name of result.identifiers) missing.add(name);
        waiting.push(attempt);
      } else for (const name of result.childNames) visit(() => composer.composeChild(result, name));
    };
    attempts.forEach(visit);
    for (const name of missing) fetched.set(name, layerFrom(files[name], name));
    if (missing.size > 0) rounds.push([...missing].join(' '));
  }
  return rounds;
}

describe('missing layers', () => {
  test('are named together, in as many rounds as the arcs are deep', () => {
    const rounds = composeInRounds({
      root: '(subLayers = [@s@, @t@])\ndef "A" (references = [@a@</M>, @b@</M>]) {}\ndef "B" (payload = @c@</M>) {}',
      s: '',
      t: '',
      a: 'def "M" (references = @d@</M>) {}',
      b: '(subLayers = [@e@])',
      c: 'def "M" {}',
      d: 'def "M" {}',
      e: 'def "M" {}',
    });
    expect(rounds).toEqual(['s t', 'a b c', 'e d']);
  });

  test('do not include those of a variant that a missing layer selects against', () => {
    const rounds = composeInRounds({
      root: `def "A" (references = [@chooser@</M>, </Set>]) {}
        class "Set" (variantSets = "v") {\n variantSet "v" = {\n "x" (references = @x@</M>) {}\n "y" (references = @y@</M>) {}\n}\n}`,
      chooser: 'def "M" (variants = {string v = "y"}) {}',
      y: 'def "M" {}',
    });
    expect(rounds).toEqual(['chooser', 'y']);
  });
});

describe('prims with the same arcs', () => {
  const asset = `def "M" (inherits = </C>) {\n def "K" {\n rel r = </M/L>\n}\n}\nclass "C" {\n rel r = [</A/x>, </B/x>]\n}`;
  const twins = (body = '', m = asset) =>
    compose({ root: `def "A" (references = @m@</M>) {}\ndef "B" (references = @m@</M>) {\n${body}\n}`, m });

  test('share their opinions, but have their own paths', () => {
    const { index, targets } = twins();
    expect(index('/A/K').opinions).toBe(index('/B/K').opinions);
    expect([targets('/A/K'), targets('/B/K')]).toEqual(['/A/L', '/B/L']);
    expect(index('/B/K').rootNode.path).toBe(Path.parse('/B/K'));
    expect(index('/B/K').rootNode.children[0].mapToParent.pairs.join()).toBe('/M,/B');
  });

  test('keep their own overrides', () => {
    const { stack, children } = twins('over "K" (references = @m@</C>) {}\ndef "Own" {}');
    expect([stack('/A/K'), stack('/B/K')]).toEqual(['m/M/K', 'root/B/K m/C m/M/K']);
    expect([children('/A'), children('/B')]).toEqual(['K', 'K Own']);
  });

  test('each have their own nested classes', () => {
    const { stack } = twins('over "Limb" {}', 'def "M" {\n class "Limb" {}\n def "K" (inherits = </M/Limb>) {}\n}');
    expect([stack('/A/K'), stack('/B/K')]).toEqual(['m/M/K m/M/Limb', 'root/B/Limb m/M/K m/M/Limb']);
  });

  test('do not share across layers, though their specs share a list of fields', () => {
    const { layers, offsets } = compose({
      root: '(subLayers = [@late@ (offset = 5)])\ndef "A" (references = @m@</M>) {}',
      late: 'def "B" {}',
      m: 'def "M" {}',
    });
    layers.get('late').getPrimAtPath('/B').adoptFields(layers.get('root').getPrimAtPath('/A').sharedFields);
    expect([offsets('/A').at(-1), offsets('/B').at(-1)].map(([offset]) => offset)).toEqual([0, 5]);
  });

  test('do not share with the prim that a class of theirs is implied to', () => {
    const { stack } = compose({
      root: 'def "A" (references = @m@</M>) {}\ndef "C" (references = @m@</M>) {}',
      m: asset,
    });
    expect([stack('/A'), stack('/C')]).toEqual(['root/A root/C m/M m/M m/C', 'root/C m/M m/C']);
  });
});

describe('instances inside a referenced layer', () => {
  const instance = (name: string, body = '') => `def "${name}" (instanceable = true; references = @m@</M>) {${body}}\n`;
  const files = {
    root: 'def "Shot" (references = @set@</Set>) {\n over "C" {}\n}',
    set: `def "Set" {\n${instance('A')}${instance('B', '\n append rel r = </Set/A>\n')}${instance('C')}}`,
    m: 'def "M" {\n rel r = </M/K>\n def "K" {}\n}',
  };

  function childAfterA(name: string) {
    const { composer, index } = compose(files);
    const shot = index('/Shot');
    const [first, instance] = ['A', name].map((each) => composer.composeChild(shot, each) as PrimIndex);
    return { composer, first, instance };
  }

  test.each([
    ['/Shot/B', 'set/Set/B m/M', '/Shot/B/K /Shot/A'],
    ['/Shot/C', 'root/Shot/C set/Set/C m/M', '/Shot/C/K'],
  ])('%s has its own specs and paths after another was composed', (path, specs, paths) => {
    const { composer, instance } = childAfterA(Path.parse(path).name);
    expect([describeStack(instance), composeTargets(instance, 'r', 'targetPaths').paths.join(' ')]).toEqual([
      specs,
      paths,
    ]);
    expect(instance.nodes[1].path.name).toBe(instance.path.name);
    expect(describeStack(composer.composeChild(instance, 'K') as PrimIndex)).toBe('m/M/K');
  });

  test('share one graph', () => {
    const { first, instance } = childAfterA('B');
    expect(instance.graph).toBe(first.graph);
  });
});

describe('edits', () => {
  function scene() {
    const composed = compose({
      root: 'def "A" (references = @m@</M>) {}\ndef "B" (references = @m@</M/K>) {}\ndef "Other" {}',
      m: 'def "M" (inherits = </C>) {\n def "K" {}\n}',
      extra: 'over "M" {}',
    });
    for (const path of ['/A/K', '/B', '/Other']) composed.index(path);
    return composed;
  }

  test('a property reaches each prim that takes it', () => {
    const { composer, layers } = scene();
    expect(composer.findDependents(layers.get('m'), Path.parse('/M/K.size')).join()).toBe('/A/K.size,/B.size');
    expect(composer.findDependents(layers.get('m'), Path.parse('/M.size')).join()).toBe('/A.size');
  });

  test('a new spec reaches the prims that had an implied arc to it', () => {
    const { composer, layers, stack } = scene();
    layers.get('root').ensurePrim('/C/K');
    expect(composer.invalidate(layers.get('root'), Path.parse('/C')).join()).toBe('/A,/B,/C');
    expect(stack('/A/K')).toBe('root/C/K m/M/K');
  });

  test('a new sublayer rebuilds the layer stack', () => {
    const { composer, layers, index } = scene();
    layers.get('m').setField('subLayers', ['extra']);
    expect(composer.invalidate(layers.get('m'), Path.root).join()).toBe('/A,/B');
    expect(describeStack(index('/A'))).toBe('root/A m/M extra/M');
  });
});

describe('limits', () => {
  /** Layers that each use the next, the last being empty. */
  const chain = (count: number, text: (next: string) => string) =>
    Object.fromEntries([
      ...range(count).map((i) => [i === 0 ? 'root' : `n${i}`, text(`n${i + 1}`)]),
      [`n${count}`, 'def "M" {}'],
    ]);

  test.each([
    [
      'sublayers that multiply',
      chain(20, (next) => `(subLayers = [@${next}@, @${next}@ (offset = 1)])`),
      'more than 20000 sublayers',
    ],
    ['deep sublayers', chain(300, (next) => `(subLayers = [@${next}@])`), 'nested more than 256'],
    [
      'a long chain of references',
      chain(300, (next) => `def "M" (references = @${next}@</M>) {}`),
      'nested more than 256',
    ],
    [
      'references that multiply on one prim',
      chain(30, (next) => `def "M" (references = [@${next}@</M>, @${next}@</M> (offset = 1)]) {}`),
      'more than 10000 composition arcs',
    ],
    [
      'references that multiply prims',
      chain(
        12,
        (next) =>
          `def "M" {\n${range(10)
            .map((i) => `def "c${i}" (references = @${next}@</M>) {}\n`)
            .join('')}}`,
      ),
      'multiply to more than',
    ],
  ])('%s are refused', { timeout: 60_000 }, (_, files, reason) => {
    expect(() => composeInRounds(files)).toThrow(
      expect.objectContaining({
        constructor: CompositionLimitError,
        message: expect.stringMatching(`^root: .*${reason}`),
      }),
    );
  });
});

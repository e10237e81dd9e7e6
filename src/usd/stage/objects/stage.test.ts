import { describe, expect, it } from 'vitest';
import { createMemoryResolver } from '../../ar/index.ts';
import { ListOp, Path, Reference } from '../../sdf/index.ts';
import { Stage, StageLoadRules, StagePopulationMask } from '../index.ts';
import { StageCore } from '../population/stage-core.ts';
import { stageFrom, withHeaders } from '../testing/stage-from.ts';
import { pathsOf, usda } from '../testing/usda.ts';

/** A resolver that always makes its reader wait, and that logs when each read starts and ends. */
function slowResolver(files, log = []) {
  const memory = createMemoryResolver(
    withHeaders(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, usda(text)]))),
  );
  return {
    notes: new Map(),
    identify: (path, anchor) => memory.identify(path, anchor),
    readSync: () => undefined,
    existsSync: () => undefined,
    exists: (identifier) => memory.exists(identifier),
    async read(identifier, options) {
      log.push(`start ${identifier}`);
      await new Promise((resolve) => setTimeout(resolve));
      log.push(`end ${identifier}`);
      return memory.read(identifier, options);
    },
  };
}

const PART = 'def "P" {|def "Part" {}|}';

describe('opening', () => {
  it('fetches the layers of one depth together, and reports a missing one', async () => {
    const log = [];
    const root = 'def "A" (references = @a.usda@</P>) {}|def "B" (references = @gone.usda@</P>) {}';
    const stage = await Stage.open('root.usda', { resolver: slowResolver({ 'root.usda': root, 'a.usda': PART }, log) });
    expect(log.slice(2, 4).sort()).toEqual(['start /a.usda', 'start /gone.usda']);
    expect(pathsOf(stage.traverse())).toEqual(['/A', '/A/Part', '/B']);
    expect(stage.getCompositionErrors()).toMatchObject([{ code: 'unresolved-asset', path: '/B', asset: '/gone.usda' }]);
  });

  it('can be cancelled, and fails by name without a root layer', async () => {
    const controller = new AbortController();
    const resolver = slowResolver({ 'root.usda': 'def "A" (references = @a.usda@</P>) {}', 'a.usda': PART });
    const onProgress = ({ layersRequested }) => layersRequested > 1 && controller.abort(new Error('Enough'));
    await expect(Stage.open('root.usda', { resolver, signal: controller.signal, onProgress })).rejects.toThrow(
      'Enough',
    );
    await expect(Stage.open('gone.usda', { resolver })).rejects.toThrow('/gone.usda');
  });

  it('fetches what an edit calls for, and tells when it has come', async () => {
    const stage = await Stage.open('root.usda', {
      resolver: slowResolver({ 'root.usda': 'def "A" {}', 'a.usda': PART }),
    });
    stage.getPrimAtPath('/A').addReference('a.usda', '/P');
    const resynced = [];
    stage.onChange((change) => resynced.push(`${change.resynced}`));
    await stage.settle();
    expect([resynced, pathsOf(stage.traverse())]).toEqual([['/A'], ['/A', '/A/Part']]);
  });

  describe('with copies of an asset', () => {
    const asset = (bolt) => `def "P" {|def "Part" {|def "Bolt" (${bolt}) {}|}|}`;
    const open = (bolt, options = {}) => {
      const root = 'def "A" (references = @a.usda@</P>) {}|def "B" (references = @a.usda@</P>) {}';
      const resolver = slowResolver({ 'root.usda': root, 'a.usda': asset(bolt), 'b.usda': PART });
      return Stage.open('root.usda', { resolver, ...options });
    };
    const deepest = (stage) => pathsOf(stage.traverse()).filter((path) => path.endsWith('Bolt/Part'));

    it('composes nothing below them until it is asked for', async () => {
      let composed = 0;
      const stage = await open('', { onProgress: ({ primsComposed }) => (composed = primsComposed) });
      expect([composed, pathsOf(stage.traverse()).length]).toEqual([2, 6]);
    });

    it('fetches what lies deep within them', async () => {
      expect(deepest(await open('references = @b.usda@</P>'))).toEqual(['/A/Part/Bolt/Part', '/B/Part/Bolt/Part']);
    });

    it('fetches what an edit calls for deep within them', async () => {
      const stage = await open('');
      const { spec } = stage.getPrimAtPath('/A').getPrimStack()[1];
      const references = new ListOp({ explicit: [new Reference('b.usda', Path.parse('/P'))] });
      spec.child('Part').child('Bolt').setField('references', references);
      await stage.settle();
      expect(deepest(stage)).toEqual(['/A/Part/Bolt/Part', '/B/Part/Bolt/Part']);
    });

    it.each([
      [5, 'The stage has more than 5 prims.'],
      [6, undefined],
    ])('counts their six prims against a limit of %i', async (maxPrims, message) => {
      const { rootLayer, resolver } = await open('');
      const core = Object.assign(new StageCore({ resolver }, () => {}), { rootLayer, maxPrims });
      core.population.add(core.root);
      expect(await core.population.settle().catch((error) => error.reason)).toBe(message);
    });
  });

  it('prefetches only the clips around a time', async () => {
    const range = 'double templateStartTime = 1|double templateEndTime = 3|double templateStride = 1';
    const set = `string primPath = "/P"|asset manifestAssetPath = @m.usda@|string templateAssetPath = "./c.#.usda"|${range}`;
    const files = {
      'root.usda': `def "A" (clips = {|dictionary default = {|${set}|}|}) {|int x|}`,
      'm.usda': 'def "P" {|int x|}',
    };
    for (const frame of [1, 2, 3]) files[`c.${frame}.usda`] = `def "P" {|int x.timeSamples = {${frame}: ${frame}0}|}`;
    const log = [];
    const stage = await Stage.open('root.usda', { resolver: slowResolver(files, log) });
    await stage.prefetch(2);
    expect(stage.getAttributeAtPath('/A.x').get(2)).toBe(20);
    expect(log).not.toContain('start /c.1.usda');
  });

  it('takes metadata from the session layer, then the root layer, then the fallbacks', () => {
    const files = { 'session.usda': '(endTimeCode = 9)' };
    const stage = stageFrom(usda('(|startFrame = 2|endTimeCode = 5|framesPerSecond = 30|)'), files, {
      sessionLayer: 'session.usda',
    });
    expect([stage.startTimeCode, stage.endTimeCode, stage.timeCodesPerSecond, stage.upAxis]).toEqual([2, 9, 30, 'Y']);
  });
});

describe('loading, muting and reloading', () => {
  const files = { 'a.usda': usda('def "P" {|def "Part" (payload = </Q>) {}|}|def "Q" {|def "Bolt" {}|}') };

  it('loads a prim with or without its descendants, and the ancestors of either', async () => {
    const stage = stageFrom('def "A" (payload = @a.usda@</P>) {}', files, { load: 'none' });
    expect(pathsOf(stage.traverse())).toEqual([]);
    await stage.load('/A', { descendants: false });
    expect(pathsOf(stage.traverse({ all: true }))).toEqual(['/A', '/A/Part']);
    await stage.unload();
    await stage.load('/A/Part');
    expect(pathsOf(stage.traverse())).toEqual(['/A', '/A/Part', '/A/Part/Bolt']);
  });

  it('gives instances that load differently their own prototypes', async () => {
    const stage = stageFrom(
      usda(['A', 'B'].map((name) => `def "${name}" (|references = @a.usda@</P>|instanceable = true|) {}`).join('|')),
      files,
    );
    expect(stage.getPrototypes()).toHaveLength(1);
    await stage.unload('/A/Part');
    expect(['/A', '/B'].map((path) => stage.getPrimAtPath(`${path}/Part`).isLoaded)).toEqual([false, true]);
  });

  it('sets one load rule on many paths, in place of the rules below them', () => {
    const start = StageLoadRules.all.with('/A/B', 'only').with('/D/E/F', 'all').with('/D/E', 'only');
    const rules = start.with(['/A', '/C/X'], 'none');
    const spell = ({ rules }) => [...rules].join(' ');
    expect(spell(rules)).toBe('/D/E,only /A,none /C/X,none');
    expect(['/A', '/C', '/D', '/G'].map((path) => spell(rules.relativeTo(Path.parse(path))))).toEqual([
      '/,none',
      '/,all /X,none',
      '/,all /E,only',
      '/,all',
    ]);
  });

  it('lets the nearest load rule govern', () => {
    const rules = new StageLoadRules([
      ['/', 'none'],
      ['/A/B', 'only'],
    ]);
    expect(['/A', '/A/B', '/A/B/C', '/D'].map((path) => rules.getEffectiveRule(path))).toEqual([
      'only',
      'only',
      'none',
      'none',
    ]);
  });

  it('mutes any layer but the root, and reloads', async () => {
    const stage = stageFrom('(subLayers = [@a.usda@])', files);
    await stage.muteLayer('a.usda');
    expect(pathsOf(stage.traverse())).toEqual([]);
    await stage.unmuteLayer('/a.usda');
    stage.definePrim('/New');
    await stage.reload();
    expect(pathsOf(stage.pseudoRoot.getChildren())).toEqual(['/P', '/Q']);
    expect(() => stage.muteLayer('root.usda')).toThrow('cannot be muted');
  });
});

describe('population masks', () => {
  const mask = (...paths) => new StagePopulationMask(paths);

  it('has the algebra of sets of subtrees', () => {
    expect(`${mask('/a/b/c', '/x').union(mask('/a/b', '/x/y')).paths}`).toBe('/a/b,/x');
    expect(`${mask('/a/b/c', '/x', '/z').intersection(mask('/a/b', '/x/y')).paths}`).toBe('/a/b/c,/x/y');
    expect(['/a', '/a/b/c', '/a/c', mask('/a')].map((other) => mask('/a/b').includes(other))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(mask('/a/b/c', '/a/d').getIncludedChildNames('/a')).toEqual(['b', 'd']);
    expect(() => mask('/a.b')).toThrow('not the absolute path of a prim');
  });

  it('expands along relationships and connections', async () => {
    const text = usda(
      'def "A" {|rel r = </B/C>|}|def "B" {|def "C" {|int x.connect = </D.y>|}|def "E" {}|}|def "D" {}|def "F" {}',
    );
    const stage = stageFrom(text, {}, { mask: mask('/A') });
    expect(pathsOf(stage.traverse())).toEqual(['/A']);
    await stage.expandPopulationMask();
    expect(pathsOf(stage.traverse())).toEqual(['/A', '/B', '/B/C', '/D']);
  });
});

it('a prim that many sublayers add to has all their children in order, and follows edits', () => {
  const names = Array.from({ length: 50 }, (_, at) => `part${at}`);
  const part = (name, at) => [
    `${name}.usda`,
    `over "World" {\n def "${name}" {}\n over "Shared" {\n int from = ${at}\n }\n}`,
  ];
  const stage = stageFrom(
    `(subLayers = [${names.map((name) => `@${name}.usda@`)}])\ndef "World" {}`,
    Object.fromEntries(names.map(part)),
  );
  const children = () =>
    stage
      .getPrimAtPath('/World')
      .getChildren()
      .map(({ name }) => name);
  expect([children(), stage.getAttributeAtPath('/World/Shared.from').get()]).toEqual([names.toReversed(), 0]);
  stage.definePrim('/World/late');
  expect(children()).toEqual([...names.toReversed(), 'late']);
});

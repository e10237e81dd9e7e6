import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createMemoryResolver } from '../../ar/index.ts';
import { writeUsda } from '../../formats/index.ts';
import { ListOp, Path } from '../../sdf/index.ts';
import { EditTarget, Stage } from '../index.ts';
import { StageCore } from '../population/stage-core.ts';
import { stageFrom } from '../testing/stage-from.ts';
import { usda } from '../testing/usda.ts';

const ROOT = usda(`(subLayers = [@sub.usda@])
  def "A" (|references = @asset.usda@</A>|instanceable = true|) {}
  def "B" (|references = @asset.usda@</A>|instanceable = true|) {}
  def "C" (references = @asset.usda@</A>) {|def "c" {}|}`);
const FILES = {
  'sub.usda': usda('class "K" {|double x = 5|}'),
  'asset.usda':
    usda(`def "A" (|inherits = </K>|variantSets = "v"|variants = {|string v = "p"|}|) {|def "a" {|double x = 1|def "b" {}|}
    variantSet "v" = {|"p" {|def "b" {}|}|"q" {|def "c" (payload = </B>) {}|}|}|}
    def "B" {|def "a" {|double x = 2|}|}|def "C" {}`),
};

describe('notices', () => {
  function noticesOf(edit) {
    const stage = stageFrom(ROOT, FILES);
    stage.getPrototypes();
    const notices = [];
    stage.onChange(({ resynced, changedProperties }) => notices.push([`${resynced}`, `${changedProperties}`]));
    edit(stage);
    return notices;
  }

  it('reports a first override as a changed property, without recomposing its ancestors', () => {
    const edit = (stage) => {
      stage.editTarget = new EditTarget(stage.sessionLayer);
      stage.getAttributeAtPath('/C/a.x').set(3);
    };
    expect(noticesOf(edit)).toEqual([['', '/C/a.x']]);
  });

  it('reports an edit of a referenced layer at each use, and once for all instances', () => {
    const edit = (stage) => stage.getUsedLayers().at(-1).getPropertyAtPath('/A/a.x').setField('default', 3);
    expect(noticesOf(edit)).toEqual([['', '/C/a.x,/__Prototype_1/a.x']]);
  });

  it('resyncs only the prim whose variant changes, and gives one notice for a batch', () => {
    const edit = (stage) =>
      stage.batch(() => {
        stage.getPrimAtPath('/C').setVariantSelection('v', 'q');
        stage.definePrim('/C/new/deeper');
      });
    expect(noticesOf(edit)).toEqual([['/C', '']]);
  });

  it('resyncs a prim whose reference finds its target, right after it was given a child', () => {
    const stage = stageFrom(usda('def "A" (references = @asset.usda@</Late>) {}'), FILES);
    expect(stage.getCompositionErrors()).toHaveLength(1);
    const asset = stage.layersRead.get('/asset.usda');
    const resynced = [];
    stage.onChange((change) => resynced.push(...change.resynced.map(String)));
    stage.rootLayer.getPrimAtPath('/A').addChild('child', 'def', '');
    asset.ensurePrim(Path.parse('/Late'));
    expect(resynced).toEqual(['/A/child', '/A']);
  });

  it('keeps a prim the same object while it goes and comes back', () => {
    const stage = stageFrom(ROOT, FILES);
    const prim = stage.getPrimAtPath('/C/a/b');
    stage.getPrimAtPath('/C').setActive(false);
    expect(prim.isValid).toBe(false);
    stage.getPrimAtPath('/C').setActive(true);
    expect([prim.isValid, stage.getPrimAtPath('/C/a/b') === prim]).toEqual([true, true]);
  });
});

it('unloading a payload that deactivates its prim makes the prim active', async () => {
  const stage = stageFrom(usda('def "A" (payload = @off.usda@</Off>) {}'), {
    'off.usda': usda('def "Off" (active = false) {}'),
  });
  const prim = stage.getPrimAtPath('/A');
  expect(prim.isActive).toBe(false);
  await stage.unload();
  expect(prim.isActive).toBe(true);
});

describe('an over on a child', () => {
  const ROW = usda('(subLayers = [@sub.usda@])|def "Row" {|def "a" {}|def "b" {}|def "c" {}|}');
  const namesOf = (stage) =>
    stage
      .getPrimAtPath('/Row')
      .getChildren()
      .map(({ name }) => name);

  it('does not list its siblings again when it comes or goes', () => {
    const stage = stageFrom(ROW, { 'sub.usda': '' });
    const row = stage.sessionLayer.ensurePrim(Path.parse('/Row'));
    namesOf(stage);
    const childNames = vi.spyOn(StageCore.prototype, 'childNames');
    onTestFinished(() => childNames.mockRestore());
    for (const name of ['c', 'b']) row.ensureChild(name);
    row.removeChild('c');
    expect(namesOf(stage)).toEqual(['a', 'b', 'c']);
    expect(childNames).not.toHaveBeenCalled();
  });

  it('moves it to the front if it is the weakest opinion', () => {
    const stage = stageFrom(ROW, { 'sub.usda': usda('over "Row" {}') });
    namesOf(stage);
    stage.getLayerStack().at(-1).ensurePrim(Path.parse('/Row/c'));
    expect(namesOf(stage)).toEqual(['c', 'a', 'b']);
  });
});

/** All that can be seen of each prim, by path. */
function snapshot(stage) {
  const view = (prim) => [
    [
      prim.typeName,
      prim.specifier,
      prim.isActive,
      prim.isLoaded,
      prim.isDefined,
      prim.isInstance,
      prim.getVariantSelection('v'),
    ],
    prim
      .getAuthoredPropertyNames()
      .toSorted()
      .map((name) => `${name} ${prim.getAttribute(name)?.get(1) ?? prim.getRelationship(name)?.getTargets()}`),
  ];
  const stack = (prim) => prim.getPrimStack().map(({ layer, spec }) => `${layer.identifier}${spec.path}`);
  const prims = [...stage.traverse({ all: true, instanceProxies: true })];
  return new Map(prims.map((prim) => [`${prim.path}`, { prim, view: JSON.stringify(view(prim)), stack: stack(prim) }]));
}

function randomEdit(stage, layers, random) {
  const pick = (items) => items[random(items.length)];
  const layer = pick(layers);
  const path = Path.parse(pick(['/A', '/B', '/C', '/K']) + pick(['', '', '/a', '/c', '/a/b', '{v=p}', '{v=q}a']));
  const set = (field, ...values) => layer.ensurePrim(path).setField(field, pick([...values, undefined]));
  const isInAsset = layer === layers.at(-1);
  const viaStage = (edit) => {
    const prim = stage.getPrimAtPath(path);
    stage.editTarget = new EditTarget(pick(layers.slice(0, -1)));
    if (prim && !prim.isInstanceProxy) edit(prim);
  };
  pick([
    () => set('specifier', 'def', 'class'),
    () => path.isVariantSelectionPath || set('typeName', 'Sphere', 'Xform'),
    () => set('active', false, true),
    () => set('instanceable', true),
    () => set('variantSelection', new Map([['v', pick(['p', 'q'])]])),
    () => set('primOrder', ['c', 'b', 'a']),
    () =>
      isInAsset ||
      path.hasPrefix(Path.parse('/K')) ||
      set(pick(['inheritPaths', 'specializes']), new ListOp({ prepended: [Path.parse('/K')] })),
    () => layer.ensurePrim(path),
    () => layer.ensurePrim(path).ensureAttribute('x', 'double').setTimeSample(1, random(99)),
    () => layer.getPrimAtPath(path)?.removeProperty('x'),
    () => layer.getPrimAtPath(path.parent)?.removeChild(path.name),
    () => viaStage((prim) => prim.createAttribute('x', 'double').set(random(99))),
    () => viaStage((prim) => prim.createRelationship('r').addTarget('a')),
    () =>
      viaStage((prim) => prim[pick(['addReference', 'addPayload'])]('/asset.usda', pick(['/A', '/B', '/A/a', '/C/c']))),
    () => viaStage((prim) => stage.setLoadRules(stage.loadRules.with(prim.path, pick(['all', 'only', 'none'])))),
  ])();
}

/** Whether a notice accounts for a change in the prim, at its own path or in a prototype that it shows. */
function isCovered(paths, { resynced, changedProperties }) {
  return paths.some(
    (path) => resynced.some((top) => path.hasPrefix(top)) || changedProperties.some(({ parent }) => parent === path),
  );
}

const aliasesOf = (prim) =>
  prim ? [prim.path, ...aliasesOf(prim.primInPrototype), ...(prim.isInstanceProxy ? aliasesOf(prim.parent) : [])] : [];

/** In these, an over makes an instance of an arc's ancestor, or a load follows an edit that nothing has read. */
const RARE_SEEDS = [33499, 34184];

it.each([...Array.from({ length: 15 }, (_, seed) => seed + 1), ...RARE_SEEDS])(
  'gives the stage that opening afresh does, and reports each difference (seed %i)',
  (seed) => {
    let state = seed * 7919;
    const random = (count) => {
      state = (state * 48271) % 2147483647;
      return state % count;
    };
    const stage = stageFrom(ROOT, { ...FILES, 'session.usda': '' }, { sessionLayer: 'session.usda' });
    const layers = stage.getUsedLayers();
    const notices = [];
    stage.onChange((change) => notices.push(change));
    let before = snapshot(stage);
    for (let step = 0; step < 12; step++) {
      const aliases = new Map([...before].map(([path, { prim }]) => [path, aliasesOf(prim)]));
      notices.length = 0;
      for (let edits = 1 + random(3); edits > 0; edits--) randomEdit(stage, layers, random);
      const after = snapshot(stage);
      const resolver = createMemoryResolver(
        Object.fromEntries(layers.map((layer) => [layer.identifier, writeUsda(layer)])),
      );
      const fresh = snapshot(
        Stage.openSync('/root.usda', { resolver, sessionLayer: '/session.usda', load: stage.loadRules }),
      );
      const visible = (prims) => [...prims].map(([path, { view, stack }]) => `${path} ${view} ${stack}`);
      expect(visible(after)).toEqual(visible(fresh));
      for (const path of new Set([...before.keys(), ...after.keys()])) {
        if (before.get(path)?.view === after.get(path)?.view) continue;
        const paths = [...(aliases.get(path) ?? []), ...aliasesOf(after.get(path)?.prim)];
        expect(
          notices.some((notice) => isCovered(paths, notice)),
          `${path} at step ${step}`,
        ).toBe(true);
      }
      before = after;
    }
  },
);

import { describe, expect, it } from 'vitest';
import { stageFrom } from '../testing/stage-from.ts';
import { pathsOf, usda } from '../testing/usda.ts';

describe('traversal', () => {
  const stage = stageFrom(
    `
    def "A" { def "B" { def "C" {} } def "Off" (active = false) { def "Hidden" {} } }
    over "Over" { def "Under" {} }
    class "Class" { def "Member" {} }`
      .replaceAll('} ', '}\n')
      .replaceAll('{ ', '{\n'),
  );

  it('visits only active, defined, concrete prims by default', () => {
    expect(pathsOf(stage.traverse())).toEqual(['/A', '/A/B', '/A/B/C']);
  });

  it('visits the others on request, but never the children of an inactive prim', () => {
    expect(pathsOf(stage.traverse({ all: true })).slice(3)).toEqual([
      '/A/Off',
      '/Over',
      '/Over/Under',
      '/Class',
      '/Class/Member',
    ]);
    expect(stage.getPrimAtPath('/Over/Under').isDefined).toBe(false);
    expect(stage.getPrimAtPath('/Class/Member').isAbstract).toBe(true);
  });

  it('prunes', () => {
    const range = stage.traverse();
    const seen = [];
    for (const prim of range) {
      seen.push(prim.name);
      if (prim.name === 'B') range.pruneChildren();
    }
    expect(seen).toEqual(['A', 'B']);
  });

  it('has one object for each path, and none for a bad path', () => {
    expect(stage.getPrimAtPath('/A/B')).toBe(stage.getPrimAtPath('/A').getChildren()[0]);
    for (const path of ['', 'A', '/A.x', '/Nowhere', '/A{v=x}', '/1 2'])
      expect(stage.getPrimAtPath(path)).toBeUndefined();
  });
});

describe('prims', () => {
  it('is a model only below groups', () => {
    const stage = stageFrom(
      usda('def "Set" (kind = "assembly") {|def "Prop" (kind = "component") {|def "Part" (kind = "component") {}|}|}'),
    );
    expect([...stage.traverse()].map((prim) => [prim.isModel, prim.isGroup])).toEqual([
      [true, true],
      [true, false],
      [false, false],
    ]);
  });

  it('does not become a class by inheriting one', () => {
    const stage = stageFrom(usda('class "C" {}|def "D" {}|over "A" (|inherits = </C>|references = </D>|) {}'));
    expect(stage.getPrimAtPath('/A').specifier).toBe('def');
  });

  it('takes the definition of a fallback type', () => {
    const prim = stageFrom(
      usda('(fallbackPrimTypes = {|token[] Ball = ["Orb", "Sphere"]|})|def Ball "A" {}'),
    ).getPrimAtPath('/A');
    expect([prim.typeName, prim.isA('Sphere'), prim.getAttribute('radius').get()]).toEqual(['Ball', true, 1]);
  });

  it('merges dictionaries and applies list edits in metadata', () => {
    const prim = stageFrom(
      usda(`def "B" (|customData = {|int a = 1|int b = 2|}|apiSchemas = ["GeomModelAPI"]|) {}
      def "A" (|references = </B> (offset = 10)|customData = {|int b = 3|}|prepend apiSchemas = ["MotionAPI"]|) {}`),
    ).getPrimAtPath('/A');
    expect([...prim.getMetadata('customData')].map(([key, { value }]) => [key, value])).toEqual([
      ['a', 1],
      ['b', 3],
    ]);
    expect(prim.getMetadata('apiSchemas').explicit).toEqual(['MotionAPI', 'GeomModelAPI']);
    expect(prim.getPrimStack().map(({ node, offset }) => [node.arcType, offset.offset])).toEqual([
      ['root', 0],
      ['reference', 10],
    ]);
  });

  it('orders properties by `reorder`, and then as a dictionary does', () => {
    const prim = stageFrom(usda('def "A" {|reorder properties = ["z", "gone"]|int a10|int z|rel a2|}')).getPrimAtPath(
      '/A',
    );
    expect(prim.getPropertyNames()).toEqual(['z', 'a2', 'a10']);
  });

  it('forwards targets through relationships, and survives a cycle', () => {
    const stage = stageFrom(usda('def "A" {|rel a = [</A.b>, </X>]|rel b = [</Y>, </A.a>]|}'));
    expect(stage.getRelationshipAtPath('/A.a').getForwardedTargets().map(String)).toEqual(['/Y', '/X']);
  });
});

describe('instancing', () => {
  const text = usda(`class "Chair" {|def "Seat" {|int x = 1|rel back = </Chair/Back>|}|def "Back" {}|}
    def "A" (|references = </Chair>|instanceable = true|) {|over "Seat" {|int x = 2|}|}
    def "B" (|references = </Chair>|instanceable = true|) {}`);

  it('shares one prototype, and ignores overrides below an instance', () => {
    const stage = stageFrom(text);
    const [prototype, ...others] = stage.getPrototypes();
    expect(others).toEqual([]);
    expect(pathsOf(prototype.getInstances())).toEqual(['/A', '/B']);
    expect(stage.getAttributeAtPath('/A/Seat.x').get()).toBe(1);
    expect(stage.getPrimAtPath('/B/Seat').primInPrototype).toBe(prototype.getChild('Seat'));
  });

  it('composes the prototype below the last instance, whichever is asked for first', () => {
    expect(`${stageFrom(text).getPrimAtPath('/A/Seat').primIndex.path}`).toBe('/B/Seat');
  });

  it('shows proxies only on request', () => {
    const stage = stageFrom(text);
    expect(pathsOf(stage.traverse())).toEqual(['/A', '/B']);
    expect(pathsOf(stage.getPrimAtPath('/B').traverse({ instanceProxies: true }))).toEqual([
      '/B',
      '/B/Seat',
      '/B/Back',
    ]);
  });

  it('maps targets into the proxy or the prototype that is asked', () => {
    const stage = stageFrom(text);
    const target = (path) => `${stage.getRelationshipAtPath(`${path}/Seat.back`).getTargets()}`;
    expect(['/A', '/B', '/__Prototype_1'].map(target)).toEqual(['/A/Back', '/B/Back', '/__Prototype_1/Back']);
  });

  it('refuses edits below an instance', () => {
    expect(() => stageFrom(text).getAttributeAtPath('/B/Seat.x').set(3)).toThrow('instances share it');
  });
});

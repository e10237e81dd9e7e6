import { describe, expect, it } from 'vitest';
import { stageFrom } from './testing/stage-from.ts';

const paths = (prims) => [...prims].map(({ path }) => `${path}`);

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
    expect(paths(stage.traverse())).toEqual(['/A', '/A/B', '/A/B/C']);
  });

  it('visits the others on request, but never the children of an inactive prim', () => {
    expect(paths(stage.traverse({ all: true })).slice(3)).toEqual([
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

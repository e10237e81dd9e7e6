import { describe, expect, it } from 'vitest';
import { LayerOffset } from '../../sdf/index.ts';
import { EditTarget, TimeCode } from '../index.ts';
import { stageFrom } from '../testing/stage-from.ts';
import { usda } from '../testing/usda.ts';

/** The attribute `name` of a sphere, from a layer over a sublayer whose times are doubled and moved by one. */
function attributeOf(name, strong, weak = '') {
  const root = `(|subLayers = [@sub/weak.usda@ (offset = 1; scale = 2)]|expressionVariables = {|string X = "x"|}|)|over "A" {|${strong}|}`;
  return stageFrom(usda(root), { 'sub/weak.usda': usda(`def Sphere "A" {|${weak}|}`) }).getAttributeAtPath(
    `/A.${name}`,
  );
}

describe('value resolution', () => {
  it('prefers samples to the default of one layer, and a stronger default to both', () => {
    const weak = 'double x = 7|double x.timeSamples = {0: 1, 10: 2}';
    expect([undefined, 0, 11, 99].map((time) => attributeOf('x', '', weak).get(time))).toEqual([7, 1, 1.5, 2]);
    expect(attributeOf('x', '', weak).getTimeSamples()).toEqual([1, 21]);
    expect(attributeOf('x', '', weak).getBracketingTimeSamples(3)).toEqual([1, 21]);
    expect(attributeOf('x', 'double x = 5', weak).get(11)).toBe(5);
  });

  it('shows the fallback through a block at numeric times only', () => {
    const radius = attributeOf('radius', 'double radius = None', 'double radius = 5');
    expect([radius.get(), radius.get(1), radius.hasAuthoredValue, radius.getResolveInfo().isBlocked]).toEqual([
      undefined,
      1,
      false,
      true,
    ]);
  });

  it('hides weaker animation, but not defaults, behind an animation block', () => {
    expect(attributeOf('x', 'double x = AnimationBlock', 'double x = 3|double x.timeSamples = {0: 1}').get(1)).toBe(3);
  });

  it('holds a value up to a blocked sample, and reads the left side at a pre-time', () => {
    const x = attributeOf('x', 'double x.timeSamples = {0: 1, 5: None, 10: 2}');
    expect([3, TimeCode.preTime(5), 5, 7, TimeCode.earliest].map((time) => x.get(time))).toEqual([
      1,
      1,
      undefined,
      undefined,
      1,
    ]);
  });

  it('interpolates arrays of one length, and holds integers and other lengths', () => {
    const x = attributeOf('x', 'float[] x.timeSamples = {0: [0, 2], 2: [2, 6], 4: [1]}');
    expect([[...x.get(1)], [...x.get(3)]]).toEqual([
      [1, 4],
      [2, 6],
    ]);
    expect(x.get(2)).toBe(x.get(3));
    expect(attributeOf('x', 'int x.timeSamples = {0: 0, 2: 8}').get(1)).toBe(0);
    x.stage.interpolation = 'held';
    expect([...x.get(1)]).toEqual([0, 2]);
  });

  it('interpolates quaternions along the sphere', () => {
    const [, , k, real] = attributeOf('x', 'quatd x.timeSamples = {0: (1, 0, 0, 0), 3: (0, 0, 0, 1)}').get(1);
    expect(k).toBeCloseTo(0.5);
    expect(real).toBeCloseTo(Math.sqrt(0.75));
  });

  it('moves splines and time codes by the layer offset', () => {
    expect(attributeOf('x', '', 'double x.spline = {0: 4; post linear, 5: 6}').get(3)).toBeCloseTo(4.4);
    expect(attributeOf('x', '', 'timecode x.timeSamples = {0: 5, 10: 20}').get(11)).toBe(26);
  });

  it('applies array edits at the samples of both layers, and then interpolates', () => {
    expect([...attributeOf('x', 'int[] x = edit [append 4; prepend 0]', 'int[] x = [1]').get()]).toEqual([0, 1, 4]);
    const x = attributeOf(
      'x',
      'float[] x.timeSamples = {5: edit [append 1], 20: edit [append 5]}',
      'float[] x.timeSamples = {0: [1], 10: [3]}',
    );
    expect(x.getTimeSamples()).toEqual([1, 5, 20, 21]);
    expect([...x.get(11)]).toEqual([1, Math.fround(2.6)]);
  });

  it('composes path expressions over weaker ones', () => {
    expect(attributeOf('x', 'pathExpression x = "/x %_"', 'pathExpression x = "/A/b c"').get().text).toBe(
      '/x (/A/b /A/c)',
    );
  });

  it('evaluates asset paths, and anchors them to their layer', () => {
    const { path, resolvedPath } = attributeOf('x', '', `asset x = @\`"./\${X}.png"\`@`).get();
    expect([path, resolvedPath]).toEqual(['./x.png', '/sub/x.png']);
  });
});

describe('authoring', () => {
  it('writes times in the edit target’s own, and a kept attribute follows', () => {
    const x = attributeOf('x', '', 'timecode x = 0');
    expect(x.get(11)).toBe(1);
    const weak = x.stage.getLayerStack()[2];
    x.stage.editTarget = new EditTarget(weak, new LayerOffset(1, 2));
    x.set(21, 11);
    expect([...weak.getPropertyAtPath('/A.x').timeSamples]).toEqual([[5, 10]]);
    expect(x.get(11)).toBe(21);
    x.clear(11);
    expect(x.get(11)).toBe(1);
    x.block();
    expect(x.hasValue).toBe(false);
  });

  it('refuses a value of the wrong type, and leaves the layer alone', () => {
    const radius = attributeOf('radius', '');
    expect(() => radius.set('big')).toThrow('does not fit');
    expect(radius.isAuthored).toBe(false);
  });
});

it('orders time codes: default, then pre-time, then the time itself', () => {
  const sorted = [new TimeCode(1), TimeCode.preTime(1), TimeCode.earliest, TimeCode.default].sort(TimeCode.compare);
  expect(sorted.map(String)).toEqual(['DEFAULT', 'EARLIEST', 'PRE_TIME 1', '1']);
  expect(1e6 + TimeCode.safeStep() / 10).toBeGreaterThan(1e6);
});

import { expect, vi } from 'vitest';
import { stageFrom } from '../../usd/stage/testing/stage-from.ts';
import { type DrawGroup, listTransferables, SceneDelegate, type SceneDelta } from '../index.ts';

export const QUAD = `
  int[] faceVertexCounts = [4]
  int[] faceVertexIndices = [0, 1, 2, 3]
  point3f[] points = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)]
`;

/** A shape of its own for each height. */
export const quad = (height) => QUAD.replace('(1, 1, 0)', `(1, ${height}, 0)`);

export const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('\n');

export const translate = (x: number, y = 0, z = 0) => `
  double3 xformOp:translate = (${x}, ${y}, ${z})
  uniform token[] xformOpOrder = ["xformOp:translate"]
`;

export const SLIDE = `double3 xformOp:translate.timeSamples = { 0: (0, 0, 0), 8: (8, 4, 0) }
  uniform token[] xformOpOrder = ["xformOp:translate"]`;

/** A Material with a UsdPreviewSurface that has these inputs. */
export const material = (path: string, inputs = '', others = '') => `
  def Material "${path.split('/').at(-1)}" {
    token outputs:surface.connect = <${path}/Surface.outputs:surface>
    def Shader "Surface" {
      uniform token info:id = "UsdPreviewSurface"
      token outputs:surface
      ${inputs}
    }
    ${others}
  }
`;

const round = (value: number) => Math.round(value * 1e3) / 1e3 + 0;
export const rounded = (values: ArrayLike<number>) => Array.from(values, round);

const transform = (table: Float32Array, row: number, [x, y, z]: number[]) =>
  [0, 4, 8].map((k) => {
    const at = row * 12 + k;
    return table[at] * x + table[at + 1] * y + table[at + 2] * z + table[at + 3];
  });

/** A renderer on paper: it holds what the deltas have said, and works out what each part would put on screen. */
export class DrawnScene {
  readonly delegate;
  readonly groups = new Map<number, DrawGroup>();
  readonly materials = new Map();
  lights = [];
  cameras = [];
  diagnostics = [];
  delta: SceneDelta;

  constructor(
    readonly stage,
    options = {},
  ) {
    this.delegate = new SceneDelegate(stage, { batching: true, ...options });
  }

  async update(time = 0, options = {}) {
    // With the clock stopped, a slow machine cannot split an update into previews.
    const now = vi.spyOn(performance, 'now').mockReturnValue(0);
    for await (const delta of this.delegate.update(time, options)) this.apply(delta);
    now.mockRestore();
    return this;
  }

  apply(sent: SceneDelta) {
    const delta = structuredClone(sent, { transfer: listTransferables(sent) });
    for (const each of delta.materials) this.materials.set(each.id, each);
    for (const id of delta.removedGroups) expect(this.groups.delete(id)).toBe(true);
    for (const group of delta.addedGroups) this.groups.set(group.id, { ...group });
    for (const update of delta.updatedGroups) {
      const group = this.groups.get(update.id);
      Object.assign(group, update, { primvars: new Map([...group.primvars, ...(update.primvars ?? [])]) });
    }
    for (const id of delta.removedMaterials) this.materials.delete(id);
    for (const list of ['lights', 'cameras', 'diagnostics']) this[list] = delta[list] ?? this[list];
    this.delta = delta;
  }

  /** One for each visible part of each instance, in a fixed order. Values are listed for each corner drawn. */
  get draws() {
    const draws = [...this.groups.values()].flatMap((group) =>
      Array.from({ length: group.instanceCount }, (_, instance) =>
        Array.from(
          { length: group.copyCount * group.shapeCount },
          (_, at) => at + (group.instanceParts?.[instance] ?? 0),
        )
          .filter((part) => group.partVisibility[part])
          .map((part) => this.#describe(group, part, instance)),
      ).flat(),
    );
    const key = (draw) => JSON.stringify([draw.path, draw.instances, draw.points]);
    return draws.sort((a, b) => (key(a) < key(b) ? -1 : 1));
  }

  get paths() {
    return this.draws.map((draw) => draw.path);
  }

  get codes() {
    return this.diagnostics.map((diagnostic) => diagnostic.code);
  }

  #describe(group: DrawGroup, part: number, instance: number) {
    const all = group.indices ?? Array.from({ length: group.positions.length / 3 }, (_, i) => i);
    const vertices = [...all].filter((vertex) => (group.shapeIds?.[vertex] ?? 0) === part % group.shapeCount);
    const pick = (values, size, rows) =>
      values && rows.map((row) => rounded(values.subarray(row * size, (row + 1) * size)));
    const points = vertices.map((vertex) => {
      const placed = transform(group.partTransforms, part, [...group.positions.subarray(vertex * 3, vertex * 3 + 3)]);
      const instanced = group.instanceTransforms ? transform(group.instanceTransforms, instance, placed) : placed;
      return rounded(instanced.map((value, axis) => value + group.origin[axis]));
    });
    const copyBox = group.copyBounds.subarray(6 * Math.floor(part / group.shapeCount));
    for (const box of group.instanceTransforms ? [group.bounds] : [group.bounds, copyBox]) {
      const isOutside = (value, axis) => value < box[axis] - 0.01 || value > box[axis + 3] + 0.01;
      expect(points.filter((point) => point.some(isOutside))).toEqual([]);
    }
    const rows = { vertex: vertices, part: [part], instance: [instance] };
    const { material: id = group.partMaterials?.[part], ...style } = group.style;
    const pickId = { group: group.id, part, instance };
    const draw = {
      ...this.delegate.resolvePick(pickId),
      style,
      networks: id === undefined ? undefined : this.materials.get(id).networks,
      points,
      normals: pick(group.normals, 3, vertices),
      widths: pick(group.widths, 1, vertices)?.flat(),
      links: group.partLightLinks && [...group.partLightLinks.subarray(part * 2, part * 2 + 2)],
      primvars: Object.fromEntries(
        [...group.primvars].map(([name, { values, size, rate }]) => [name, pick(values, size, rows[rate])]),
      ),
    };
    // Where a part lies in the buffers is no part of the picture.
    return Object.defineProperty(draw, 'pickId', { value: pickId });
  }
}

/** Unlike the format itself, it lets a brace close on the line of the last statement. */
export function openScene(usda: string, files = {}) {
  return stageFrom(usda.replaceAll(' }', '\n}'), files);
}

export function drawScene(usda: string, options = {}, time = 0, files = {}) {
  return new DrawnScene(openScene(usda, files)).update(time, options);
}

/** The least and greatest x, y and z of a draw. */
export function extentOf({ points }) {
  return [Math.min, Math.max].flatMap((pick) => [0, 1, 2].map((axis) => pick(...points.map((point) => point[axis]))));
}

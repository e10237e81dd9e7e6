import type { Prim } from '../../stage/index.ts';
import { readFloats, readToken } from '../reading/read-attribute.ts';
import { type TypedAttribute, UsdAPISchemaBase } from './base.ts';

const INTERPOLATIONS = ['constant', 'linear', 'catmull-rom', 'bspline'];

/** A RenderMan ramp, kept in three attributes under `<splineName>:spline:`. Reading one of them creates it. */
export class UsdRiSplineAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'RiSplineAPI';

  constructor(
    prim: Prim,
    readonly splineName = '',
    readonly valuesTypeName: 'float[]' | 'color3f[]' = 'float[]',
    /** Whether the renderer needs the end points of a B-spline repeated. */
    readonly duplicatesBSplineEndpoints = false,
  ) {
    super(prim);
  }

  get interpolationAttr(): TypedAttribute<string> {
    return this.#ensure('interpolation', 'token');
  }

  get positionsAttr(): TypedAttribute<Float32Array> {
    return this.#ensure('positions', 'float[]');
  }

  get valuesAttr(): TypedAttribute<Float32Array> {
    return this.#ensure('values', this.valuesTypeName);
  }

  /** What is wrong with the spline, or `undefined` if it is valid. */
  validate(): string | undefined {
    if (!this.splineName) return 'The spline has no name.';
    const interpolation = readToken(this.prim, this.#name('interpolation')) ?? '';
    if (!INTERPOLATIONS.includes(interpolation)) return `"${interpolation}" is not an interpolation.`;
    const positions = readFloats(this.prim, this.#name('positions'));
    if (!positions) return 'The spline has no positions.';
    if (positions.some((position, i) => position < positions[i - 1])) return 'The positions must be in rising order.';
    const values = this.prim.getAttribute(this.#name('values'));
    if (values?.typeName !== this.valuesTypeName) return `The values must be a ${this.valuesTypeName}.`;
    const count = (values.get<Float32Array>()?.length ?? 0) / (values.type?.size ?? 1);
    return count === positions.length ? undefined : `There are ${count} values for ${positions.length} positions.`;
  }

  #name(part: string): string {
    return `${this.splineName}:spline:${part}`;
  }

  #ensure(part: string, typeName: string) {
    const name = this.#name(part);
    return this.prim.getAttribute(name) ?? this.prim.createAttribute(name, typeName, { custom: false, uniform: true });
  }
}

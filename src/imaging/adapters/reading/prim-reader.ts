import { asFloats, asInts } from '../../../usd/schema/index.ts';
import { convertNearValue, type Value } from '../../../usd/sdf/index.ts';
import type { Attribute, Prim } from '../../../usd/stage/index.ts';
import type { ImagingDiagnostic } from '../../records/scene.ts';

const NO_INTS = new Int32Array(0);
const NO_FLOATS = new Float32Array(0);

/** Any numeric value as floats. */
export function toFloats(value: Value | undefined): Float32Array | undefined {
  if (ArrayBuffer.isView(value)) return asFloats(value);
  const numbers = [value].flat();
  return /number|boolean|bigint/.test(typeof numbers[0]) ? Float32Array.from(numbers, Number) : undefined;
}

/**
 * Reads what is needed to draw one prim at one time. It notes whether any of that varies over time, and what is wrong
 * with it. A value that is blocked or of the wrong type gives way to the schema's fallback, and `otherwise` serves for
 * an attribute that the prim's schemas do not have.
 */
export class PrimReader {
  varies = false;
  diagnostics?: ImagingDiagnostic[] = undefined;

  constructor(
    readonly prim: Prim,
    readonly time: number,
  ) {}

  sample(attribute: Attribute | undefined): Value | undefined {
    if (attribute?.mightBeTimeVarying) this.varies = true;
    return attribute?.get(this.time);
  }

  value(name: string, prim = this.prim): Value | undefined {
    const attribute = prim.getAttribute(name);
    const value = this.sample(attribute);
    const type = attribute?.type;
    return type && value !== undefined ? convertNearValue(value, type) : value;
  }

  number(name: string, otherwise = 0): number {
    return this.#read(name, otherwise, (value) => typeof value === 'number' && !Number.isNaN(value));
  }

  flag(name: string, otherwise = false): boolean {
    return Boolean(this.#read(name, otherwise, (value) => value !== undefined));
  }

  token(name: string, otherwise = ''): string {
    return this.#read(name, otherwise, (value) => typeof value === 'string' && value !== '');
  }

  ints(name: string, prim = this.prim): Int32Array {
    return asInts(this.value(name, prim)) ?? NO_INTS;
  }

  floats(name: string): Float32Array {
    return toFloats(this.value(name)) ?? NO_FLOATS;
  }

  vector<Tuple extends number[]>(name: string, otherwise: Tuple): Tuple {
    return [
      ...this.#read(name, otherwise, (value) => Array.isArray(value) && value.length === otherwise.length),
    ] as Tuple;
  }

  warn(code: ImagingDiagnostic['code'], message: string, extra?: Partial<ImagingDiagnostic>): void {
    this.diagnostics ??= [];
    this.diagnostics.push({ code, severity: 'warning', path: this.prim.path.toString(), message, ...extra });
  }

  #read<T>(name: string, otherwise: T, fits: (value: Value | undefined) => boolean): T {
    const value = this.value(name);
    if (fits(value)) return value as T;
    const fallback = this.prim.definition.properties.get(name)?.fallback;
    return fits(fallback) ? (fallback as T) : otherwise;
  }
}

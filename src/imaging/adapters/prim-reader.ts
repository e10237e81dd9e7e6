import type { Value } from '../../usd/sdf/index.ts';
import { type Attribute, BarePrim, type Prim, type PrimView } from '../../usd/stage/index.ts';
import type { ImagingDiagnostic } from '../batch/scene-batch.ts';
import { AuthoredNames } from './authored-names.ts';

const NO_INTS = new Int32Array(0);
const NO_FLOATS = new Float32Array(0);

/** Arrays of another precision, converted once so that they keep an identity for caches to key on. */
const converted = new WeakMap<object, Float32Array>();

/** Any numeric value as floats. */
export function toFloats(value: Value | undefined): Float32Array | undefined {
  if (value instanceof Float32Array) return value;
  if (typeof value === 'number' || typeof value === 'boolean') return Float32Array.of(Number(value));
  if (!ArrayBuffer.isView(value) && !(Array.isArray(value) && typeof value[0] === 'number')) return undefined;
  const floats = converted.get(value) ?? Float32Array.from(value as ArrayLike<unknown>, Number);
  converted.set(value, floats);
  return floats;
}

/**
 * Reads what is needed to draw one prim at one time. It notes whether any of that varies over time, and what is wrong
 * with it. A value of the wrong type counts as absent.
 */
export class PrimReader {
  varies = false;
  diagnostics?: ImagingDiagnostic[] = undefined;

  constructor(
    readonly view: PrimView,
    readonly time: number,
    readonly names = AuthoredNames.of(view),
  ) {}

  /** Asking composes a bare prim. */
  get prim(): Prim {
    return this.view instanceof BarePrim ? this.view.prim : this.view;
  }

  has(name: string): boolean {
    return this.names.all.has(name);
  }

  sample(attribute: Attribute | undefined): Value | undefined {
    if (attribute?.mightBeTimeVarying) this.varies = true;
    return attribute?.get(this.time);
  }

  /** Schema fallbacks are left out: asking for one costs more than the caller's own default does. */
  authored(name: string, other?: Prim): Value | undefined {
    if (!other && !this.names.all.has(name)) return undefined;
    return (other ?? this.view).getPlainValue(name) ?? this.sample((other ?? this.prim).getAttribute(name));
  }

  number(name: string, fallback: number): number {
    const value = this.authored(name);
    return typeof value === 'number' && !Number.isNaN(value) ? value : fallback;
  }

  flag(name: string, fallback = false): boolean {
    return Boolean(this.authored(name) ?? fallback);
  }

  token(name: string, fallback: string): string {
    const value = this.authored(name);
    return typeof value === 'string' && value !== '' ? value : fallback;
  }

  ints(name: string, other?: Prim): Int32Array {
    const value = this.authored(name, other);
    if (value === undefined) return NO_INTS;
    if (value instanceof Int32Array) return value;
    return value instanceof Uint32Array || value instanceof Uint8Array ? Int32Array.from(value) : NO_INTS;
  }

  floats(name: string): Float32Array {
    return toFloats(this.authored(name)) ?? NO_FLOATS;
  }

  vector<Tuple extends number[]>(name: string, fallback: Tuple): Tuple {
    const value = this.authored(name);
    return Array.isArray(value) && value.length === fallback.length ? ([...value] as Tuple) : fallback;
  }

  warn(code: ImagingDiagnostic['code'], message: string, extra?: Partial<ImagingDiagnostic>): void {
    this.diagnostics ??= [];
    this.diagnostics.push({ code, severity: 'warning', path: this.prim.path.toString(), message, ...extra });
  }
}

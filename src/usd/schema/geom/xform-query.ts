import { setIdentityMatrix } from '../../gf/index.ts';
import { areNearTypes, getValueType } from '../../sdf/index.ts';
import type { Prim, Time } from '../../stage/index.ts';
import { readTokens } from '../reading/read-attribute.ts';
import { INVERT_PREFIX, RESET_XFORM_STACK, XformOp } from './xform-op.ts';

const NONE: readonly never[] = [];

/** An op followed by its own inverse does nothing, even when it is singular. */
function withoutCancellingPairs(ops: readonly XformOp[]): readonly XformOp[] {
  const kept: XformOp[] = [];
  for (const op of ops) {
    const last = kept.at(-1);
    if (last?.attribute.name === op.attribute.name && last.isInverse !== op.isInverse) kept.pop();
    else kept.push(op);
  }
  return kept;
}

function checkType({ attribute, opType }: XformOp): void {
  const { prim, type, typeName, name } = attribute;
  const expected = getValueType(XformOp.getValueTypeName(opType, 'double'));
  if (type && areNearTypes(type, expected)) return;
  prim.warn(
    'invalid-type',
    `"${name}" of <${prim.path}> is ignored: it has the type ${typeName}, not ${expected.name}.`,
  );
}

/** A prim's local transform, with its ops looked up once. Make a new one after `xformOpOrder` or an op comes or goes. */
export class XformQuery {
  /** Outermost first, as in `xformOpOrder`. Names that have no attribute are left out. */
  readonly ops: readonly XformOp[];
  /** Whether the prim ignores the transforms of its ancestors. */
  readonly resetsXformStack: boolean;
  readonly #effectiveOps: readonly XformOp[];

  constructor(prim: Prim) {
    const order = (prim.isA('Xformable') && readTokens(prim, 'xformOpOrder')) || NONE;
    const start = order.lastIndexOf(RESET_XFORM_STACK) + 1;
    const ops: XformOp[] = [];
    let hasInverse = false;
    for (let i = start; i < order.length; i++) {
      const isInverse = order[i].startsWith(INVERT_PREFIX);
      const op = XformOp.from(
        prim.getAttribute(isInverse ? order[i].slice(INVERT_PREFIX.length) : order[i]),
        isInverse,
      );
      if (op) ops.push(op);
      if (op) checkType(op);
      hasInverse ||= isInverse;
    }
    this.ops = ops;
    this.resetsXformStack = start > 0;
    this.#effectiveOps = hasInverse ? withoutCancellingPairs(ops) : ops;
  }

  get mightBeTimeVarying(): boolean {
    return this.ops.some((op) => op.mightBeTimeVarying);
  }

  /** The times at which any op has a sample, in order. */
  getTimeSamples(): number[] {
    return [...new Set(this.ops.flatMap((op) => op.getTimeSamples()))].sort((a, b) => a - b);
  }

  /** Writes the local matrix, flat and row-major. */
  evaluate(time?: Time, out: Float64Array = new Float64Array(16)): Float64Array {
    setIdentityMatrix(out);
    for (const op of this.#effectiveOps) op.prependTo(out, time);
    return out;
  }
}

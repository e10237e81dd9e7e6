import type { Prim } from '../../stage/index.ts';
import { readTokens } from '../reading/read-attribute.ts';
import { RESET_XFORM_STACK, XformOp, type XformOpPrecision, type XformOpType } from './xform-op.ts';
import { XformQuery } from './xform-query.ts';

export interface XformOpOptions {
  /** Double for translations and matrices, otherwise float. */
  precision?: XformOpPrecision;
  /** Tells ops of one type apart, as `pivot` does in `xformOp:translate:pivot`. */
  suffix?: string;
  inverse?: boolean;
}

function writeOrder(prim: Prim, names: readonly string[]): void {
  prim.createAttribute('xformOpOrder', 'token[]', { custom: false, uniform: true }).set(names);
}

export function getOrderedXformOps(prim: Prim): readonly XformOp[] {
  return new XformQuery(prim).ops;
}

/** Appends an op to the prim's order, so that it acts before those that are there. */
export function addXformOp(prim: Prim, type: XformOpType, options: XformOpOptions = {}): XformOp {
  const { precision = type.startsWith('trans') ? 'double' : 'float', suffix, inverse } = options;
  const order = readTokens(prim, 'xformOpOrder') ?? [];
  const opName = XformOp.getOpName(type, suffix, inverse);
  if (order.includes(opName)) throw new Error(`<${prim.path}> already has the op ${opName}.`);
  const name = XformOp.getOpName(type, suffix);
  const create = () => prim.createAttribute(name, XformOp.getValueTypeName(type, precision), { custom: false });
  const op = XformOp.isXformOp(name) && XformOp.from(prim.getAttribute(name) ?? create(), inverse);
  if (!op) throw new Error(`"${type}" is not a type of transform op.`);
  writeOrder(prim, [...order, opName]);
  return op;
}

export function setXformOpOrder(prim: Prim, ops: readonly XformOp[], resetXformStack = false): void {
  writeOrder(prim, [...(resetXformStack ? [RESET_XFORM_STACK] : []), ...ops.map((op) => op.opName)]);
}

export function getResetXformStack(prim: Prim): boolean {
  return new XformQuery(prim).resetsXformStack;
}

export function setResetXformStack(prim: Prim, reset: boolean): void {
  setXformOpOrder(prim, getOrderedXformOps(prim), reset);
}

/** Replaces the prim's ops by a single matrix. */
export function makeMatrixXform(prim: Prim): XformOp {
  writeOrder(prim, []);
  return addXformOp(prim, 'transform');
}

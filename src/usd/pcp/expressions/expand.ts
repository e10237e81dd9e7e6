import type { Dictionary, PrimSpec } from '../../sdf/index.ts';
import { describeSite, type ReportError } from '../errors/errors.ts';
import { evaluateStringExpression } from './evaluate.ts';
import { isExpression } from './syntax.ts';

/** `text` as authored on `spec`, or its value if it is an expression. Reports a failure, and gives `undefined`. */
export function expand(text: string, variables: Dictionary, spec: PrimSpec, report?: ReportError): string | undefined {
  if (!isExpression(text)) return text;
  const { value, error } = evaluateStringExpression(text, variables);
  if (error === undefined) return value;
  report?.({
    code: 'invalid-expression',
    layer: spec.layer.identifier,
    message: `The expression ${text} at ${describeSite(spec.layer, spec.path)} has no value. ${error}.`,
  });
  return undefined;
}

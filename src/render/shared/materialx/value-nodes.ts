import type { NodeDefinition } from '../shading/node-library.ts';
import { CHANNEL_PATTERNS } from './channel-nodes.ts';
import { COLOR_PATTERNS } from './color-nodes.ts';
import { COMPOSITING_PATTERNS } from './compositing-nodes.ts';
import { GEOMETRY_PATTERNS } from './geometry-nodes.ts';
import { MATH_PATTERNS } from './math-nodes.ts';
import type { NodeInterface } from './node-interfaces.ts';
import { NOISE_PATTERNS } from './noise-nodes.ts';
import { PARAMETER_PATTERNS } from './parameter-nodes.ts';
import { type Patterns, patternNode } from './pattern.ts';
import { orderOf, shaderTypeOf } from './ports.ts';
import { SHAPE_PATTERNS } from './shape-nodes.ts';
import { TRANSLATION_PATTERNS } from './translation-nodes.ts';

const PATTERNS: Patterns = {
  ...CHANNEL_PATTERNS,
  ...COLOR_PATTERNS,
  ...COMPOSITING_PATTERNS,
  ...GEOMETRY_PATTERNS,
  ...MATH_PATTERNS,
  ...NOISE_PATTERNS,
  ...PARAMETER_PATTERNS,
  ...SHAPE_PATTERNS,
  ...TRANSLATION_PATTERNS,
};

/** The node of a definition that computes numbers from numbers or from the geometry. Nothing for any other. */
export function valueNode(definition: NodeInterface): NodeDefinition | undefined {
  const compute = PATTERNS[definition.node];
  const isNumeric = Object.values(definition.outputs).every((type) => shaderTypeOf(type) || orderOf(type));
  return compute && isNumeric ? patternNode(definition, compute) : undefined;
}

import {
  LayerOffset,
  LIST_OP_KINDS,
  type ListOp,
  type Path,
  type Payload,
  type PrimSpec,
  Reference,
} from '../../sdf/index.ts';
import type { PrimOpinion } from '../layer-stacks/prim-opinion.ts';

const ARC_FIELDS = ['references', 'payload', 'inheritPaths', 'specializes', 'variantSetNames'];

export const specHasArcs = (spec: PrimSpec) =>
  spec.hasOptionalFields && ARC_FIELDS.some((field) => spec.hasField(field));
export const hasArcs = (opinions: readonly PrimOpinion[]) => opinions.some(({ spec }) => specHasArcs(spec));

/** With its length, so that no text can pass for another signature. */
const quote = (text: string) => `${text.length}:${text}`;

function spellPayload({ assetPath, primPath, layerOffset }: Payload): string {
  const offset = layerOffset === LayerOffset.identity ? '' : `${layerOffset.offset}*${layerOffset.scale}`;
  return `${quote(assetPath)}${spellPath(primPath)}${offset}`;
}

function spellPath(path: Path): string {
  return path.isEmpty ? '<>' : `<${path}>`;
}

function spellListOp<T>(tag: string, listOp: ListOp<T> | undefined, spell: (item: T) => string): string {
  if (!listOp) return '';
  let text = listOp.explicit ? `${tag}=` : tag;
  for (let kind = 0; kind < LIST_OP_KINDS.length; kind++) {
    const items = listOp[LIST_OP_KINDS[kind]];
    if (items) for (let i = 0; i < items.length; i++) text += `,${kind}.${spell(items[i])}`;
  }
  return text;
}

export function layerPosition({ layer, layerStack }: PrimOpinion): number {
  return layerStack.entries.findIndex((entry) => entry.layer === layer);
}

const hasCustomData = (item: Payload) => item instanceof Reference && item.customData !== undefined;

/**
 * Spells out all that a prim's own specs say about composition. Prims with equal signatures compose alike.
 * There is none for a prim with variant sets of its own, whose variants are its own specs.
 */
export function arcSignature(opinions: readonly PrimOpinion[]): string | undefined {
  let signature = '';
  for (let i = 0; i < opinions.length; i++) {
    const { spec, nodeIndex } = opinions[i];
    if (!spec.hasOptionalFields) continue;
    if (spec.hasField('variantSetNames')) return undefined;
    const references = spec.getField('references');
    // Custom data tells references apart, which matters only where one layer edits the list of another.
    if (opinions.length > 1 && references?.allItems().some(hasCustomData)) return undefined;
    let text =
      spellListOp('r', references, spellPayload) +
      spellListOp('p', spec.getField('payload'), spellPayload) +
      spellListOp('i', spec.getField('inheritPaths'), spellPath) +
      spellListOp('s', spec.getField('specializes'), spellPath);
    const selections = spec.getField('variantSelection');
    if (selections) for (const [set, variant] of selections) text += `v${quote(set)}${quote(variant)}`;
    const instanceable = spec.getField('instanceable');
    if (instanceable !== undefined) text += instanceable ? '+' : '-';
    if (text) signature += `#${nodeIndex}.${layerPosition(opinions[i])}${text}`;
  }
  return signature;
}

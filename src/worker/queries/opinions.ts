import type { PrimSpec, PropertySpec } from '../../usd/sdf/index.ts';
import { Attribute, type Opinion, type Prim, type Relationship, type Stage } from '../../usd/stage/index.ts';
import { type LayerLabel, labelLayer } from '../layers/layer-names.ts';
import { fieldFacts, fieldText, offsetText } from './metadata.ts';
import type { PropertySource } from './property-rows.ts';
import { elideMiddle, summarizeValue } from './value-text.ts';

/** One spec of a prim or property, or a schema's fallback, which has no layer. */
export interface OpinionRow {
  layer?: LayerLabel;
  path: string;
  arc: string;
  /** Empty if its times are the stage's. */
  offset: string;
  summary: string;
  source?: PropertySource;
  wins?: boolean;
}

function placeOf(stage: Stage, { layer, spec, node, offset }: Opinion<PrimSpec | PropertySpec>) {
  const arc = node.arcType === 'root' ? 'local' : node.arcType;
  return { layer: labelLayer(stage, layer), path: String(spec.path), arc, offset: offsetText(offset) };
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

function contentOf(spec: PropertySpec): Pick<OpinionRow, 'summary' | 'source'> {
  const paths = spec.kind === 'attribute' ? spec.connectionPaths : spec.targetPaths;
  if (spec.kind === 'attribute') {
    if (spec.timeSamples?.length)
      return { summary: counted(spec.timeSamples.length, 'time sample'), source: 'timeSamples' };
    if (spec.spline) return { summary: `spline of ${counted(spec.spline.knots.length, 'knot')}`, source: 'spline' };
    if (spec.default !== undefined) return { summary: summarizeValue(spec.default, spec.typeName), source: 'default' };
  }
  return paths ? { summary: fieldText(paths), source: 'relationship' } : { summary: 'no value', source: 'none' };
}

export function primOpinions(prim: Prim): OpinionRow[] {
  return prim.getPrimStack().map((opinion) => {
    const { spec } = opinion;
    const fields = spec.listFields().filter((name) => name !== 'specifier' && name !== 'typeName');
    const facts = fieldFacts(fields.map((name) => [name, spec.getField(name)])).map((fact) => fact.join(' = '));
    const heading = spec.kind === 'variant' ? 'variant' : `${spec.specifier} ${spec.typeName}`.trim();
    return { ...placeOf(prim.stage, opinion), summary: elideMiddle([heading, ...facts].join(', ')) };
  });
}

/** Every opinion on a property, strongest first, with the one that gives its value marked. */
export function propertyOpinions(property: Attribute | Relationship, time: number): OpinionRow[] {
  const { stage, definition } = property.prim;
  const stack = property.getPropertyStack(time);
  const rows: OpinionRow[] = stack.map((opinion) => ({ ...placeOf(stage, opinion), ...contentOf(opinion.spec) }));
  if (!(property instanceof Attribute)) {
    // Lists of targets are edited from the weakest up, so every one down to the first explicit list has a say.
    const last = stack.findIndex(({ spec }) => spec.getField('targetPaths')?.explicit);
    return rows.map((row, index) => ({ ...row, wins: row.source !== 'none' && (last < 0 || index <= last) }));
  }
  const { source, opinion } = property.getResolveInfo(time);
  const isConnected = property.getConnections().length > 0;
  // A connection overrides any value.
  if (isConnected) {
    const connecting = stack.findIndex(({ spec }) => spec.hasField('connectionPaths'));
    const summary = `connected to ${property
      .getConnections()
      .map((path) => `<${path}>`)
      .join(', ')}`;
    const own = rows[connecting];
    if (own)
      rows.splice(connecting, own.source === 'relationship' ? 1 : 0, {
        ...own,
        summary,
        source: 'relationship',
        wins: true,
      });
  }
  const winner = isConnected ? undefined : rows[stack.findIndex(({ spec }) => spec === opinion?.spec)];
  if (winner) Object.assign(winner, { wins: true }, source === 'valueClips' && { source, arc: 'value clip' });
  const fallback = definition.properties.get(property.name)?.fallback;
  if (fallback === undefined) return rows;
  const summary = summarizeValue(fallback, property.typeName);
  return [
    ...rows,
    { path: '', arc: 'schema', offset: '', summary, source: 'fallback', wins: source === 'fallback' && !isConnected },
  ];
}

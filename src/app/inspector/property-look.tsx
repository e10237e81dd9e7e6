import { ArrowLeftToLine, ArrowRight, Cable, Diamond, Link2, Link2Off, Sigma } from 'lucide-react';
import type { PropertyRow, PropertySource } from '../../worker/queries/index.ts';

export const SOURCE_NAMES: Record<PropertySource, string> = {
  default: 'default',
  timeSamples: 'time samples',
  spline: 'spline',
  valueClips: 'value clips',
  fallback: 'fallback',
  none: 'no value',
  relationship: 'relationship',
  computed: 'computed',
};

const KINDS = {
  Attribute: Diamond,
  'Attribute with connections': Cable,
  Connection: ArrowLeftToLine,
  Relationship: Link2Off,
  'Relationship with targets': Link2,
  Target: ArrowRight,
  Computed: Sigma,
};

function kindOf({ source, targets }: PropertyRow, isTarget: boolean): keyof typeof KINDS {
  if (source === 'computed') return isTarget ? 'Target' : 'Computed';
  if (source === 'relationship')
    return isTarget ? 'Target' : targets.length > 0 ? 'Relationship with targets' : 'Relationship';
  return isTarget ? 'Connection' : targets.length > 0 ? 'Attribute with connections' : 'Attribute';
}

export function PropertyIcon({ row, isTarget = false }: { row: PropertyRow; isTarget?: boolean }) {
  const kind = kindOf(row, isTarget);
  const Icon = KINDS[kind];
  return <Icon className="property-icon" data-kind={kind} />;
}

export function PropertyLegend() {
  return (
    <div className="property-legend">
      <div>
        {Object.entries(SOURCE_NAMES).map(([source, name]) => (
          <p key={source} data-source={source}>
            {name}
          </p>
        ))}
      </div>
      <div>
        {Object.entries(KINDS).map(([kind, Icon]) => (
          <p key={kind}>
            <Icon className="soft" /> {kind}
          </p>
        ))}
      </div>
      <span className="soft">
        Colour tells where a value comes from. Italics mean that the time lies between samples, and (i) marks an
        inherited primvar.
      </span>
    </div>
  );
}

import {
  Bone,
  Box,
  Boxes,
  Camera,
  Circle,
  CircleDashed,
  Folder,
  Grip,
  Layers,
  Lightbulb,
  type LucideIcon,
  Move3d,
  Palette,
  Shapes,
  Spline,
  SquareDashed,
  Volume2,
  Workflow,
} from 'lucide-react';
import type { PrimSummary } from '../../worker/queries/index.ts';

const ICONS: [RegExp, LucideIcon][] = [
  [/^$/, CircleDashed],
  [/^Xform$/, Move3d],
  [/^Scope$/, Folder],
  [/Mesh$/, Box],
  [/^(Cube|Sphere|Cylinder|Cone|Capsule|Plane)(_\d)?$/, Shapes],
  [/^Camera$/, Camera],
  [/Light/, Lightbulb],
  [/^Material$/, Palette],
  [/^(Shader|NodeGraph)$/, Workflow],
  [/^PointInstancer$/, Boxes],
  [/^Points$/, Grip],
  [/Curves$/, Spline],
  [/^(Skel|BlendShape)/, Bone],
  [/^GeomSubset$/, SquareDashed],
  [/Audio$/, Volume2],
];

export function PrimIcon({ prim }: { prim: PrimSummary }) {
  const Icon = prim.path === '/' ? Layers : (ICONS.find(([pattern]) => pattern.test(prim.typeName))?.[1] ?? Circle);
  return <Icon className="soft" />;
}

type Look = Partial<PrimSummary>;

/** A prim's name in usdview's colours and weights. */
export function PrimName({ prim, children }: { prim: Look; children: string }) {
  const color = (prim.isInstance && 'instance') || (prim.hasArcs && 'arcs') || (prim.isInPrototype && 'prototype');
  const specifier = (prim.isAbstract && 'class') || (prim.isDefined === false ? 'over' : 'def');
  return (
    <span
      className="prim-name ellipsis"
      data-color={color || undefined}
      data-specifier={specifier}
      data-inactive={prim.isActive === false || undefined}
    >
      {children}
    </span>
  );
}

/** What sets a prim apart from an ordinary one, in words. */
export function statesOf(prim: PrimSummary): string[] {
  const states = {
    inactive: !prim.isActive,
    unloaded: prim.isLoaded === false,
    instance: prim.isInstance,
    abstract: prim.isAbstract,
    undefined: !prim.isDefined,
    'in a prototype': prim.isInPrototype,
  };
  return Object.entries(states).flatMap(([state, holds]) => (holds ? state : []));
}

export function describePrim(prim: PrimSummary): string {
  if (prim.path === '/') return 'The root of the stage';
  const lines = [
    `${prim.name}: ${[prim.typeName || 'typeless', ...(prim.isDefined ? ['defined'] : []), ...statesOf(prim)].join(', ')}`,
    prim.displayName && `Display name: ${prim.displayName}`,
    prim.hasArcs && 'Has composition arcs',
  ];
  return lines.filter(Boolean).join('\n');
}

const LEGEND: [Look, string][] = [
  [{ isInstance: true }, 'Instance'],
  [{ hasArcs: true }, 'Has composition arcs'],
  [{ isInPrototype: true }, 'Inside a prototype'],
  [{ isActive: false }, 'Inactive'],
  [{}, 'Defined (def)'],
  [{ isAbstract: true }, 'Abstract (a class and its children)'],
  [{ isDefined: false }, 'Undefined (over)'],
];

export function PrimLegend() {
  return LEGEND.map(([prim, meaning]) => (
    <PrimName key={meaning} prim={prim}>
      {meaning}
    </PrimName>
  ));
}

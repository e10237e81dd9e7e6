import { type Command, toggleCommand, type Workbench } from '../workbench/index.ts';
import { PRIM_SEARCH_ID } from './prim-tree.tsx';
import { treeOf, useTreeColumns, useTreeFilter } from './store.ts';

const FILTERS = [
  ['inactive', 'Inactive Prims'],
  ['prototypes', 'Prototype Prims'],
  ['undefinedPrims', 'Undefined Prims'],
  ['abstractPrims', 'Abstract Prims'],
  ['displayNames', 'Display Names'],
] as const;

const COLUMNS = [
  ['type', 'Type'],
  ['visibility', 'Visibility'],
  ['guides', 'Guides'],
  ['drawMode', 'Draw Mode'],
] as const;

const DEPTHS = [
  ...[1, 2, 3, 4, 5, 6, 7, 8].map((level) => [level, `Level ${level}`, level] as const),
  [Infinity, 'Expand All', 9],
  [1, 'Collapse All', 0],
] as const;

export const treeCommands = (bench: Workbench): Command[] => [
  {
    id: 'tree.find',
    title: 'Find Prims',
    group: 'Select',
    shortcut: 'Mod+F',
    run: () => bench.drawer.focusIn('prims', PRIM_SEARCH_ID),
  },
  ...FILTERS.map(([key, title]) =>
    toggleCommand(useTreeFilter, key, { id: `tree.show.${key}`, title, group: 'Show in Tree' }),
  ),
  ...COLUMNS.map(([key, title]) =>
    toggleCommand(useTreeColumns, key, { id: `tree.column.${key}`, title, group: 'Tree Columns' }),
  ),
  ...DEPTHS.map(([depth, title, key]) => ({
    id: `tree.depth.${key}`,
    title,
    group: 'Tree Depth',
    shortcut: `Alt+${key}`,
    run: () => treeOf(bench).expandToDepth(depth),
  })),
];

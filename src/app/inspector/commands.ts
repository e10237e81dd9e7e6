import { type Command, toggleCommand, type Workbench } from '../workbench/index.ts';
import { PROPERTY_SEARCH_ID } from './property-list.tsx';
import { usePropertyColumns } from './store.ts';

const COLUMNS = [
  ['name', 'Property Name'],
  ['type', 'Property Type'],
  ['value', 'Property Value'],
] as const;

export const inspectorCommands = ({ drawer }: Workbench): Command[] => [
  {
    id: 'inspector.find',
    title: 'Find Property',
    group: 'Select',
    shortcut: 'Mod+Shift+F',
    run: () => drawer.focusIn('inspector', PROPERTY_SEARCH_ID),
  },
  ...COLUMNS.map(([key, title]) =>
    toggleCommand(usePropertyColumns, key, { id: `inspector.column.${key}`, title, group: 'Property Columns' }),
  ),
];

import type { Edit } from '../../worker/edits/index.ts';
import type { PrimLinks } from '../../worker/queries/index.ts';
import type { Command } from '../commands/index.ts';
import { selectedPrims, selectPrims, useSelection } from '../selection/store.ts';
import { redo, undo, useSession } from '../session/index.ts';
import { showStatus } from '../ui/index.ts';
import { describeEdit } from './describe-edit.ts';
import { changeVisibility, edit, selectLinked } from './prim-actions.ts';

export const hasStage = () => useSession.getState().client !== undefined;
const hasSelection = () => hasStage() && selectedPrims().length > 0;

async function step(log: 'edits' | 'undone', verb: string, move: () => Promise<void>) {
  const last = useSession.getState()[log].at(-1);
  await move();
  if (last) showStatus(`${verb}: ${describeEdit(last)}`);
}

function interpolation(): string {
  return useSession.getState().edits.findLast((each) => each.kind === 'interpolation')?.interpolation ?? 'linear';
}

const VISIBILITY = [
  ['show', 'Make Visible', 'Shift+H'],
  ['hide', 'Make Invisible', ['H', 'Mod+H']],
  ['only', 'Vis Only', 'Alt+H'],
  ['remove', 'Remove Session Visibility', ['U', 'Mod+U']],
  ['reset', 'Reset All Session Visibility', 'Shift+U'],
] as const;

const STATES: [string, () => Edit][] = [
  ['Load', () => ({ kind: 'load', paths: useSelection.getState().paths, load: true })],
  ['Unload', () => ({ kind: 'load', paths: useSelection.getState().paths, load: false })],
  ['Activate', () => ({ kind: 'active', paths: selectedPrims(), active: true })],
  ['Deactivate', () => ({ kind: 'active', paths: selectedPrims(), active: false })],
];

const JUMPS: [id: string, what: string, follow: (links: PrimLinks) => string | undefined, shortcut?: string][] = [
  ['model', 'Enclosing Model', ({ model }) => model, '\\'],
  ['previewMaterial', 'Bound Preview Material', ({ preview }) => preview?.material, 'Shift+L'],
  ['fullMaterial', 'Bound Full Material', ({ full }) => full?.material],
  ['previewBinding', 'Preview Binding Relationship', ({ preview }) => preview?.binding],
  ['fullBinding', 'Full Binding Relationship', ({ full }) => full?.binding],
];

export const PRIM_COMMANDS: Command[] = [
  {
    id: 'edit.undo',
    title: 'Undo',
    group: 'Edit',
    shortcut: 'Mod+Z',
    enabled: () => useSession.getState().edits.length > 0,
    run: () => step('edits', 'Undone', undo),
  },
  {
    id: 'edit.redo',
    title: 'Redo',
    group: 'Edit',
    shortcut: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => useSession.getState().undone.length > 0,
    run: () => step('undone', 'Redone', redo),
  },
  ...VISIBILITY.map(([action, title, shortcut]) => ({
    id: `visibility.${action}`,
    title,
    group: 'Visibility',
    shortcut,
    enabled: action === 'reset' ? hasStage : hasSelection,
    run: () => changeVisibility(action, action === 'reset' ? [] : undefined),
  })),
  ...STATES.map(([title, change]) => ({
    id: `prim.${title.toLowerCase()}`,
    title,
    group: 'Prims',
    enabled: () => (change().kind === 'load' ? hasStage() : hasSelection()),
    run: () => edit(change()),
  })),
  ...(['linear', 'held'] as const).map((choice) => ({
    id: `interpolation.${choice}`,
    title: choice === 'held' ? 'Held' : 'Linear',
    group: 'Stage Interpolation',
    radio: true,
    checked: () => interpolation() === choice,
    enabled: hasStage,
    run: () => edit({ kind: 'interpolation', interpolation: choice }),
  })),
  {
    id: 'select.root',
    title: 'Select Stage Root',
    group: 'Select',
    shortcut: '|',
    enabled: hasStage,
    run: () => selectPrims([]),
  },
  ...JUMPS.map(([id, what, follow, shortcut]) => ({
    id: `select.${id}`,
    title: `Select ${what}`,
    group: 'Select',
    shortcut,
    enabled: hasSelection,
    run: () => selectLinked(what.toLowerCase(), follow),
  })),
];

import type { PrimLinks } from '../../worker/queries/index.ts';
import { showStatus } from '../ui/index.ts';
import type { Command, Workbench } from '../workbench/index.ts';
import { describeEdit } from './describe-edit.ts';
import { primActionsOf } from './prim-actions.ts';

const HISTORY = [
  ['undo', 'Undo', 'done', 'Undone', 'Mod+Z'],
  ['redo', 'Redo', 'undone', 'Redone', ['Mod+Shift+Z', 'Mod+Y']],
] as const;

const VISIBILITY = [
  ['show', 'Make Visible', 'Shift+H'],
  ['hide', 'Make Invisible', ['H', 'Mod+H']],
  ['only', 'Vis Only', 'Alt+H'],
  ['remove', 'Remove Session Visibility', ['U', 'Mod+U']],
  ['reset', 'Reset All Session Visibility', 'Shift+U'],
] as const;

const JUMPS: [id: string, what: string, follow: (links: PrimLinks) => string | undefined, shortcut?: string][] = [
  ['model', 'Enclosing Model', ({ model }) => model, '\\'],
  ['previewMaterial', 'Bound Preview Material', ({ preview }) => preview?.material, 'Shift+L'],
  ['fullMaterial', 'Bound Full Material', ({ full }) => full?.material],
  ['previewBinding', 'Preview Binding Relationship', ({ preview }) => preview?.binding],
  ['fullBinding', 'Full Binding Relationship', ({ full }) => full?.binding],
];

export function primCommands(bench: Workbench): Command[] {
  const { session } = bench;
  const { edits, selection } = session;
  const { edit, changeVisibility, selectLinked } = primActionsOf(bench);
  const hasStage = () => session.state.status === 'open';
  const hasSelection = () => hasStage() && selection.prims.length > 0;
  return [
    ...HISTORY.map(([move, title, log, outcome, shortcut]) => ({
      id: `edit.${move}`,
      title,
      group: 'Edit',
      shortcut,
      enabled: () => edits.state[log].length > 0,
      run: async () => {
        const step = edits.state[log].at(-1);
        await edits[move]();
        if (step) showStatus(`${outcome}: ${describeEdit(step.edit)}`);
      },
    })),
    ...VISIBILITY.map(([action, title, shortcut]) => ({
      id: `visibility.${action}`,
      title,
      group: 'Visibility',
      shortcut,
      enabled: action === 'reset' ? hasStage : hasSelection,
      run: () => changeVisibility(action, action === 'reset' ? [] : selection.prims),
    })),
    ...['Load', 'Unload'].map((title) => ({
      id: `prim.${title.toLowerCase()}`,
      title,
      group: 'Prims',
      enabled: hasStage,
      run: () => edit({ kind: 'load', paths: selection.state.paths, load: title === 'Load' }),
    })),
    ...['Activate', 'Deactivate'].map((title) => ({
      id: `prim.${title.toLowerCase()}`,
      title,
      group: 'Prims',
      enabled: hasSelection,
      run: () => edit({ kind: 'active', paths: selection.prims, active: title === 'Activate' }),
    })),
    ...(['linear', 'held'] as const).map((interpolation) => ({
      id: `interpolation.${interpolation}`,
      title: interpolation === 'held' ? 'Held' : 'Linear',
      group: 'Stage Interpolation',
      radio: true,
      checked: () => (session.state.overrides?.interpolation ?? 'linear') === interpolation,
      enabled: hasStage,
      run: () => edit({ kind: 'interpolation', interpolation }),
    })),
    {
      id: 'select.root',
      title: 'Select Stage Root',
      group: 'Select',
      shortcut: '|',
      enabled: hasStage,
      run: () => selection.select([]),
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
}

import { lazy } from 'react';
import { type Command, choiceCommands, toggleCommand } from '../commands/index.ts';
import { FILE_COMMANDS } from '../files/commands.ts';
import { INSPECTOR_COMMANDS } from '../inspector/commands.ts';
import { PRIM_COMMANDS } from '../prim-menu/commands.ts';
import { CHECKER_COMMANDS } from '../problems/checker.ts';
import { SETTINGS_COMMANDS } from '../settings/commands.tsx';
import { TREE_COMMANDS } from '../tree/commands.ts';
import { openDialog } from '../ui/index.ts';
import { FONT_SIZES, focusInPanel, togglePanel, useDrawer, useLayout } from './layout-store.ts';
import { PATH_FIELD_ID } from './path-field.tsx';

const CommandPalette = lazy(() => import('../help/command-palette.tsx'));
const ShortcutSheet = lazy(() => import('../help/shortcut-sheet.tsx'));

const DRAWER_TABS = [
  ['problems', 'Problems', 'P'],
  ['layer', 'Layer Text', 'T'],
  ['diagnostics', 'Diagnostics and Scripting', 'I'],
] as const;

const THEMES = [
  ['dark', 'Dark Theme'],
  ['light', 'Light Theme'],
  ['system', 'System Theme'],
] as const;

/** All the commands but those of the viewport and the timeline, which come and go with them. */
export const APP_COMMANDS: Command[] = [
  ...FILE_COMMANDS,
  ...PRIM_COMMANDS,
  {
    id: 'select.path',
    title: 'Go to Path',
    group: 'Select',
    shortcut: 'G',
    run: () => focusInPanel('prims', PATH_FIELD_ID),
  },
  ...CHECKER_COMMANDS,
  ...TREE_COMMANDS,
  ...INSPECTOR_COMMANDS,
  toggleCommand(useLayout, 'viewerOnly', {
    id: 'window.viewerOnly',
    title: 'Viewer Only',
    group: 'Window',
    shortcut: 'V',
  }),
  ...DRAWER_TABS.map(([tab, title, shortcut]) => ({
    id: `window.${tab}`,
    title,
    group: 'Window',
    shortcut,
    checked: () => useDrawer.getState().tab === tab,
    run: () => togglePanel(tab),
  })),
  ...choiceCommands(useLayout, 'theme', 'Theme', THEMES),
  ...choiceCommands(
    useLayout,
    'fontSize',
    'Font Size',
    FONT_SIZES.map((size) => [size, `${size} px`] as const),
  ),
  ...SETTINGS_COMMANDS,
  {
    id: 'help.palette',
    title: 'Command Palette',
    group: 'Help',
    shortcut: 'Mod+K',
    run: () => openDialog(<CommandPalette />),
  },
  {
    id: 'help.shortcuts',
    title: 'Keyboard Shortcuts',
    group: 'Help',
    shortcut: '?',
    run: () => openDialog(<ShortcutSheet />),
  },
];

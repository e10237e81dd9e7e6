export { CommandItems, CommandSubmenu } from './menu-items.tsx';
export { type Command, choiceCommands, registerCommands, runCommand, toggleCommand } from './registry.ts';
export { useShortcuts } from './use-shortcuts.ts';

import { create } from 'zustand';
import { showError } from '../ui/status.ts';

/** Something the user can do. Menus, the palette, the shortcut sheet and key handling all derive from these. */
export interface Command {
  id: string;
  title: string;
  /** Its heading in the palette and the shortcut sheet, and what `CommandItems` lists it by. */
  group: string;
  /** Such as `F` or `Mod+Shift+Z`. Menus show the first of several. */
  shortcut?: string | readonly string[];
  /** Makes it a toggle, or with `radio` one choice among its group. Read when a menu opens. */
  checked?: () => boolean;
  radio?: boolean;
  enabled?: () => boolean;
  /** What it throws or rejects with is shown in the status bar. */
  run: () => unknown;
}

export const useCommands = create<{ commands: readonly Command[] }>(() => ({ commands: [] }));

/** Returns a function that removes them again, so it can be the body of an effect. */
export function registerCommands(added: readonly Command[]): () => void {
  useCommands.setState(({ commands }) => ({ commands: [...commands, ...added] }));
  return () => useCommands.setState(({ commands }) => ({ commands: commands.filter((each) => !added.includes(each)) }));
}

export function shortcutsOf({ shortcut = [] }: Command): readonly string[] {
  return typeof shortcut === 'string' ? [shortcut] : shortcut;
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

/** Does nothing if the command is disabled or not registered. */
export async function runCommand(id: string): Promise<void> {
  const command = useCommands.getState().commands.find((each) => each.id === id);
  try {
    if (command && isEnabled(command)) await command.run();
  } catch (error) {
    showError(error);
  }
}

interface Settable<T> {
  getState(): T;
  setState(change: (state: T) => T): void;
}

type Description = Omit<Command, 'run' | 'checked' | 'radio'>;

/** A command that flips a boolean of a store. */
export function toggleCommand<T>(store: Settable<T>, key: keyof T, description: Description): Command {
  const checked = () => Boolean(store.getState()[key]);
  return { ...description, checked, run: () => store.setState((state) => ({ ...state, [key]: !checked() })) };
}

/** One radio command for each value that a field of a store can take. Their ids are `<key>.<value>`. */
export function choiceCommands<T, K extends keyof T & string>(
  store: Settable<T>,
  key: K,
  group: string,
  choices: readonly (readonly [value: T[K], title: string, shortcut?: Command['shortcut']])[],
): Command[] {
  return choices.map(([value, title, shortcut]) => ({
    id: `${key}.${value}`,
    title,
    group,
    shortcut,
    radio: true,
    checked: () => store.getState()[key] === value,
    run: () => store.setState((state) => ({ ...state, [key]: value })),
  }));
}

/** Commands by group, in the order that the groups first appear. */
export function groupCommands(commands: readonly Command[]): [group: string, commands: Command[]][] {
  const groups = new Set(commands.map(({ group }) => group));
  return [...groups].map((group) => [group, commands.filter((command) => command.group === group)]);
}

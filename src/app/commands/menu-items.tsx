import { MenuItem, Submenu } from '../ui/index.ts';
import { type Command, isEnabled, runCommand, shortcutsOf, useCommands } from './registry.ts';

function Item({ command }: { command: Command }) {
  return (
    <MenuItem
      checked={command.checked?.()}
      radio={command.radio}
      disabled={!isEnabled(command)}
      shortcut={shortcutsOf(command)[0]}
      onSelect={() => runCommand(command.id)}
    >
      {command.title}
    </MenuItem>
  );
}

/** Menu items for the commands of a group, or for those with the given ids. */
export function CommandItems({ group, ids }: { group?: string; ids?: readonly string[] }) {
  const { commands } = useCommands();
  const listed =
    ids?.flatMap((id) => commands.filter((each) => each.id === id)) ?? commands.filter((each) => each.group === group);
  return listed.map((command) => <Item key={command.id} command={command} />);
}

export function CommandSubmenu({ group }: { group: string }) {
  return (
    <Submenu title={group}>
      <CommandItems group={group} />
    </Submenu>
  );
}

import { Command as Palette } from 'cmdk';
import { Check } from 'lucide-react';
import { closeDialog, Dialog, formatShortcut } from '../ui/index.ts';
import { type Command, groupCommands, isEnabled, shortcutsOf, useCommands, useWorkbench } from '../workbench/index.ts';
import './help.css';

/** Every word must occur. A title that starts with the search comes first, and one that holds it next. */
function rank(_id: string, search: string, [title = '', ...others]: string[] = []): number {
  const [name, wanted] = [title.toLowerCase(), search.trim().toLowerCase()];
  if (!wanted.split(/\s+/).every((word) => [name, ...others].join(' ').toLowerCase().includes(word))) return 0;
  return name === wanted ? 1 : name.startsWith(wanted) ? 0.8 : name.includes(wanted) ? 0.6 : 0.4;
}

function PaletteItem({ command }: { command: Command }) {
  const { commands } = useWorkbench();
  const [shortcut] = shortcutsOf(command);
  const run = () => {
    closeDialog();
    // Once the dialog has let go of the focus.
    setTimeout(commands.run, 0, command.id);
  };
  return (
    <Palette.Item
      className="menu-item"
      value={command.id}
      keywords={[command.title, command.group, command.keywords ?? '']}
      onSelect={run}
    >
      <span className="menu-mark">
        {command.checked?.() && <Check role="img" aria-label="On" aria-hidden={false} />}
      </span>
      <span className="ellipsis">
        {command.title} <span className="soft palette-group">{command.group}</span>
      </span>
      {shortcut && <kbd aria-hidden>{formatShortcut(shortcut)}</kbd>}
    </Palette.Item>
  );
}

export default function CommandPalette() {
  const commands = useCommands(({ list }) => list);
  return (
    <Dialog title="Commands" bare>
      <Palette className="palette" label="Command" filter={rank} loop>
        <Palette.Input placeholder="Type a command" />
        <Palette.List label="Commands">
          <Palette.Empty className="placeholder">No command matches.</Palette.Empty>
          {groupCommands(commands.filter(isEnabled)).flatMap(([, group]) =>
            group.map((command) => <PaletteItem key={command.id} command={command} />),
          )}
        </Palette.List>
      </Palette>
    </Dialog>
  );
}

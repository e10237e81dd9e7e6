import { Link, Maximize2, Menu as MenuIcon, Minimize2, Redo2, Search, Undo2 } from 'lucide-react';
import { Menubar } from 'radix-ui';
import { Fragment, useEffect } from 'react';
import { CommandItems, CommandSubmenu, runCommand } from '../commands/index.ts';
import { useCommands } from '../commands/registry.ts';
import { useHasUnsavedEdits } from '../files/unsaved.tsx';
import { useSession } from '../session/index.ts';
import { IconButton, Menu, MenubarMenu, MenuSeparator, Submenu } from '../ui/index.ts';
import { useIsPhone, useLayout } from './layout-store.ts';
import logo from './logo.svg';
import { PathField } from './path-field.tsx';

/** Each menu's sections. A section is a group of commands, or a list of groups that each make a submenu. */
const MENUS: [title: string, sections: (string | string[])[]][] = [
  ['File', ['Open', 'Save', 'Export', 'Stage']],
  ['Edit', ['Edit', 'Visibility', 'Prims', 'Check', ['Stage Interpolation']]],
  ['Select', ['Select']],
  [
    'Window',
    ['Window', ['Show in Tree', 'Tree Depth', 'Tree Columns', 'Property Columns'], ['Theme', 'Font Size'], 'Settings'],
  ],
  ['Help', ['Help']],
];

function Sections({ sections }: { sections: (string | string[])[] }) {
  const { commands } = useCommands();
  const filled = sections.filter((section) => commands.some(({ group }) => [section].flat().includes(group)));
  return filled.map((section, index) => (
    <Fragment key={String(section)}>
      {index > 0 && <MenuSeparator />}
      {typeof section === 'string' ? (
        <CommandItems group={section} />
      ) : (
        section.map((group) => <CommandSubmenu key={group} group={group} />)
      )}
    </Fragment>
  ));
}

function Menus() {
  if (useIsPhone()) {
    return (
      <Menu trigger={<IconButton icon={MenuIcon} label="Menu" />}>
        {MENUS.map(([title, sections]) => (
          <Submenu key={title} title={title}>
            <Sections sections={sections} />
          </Submenu>
        ))}
      </Menu>
    );
  }
  return (
    <>
      <img className="logo" src={logo} alt="usdlens" />
      <Menubar.Root className="menubar" aria-label="Main menu" loop>
        {MENUS.map(([title, sections]) => (
          <MenubarMenu key={title} title={title}>
            <Sections sections={sections} />
          </MenubarMenu>
        ))}
      </Menubar.Root>
    </>
  );
}

function Title() {
  const name = useSession((session) => session.name);
  const mark = useHasUnsavedEdits() ? '*' : '';
  useEffect(() => {
    document.title = name ? `${name}${mark} – usdlens` : 'usdlens';
  }, [name, mark]);
  return <h1 className="stage-name ellipsis">{name ? name + mark : 'usdlens'}</h1>;
}

export function TopBar() {
  const isPhone = useIsPhone();
  const viewerOnly = useLayout((layout) => layout.viewerOnly);
  const canUndo = useSession((session) => session.edits.length > 0);
  const canRedo = useSession((session) => session.undone.length > 0);
  const canLink = useSession(({ source }) => source !== undefined && 'url' in source);
  return (
    <header className="top-bar">
      <div className="top-bar-start">
        <Menus />
        <Title />
      </div>
      {!isPhone && <PathField />}
      <div className="top-bar-end">
        <IconButton
          icon={Undo2}
          label="Undo"
          shortcut="Mod+Z"
          disabled={!canUndo}
          onClick={() => runCommand('edit.undo')}
        />
        <IconButton
          icon={Redo2}
          label="Redo"
          shortcut="Mod+Shift+Z"
          disabled={!canRedo}
          onClick={() => runCommand('edit.redo')}
        />
        {!isPhone && (
          <IconButton icon={Link} label="Copy link" disabled={!canLink} onClick={() => runCommand('file.copyLink')} />
        )}
        <IconButton icon={Search} label="Command palette" shortcut="Mod+K" onClick={() => runCommand('help.palette')} />
        <IconButton
          icon={viewerOnly ? Minimize2 : Maximize2}
          label="Viewer only"
          shortcut="V"
          pressed={viewerOnly}
          onClick={() => runCommand('window.viewerOnly')}
        />
      </div>
    </header>
  );
}

import { Check, ChevronRight, Dot } from 'lucide-react';
import { DropdownMenu, Menubar } from 'radix-ui';
import { createContext, type ReactElement, type ReactNode, use } from 'react';
import { formatShortcut } from './shortcut.ts';

/** Radix has one family of parts for each kind of menu. This lets the same items stand in either. */
const Parts = createContext<typeof DropdownMenu | typeof Menubar>(DropdownMenu);

export const MENU_PLACEMENT = { className: 'menu', sideOffset: 4, collisionPadding: 6, loop: true };

interface MenuProps {
  /** A `Button` or `IconButton`. */
  trigger: ReactElement;
  align?: 'start' | 'end';
  children: ReactNode;
}

/** A drop-down menu. Its items are rendered only while it is open. */
export function Menu({ trigger, align = 'start', children }: MenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content {...MENU_PLACEMENT} align={align}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** One menu within a `Menubar.Root`. */
export function MenubarMenu({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Menubar.Menu>
      <Menubar.Trigger className="button" data-variant="ghost">
        {title}
      </Menubar.Trigger>
      <Menubar.Portal>
        <Menubar.Content {...MENU_PLACEMENT}>
          <Parts value={Menubar}>{children}</Parts>
        </Menubar.Content>
      </Menubar.Portal>
    </Menubar.Menu>
  );
}

interface MenuItemProps {
  onSelect: () => void;
  /** Makes it a check item, or with `radio` one of several choices. */
  checked?: boolean;
  radio?: boolean;
  disabled?: boolean;
  shortcut?: string;
  children: ReactNode;
}

export function MenuItem({ onSelect, checked, radio, disabled, shortcut, children }: MenuItemProps) {
  const { Item } = use(Parts);
  const state =
    checked === undefined ? {} : { role: radio ? 'menuitemradio' : 'menuitemcheckbox', 'aria-checked': checked };
  return (
    <Item className="menu-item" disabled={disabled} onSelect={() => onSelect()} {...state}>
      {checked && <span className="menu-mark">{radio ? <Dot style={{ strokeWidth: 8 }} /> : <Check />}</span>}
      <span className="ellipsis">{children}</span>
      {shortcut && <kbd aria-hidden>{formatShortcut(shortcut)}</kbd>}
    </Item>
  );
}

export function Submenu({ title, disabled, children }: { title: string; disabled?: boolean; children: ReactNode }) {
  const { Sub, SubTrigger, Portal, SubContent } = use(Parts);
  // On a phone there is no room beside the parent menu, so the submenu lies over it.
  const sideOffset = innerWidth < 600 ? -170 : 4;
  return (
    <Sub>
      <SubTrigger className="menu-item" disabled={disabled}>
        <span className="ellipsis">{title}</span>
        <ChevronRight className="soft" />
      </SubTrigger>
      <Portal>
        <SubContent {...MENU_PLACEMENT} sideOffset={sideOffset} alignOffset={-4}>
          {children}
        </SubContent>
      </Portal>
    </Sub>
  );
}

export function MenuLabel({ children }: { children: ReactNode }) {
  const { Label } = use(Parts);
  return <Label className="menu-label">{children}</Label>;
}

export function MenuSeparator() {
  const { Separator } = use(Parts);
  return <Separator className="menu-separator" />;
}

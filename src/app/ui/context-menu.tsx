import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { MENU_PLACEMENT } from './menu.tsx';

interface OpenMenu {
  left: number;
  top: number;
  items: ReactNode;
  opener: Element | null;
}

const useContextMenu = create<{ menu?: OpenMenu }>(() => ({}));

/** Shows menu items at a pointer event's position. One shared menu serves virtual rows and the viewport alike. */
export function openContextMenu(at: { clientX: number; clientY: number; preventDefault?(): void }, items: ReactNode) {
  at.preventDefault?.();
  useContextMenu.setState({ menu: { left: at.clientX, top: at.clientY, items, opener: document.activeElement } });
}

export function ContextMenuHost() {
  const { menu } = useContextMenu();
  if (!menu) return null;
  const { left, top, items, opener } = menu;
  const restoreFocus = (event: Event) => {
    event.preventDefault();
    if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
  };
  return (
    <DropdownMenu.Root
      key={`${left} ${top}`}
      open
      modal={false}
      onOpenChange={() => useContextMenu.setState({ menu: undefined })}
    >
      <DropdownMenu.Trigger aria-label="Context menu" tabIndex={-1} style={{ position: 'fixed', left, top }} />
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          {...MENU_PLACEMENT}
          side="right"
          align="start"
          onCloseAutoFocus={restoreFocus}
          onContextMenu={(event) => event.preventDefault()}
        >
          {items}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

import { Tooltip } from 'radix-ui';
import type { ReactNode } from 'react';
import { ContextMenuHost } from './context-menu.tsx';
import './controls.css';
import { DialogHost } from './dialog.tsx';
import './overlays.css';
import './panels.css';

/** Hosts the tooltips, the context menu and the dialog of everything inside it. */
export function UiProvider({ children }: { children: ReactNode }) {
  return (
    <Tooltip.Provider delayDuration={450} disableHoverableContent>
      {children}
      <ContextMenuHost />
      <DialogHost />
    </Tooltip.Provider>
  );
}

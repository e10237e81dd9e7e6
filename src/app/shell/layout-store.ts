import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { createSettings } from '../settings/create-settings.ts';

export const FONT_SIZES = [11, 12, 13, 14, 16, 18];

/** Sizes are in pixels, and a size of 0 follows the window. */
export const useLayout = createSettings(
  'layout',
  {
    theme: 'dark' as 'dark' | 'light' | 'system',
    fontSize: 13,
    viewerOnly: false,
    treeWidth: 0,
    inspectorWidth: 0,
    detailsHeight: 0,
    drawerHeight: 0,
  },
  { theme: ['dark', 'light', 'system'], fontSize: FONT_SIZES },
);

/** On a phone the tree and the inspector are tabs of the drawer too. */
export type DrawerTab = 'prims' | 'inspector' | 'problems' | 'layer' | 'diagnostics';

/** The drawer under the viewport is closed when it has no tab. */
export const useDrawer = create<{ tab?: DrawerTab }>(() => ({}));

const phone = matchMedia('(max-width: 760px)');

function watchPhone(onChange: () => void) {
  phone.addEventListener('change', onChange);
  return () => phone.removeEventListener('change', onChange);
}

export function useIsPhone(): boolean {
  return useSyncExternalStore(watchPhone, () => phone.matches);
}

export function showPanel(tab: DrawerTab) {
  if (useLayout.getState().viewerOnly) useLayout.setState({ viewerOnly: false });
  if (phone.matches || (tab !== 'prims' && tab !== 'inspector')) useDrawer.setState({ tab });
}

export function togglePanel(tab: DrawerTab) {
  if (useDrawer.getState().tab === tab) useDrawer.setState({ tab: undefined });
  else showPanel(tab);
}

/** Shows a panel, and gives the focus to the element with this id once it is there. */
export function focusInPanel(tab: DrawerTab, id: string) {
  showPanel(tab);
  const focus = () => document.getElementById(id)?.focus();
  // At once where it can be, since keys that are typed on a busy page overtake a timer.
  focus();
  // A menu that ran the command hands the focus back to its button first.
  setTimeout(focus, document.querySelector('[role=menu]') ? 50 : 0);
}

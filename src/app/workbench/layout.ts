import { useSyncExternalStore } from 'react';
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

const phone = matchMedia('(max-width: 760px)');

function watchPhone(onChange: () => void) {
  phone.addEventListener('change', onChange);
  return () => phone.removeEventListener('change', onChange);
}

export const isPhone = () => phone.matches;

export function useIsPhone(): boolean {
  return useSyncExternalStore(watchPhone, isPhone);
}

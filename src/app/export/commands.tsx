import { lazy } from 'react';
import type { Command } from '../commands/index.ts';
import { useSession } from '../session/index.ts';
import { openDialog } from '../ui/index.ts';
import { copyScreenshot, saveScreenshot } from './screenshot.ts';

const ExportDialog = lazy(() => import('./export-dialog.tsx'));

export function exportCommands(): Command[] {
  const shared = { group: 'Export', enabled: () => useSession.getState().source !== undefined };
  return [
    { ...shared, id: 'screenshot', title: 'Save Viewer Image', run: saveScreenshot },
    { ...shared, id: 'copyImage', title: 'Copy Viewer Image', run: copyScreenshot },
    { ...shared, id: 'exportFrames', title: 'Export Frames…', run: () => openDialog(<ExportDialog />) },
  ];
}

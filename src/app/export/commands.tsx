import { lazy } from 'react';
import { openDialog } from '../ui/index.ts';
import type { Command, Workbench } from '../workbench/index.ts';
import { copyScreenshot, saveScreenshot } from './screenshot.ts';

const ExportDialog = lazy(() => import('./export-dialog.tsx'));

export function exportCommands({ session, viewport }: Workbench): Command[] {
  const shared = { group: 'Export', enabled: () => session.state.source !== undefined };
  const image = { ...shared, keywords: 'screenshot snapshot picture capture png' };
  return [
    { ...image, id: 'screenshot', title: 'Save Viewer Image', run: () => saveScreenshot(viewport) },
    { ...image, id: 'copyImage', title: 'Copy Viewer Image', run: () => copyScreenshot(viewport) },
    {
      ...shared,
      id: 'exportFrames',
      title: 'Export Frames…',
      keywords: 'video movie playblast record sequence',
      run: () => openDialog(<ExportDialog />),
    },
  ];
}

import { useMemo } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/shallow';
import { purposesOf } from '../../viewer/index.ts';
import type { ViewContext } from '../../worker/queries/index.ts';
import { createSettings } from '../settings/create-settings.ts';
import { useViewport, useViewportSettings, useWorkbench } from '../workbench/index.ts';

export const DETAIL_TABS = [
  ['value', 'Value'],
  ['metadata', 'Metadata'],
  ['layerStack', 'Layer Stack'],
  ['composition', 'Composition'],
] as const;

export type DetailTab = (typeof DETAIL_TABS)[number][0];

export const useInspectorSettings = createSettings(
  'inspector',
  { tab: 'value' as DetailTab },
  { tab: DETAIL_TABS.map(([tab]) => tab) },
);

export const usePropertyColumns = createSettings('propertyColumns', { name: true, type: true, value: true });

/** What bounds depend on, besides the time. */
export function useBoundsOptions() {
  return {
    purposes: useViewportSettings(useShallow(purposesOf)),
    useExtentsHint: useViewport((viewport) => viewport.useExtentsHints),
  };
}

export function useViewContext(): ViewContext {
  const time = useStore(useWorkbench().panelTime);
  const { purposes, useExtentsHint } = useBoundsOptions();
  return useMemo(() => ({ time, purposes, useExtentsHint }), [time, purposes, useExtentsHint]);
}

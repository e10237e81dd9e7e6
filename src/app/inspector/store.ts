import { useMemo } from 'react';
import type { ViewContext } from '../../worker/queries/index.ts';
import { createSettings } from '../settings/create-settings.ts';
import { usePanelTime } from '../shell/panel-time.ts';
import { useBoundsOptions } from '../viewport/index.ts';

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

export function useViewContext(): ViewContext {
  const time = usePanelTime();
  const { purposes, useExtentsHint } = useBoundsOptions();
  return useMemo(() => ({ time, purposes, useExtentsHint }), [time, purposes, useExtentsHint]);
}

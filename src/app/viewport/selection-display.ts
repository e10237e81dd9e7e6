import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { SelectedPrim } from '../../imaging/index.ts';
import type { BoundsOptions, OrientedBox } from '../../worker/client/index.ts';
import { selectedPrims, useSelection } from '../selection/store.ts';
import { useSession } from '../session/index.ts';
import { useTime } from '../timeline/store.ts';
import { purposesOf, useViewportSettings } from './settings.ts';
import { useViewport } from './store.ts';

export function currentSelection(): SelectedPrim[] {
  const { instances } = useSelection.getState();
  return selectedPrims().map((path) => ({ path, instanceIndices: instances.get(path) }));
}

function boundsOptions(): BoundsOptions {
  const { useExtentsHints } = useViewport.getState();
  return { time: useTime.getState().time, purposes: purposesOf(useViewportSettings.getState()), useExtentsHints };
}

/** What counts towards the bounds that the viewport shows. The object stays the same until they change. */
export function useBoundsOptions() {
  const purposes = useViewportSettings(useShallow(purposesOf));
  const useExtentsHint = useViewport((state) => state.useExtentsHints);
  return useMemo(() => ({ purposes, useExtentsHint }), [purposes, useExtentsHint]);
}

export async function fetchSelectionBoxes(): Promise<OrientedBox[]> {
  const { client } = useSession.getState();
  return client ? client.guard(client.host.guides.boxes(currentSelection(), boundsOptions())) : [];
}

/** Fetches what the overlays need from the stage, and nothing for those that are switched off. */
export async function refreshGuides(): Promise<void> {
  const guides = useSession.getState().client?.host.guides;
  if (!guides) return;
  const { boxes, boxesDuringPlayback, cameraOracles } = useViewportSettings.getState();
  const state = useViewport.getState();
  const showsBoxes = boxes && (boxesDuringPlayback || !useTime.getState().playing) && selectedPrims().length > 0;
  const cameraPaths = state.cameras.map(({ path }) => path);
  const [selectionBoxes, hiddenGuides] = await Promise.all([
    showsBoxes ? fetchSelectionBoxes() : [],
    cameraOracles ? guides.withHiddenGuides(cameraPaths, useTime.getState().time) : [],
  ]);
  const next = { selectionBoxes, hiddenGuides };
  const keys = Object.keys(next) as (keyof typeof next)[];
  if (keys.some((key) => next[key].length || useViewport.getState()[key].length)) useViewport.setState(next);
}

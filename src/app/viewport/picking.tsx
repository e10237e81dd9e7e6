import type { PickedPrim } from '../../imaging/index.ts';
import { PrimMenuItems } from '../prim-menu/prim-menu-items.tsx';
import { selectInstance, selectModeOf, selectPrims, useSelection } from '../selection/store.ts';
import { openContextMenu } from '../ui/index.ts';
import { useCurrentView } from './current-view.ts';
import { useViewportSettings } from './settings.ts';

/** The prim that is drawn under the pointer. */
export async function primUnder({ clientX, clientY }: MouseEvent): Promise<PickedPrim | undefined> {
  const { view, canvas } = useCurrentView.getState();
  if (!view || !canvas) return undefined;
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const hit = await view.delegate.pick((clientX - left) / width, (clientY - top) / height);
  if (!hit) return undefined;
  return 'pickKey' in hit ? { path: hit.pickKey, instances: [] } : view.client.host.scene.resolvePick(hit.id);
}

/** What a click on a prim selects, by the pick mode. */
async function targetOf({ path, instances: [outermost] }: PickedPrim): Promise<{ path: string; index?: number }> {
  const { pickMode } = useViewportSettings.getState();
  if (pickMode === 'prototypes') return { path };
  const outer = outermost?.path ?? path;
  if (pickMode === 'instances') return { path: outer, index: outermost?.index };
  if (pickMode === 'prims') return { path: outer };
  return { path: (await useCurrentView.getState().view?.client.queries.enclosingModel(outer, true)) ?? outer };
}

export async function handleClick(event: PointerEvent): Promise<void> {
  if (event.button === 1) return;
  const picked = await primUnder(event);
  const mode = selectModeOf(event);
  if (!picked) {
    if (mode === 'replace' && event.button === 0) selectPrims([]);
    return;
  }
  const { path, index } = await targetOf(picked);
  const isMenuOnSelection = event.button === 2 && useSelection.getState().paths.includes(path);
  if (!isMenuOnSelection) {
    if (index === undefined) selectPrims([path], mode);
    else selectInstance(path, index, mode);
  }
  if (event.button === 2) openContextMenu(event, <PrimMenuItems path={path} />);
}

import type { PickedPrim } from '../../imaging/index.ts';
import { listenForGestures, selectModeOf, type Viewport } from '../../viewer/index.ts';
import { PrimMenuItems } from '../prim-menu/prim-menu-items.tsx';
import { openContextMenu, showError } from '../ui/index.ts';

/** The prim that is drawn under the pointer. */
export async function primUnder(
  { view }: Viewport,
  surface: HTMLElement,
  { clientX, clientY }: MouseEvent,
): Promise<PickedPrim | undefined> {
  const { left, top, width, height } = surface.getBoundingClientRect();
  return view?.pick((clientX - left) / width, (clientY - top) / height);
}

async function handleClick(viewport: Viewport, surface: HTMLElement, event: PointerEvent): Promise<void> {
  if (event.button === 1) return;
  const { selection } = viewport.session;
  const picked = await primUnder(viewport, surface, event);
  const mode = selectModeOf(event);
  if (!picked) {
    if (mode === 'replace' && event.button === 0) selection.select([]);
    return;
  }
  const { path, index } = await viewport.targetOf(picked);
  const isMenuOnSelection = event.button === 2 && selection.state.paths.includes(path);
  if (!isMenuOnSelection) {
    if (index === undefined) selection.select([path], mode);
    else selection.selectInstance(path, index, mode);
  }
  if (event.button === 2) openContextMenu(event, <PrimMenuItems path={path} />);
}

/** Lets the pointer move the camera, select and frame. Returns a function that stops that. */
export function listenToPointer(viewport: Viewport, surface: HTMLElement): () => void {
  // A pick takes a while, and a double click must frame what its clicks select.
  let last = Promise.resolve();
  const inTurn = (task: () => Promise<void>) => {
    last = last.then(task).catch(showError);
  };
  return listenForGestures(surface, {
    move: (change) => viewport.camera.move(change),
    click: (event) => inTurn(() => handleClick(viewport, surface, event)),
    doubleClick: () => inTurn(() => viewport.frameSelection()),
  });
}

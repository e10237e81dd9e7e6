import { create } from 'zustand';
import type { Backend, Capture, Size } from '../../render/index.ts';
import { useSession } from '../session/index.ts';
import { activeView } from './camera/active-camera.ts';
import { currentDisplaySettings, type StageView } from './stage-view.ts';

interface CurrentView {
  view?: StageView;
  canvas?: HTMLCanvasElement;
  backend?: Backend;
  /** Why nothing can be drawn. */
  error?: string;
}

/** `?norender` leaves out the viewport. */
export const IS_RENDERING = !new URLSearchParams(location.search).has('norender');

/** What is on the canvas, for those that act on it from outside React. */
export const useCurrentView = create<CurrentView>(() => ({}));

function whenViewChanges(): Promise<void> {
  return new Promise((resolve) => {
    const stops = [useCurrentView, useSession].map((store) =>
      store.subscribe(() => {
        for (const stop of stops) stop();
        resolve();
      }),
    );
  });
}

/** The view of the open stage, once all of its current frame has arrived. Waits for a stage that is loading. */
export async function settledView(): Promise<StageView> {
  if (!IS_RENDERING) throw new Error('Drawing is off. Take "norender" out of the address to draw.');
  for (;;) {
    const { view, error } = useCurrentView.getState();
    const { status, client } = useSession.getState();
    if (error) throw new Error(error);
    if (status === 'empty' || status === 'failed') throw new Error('No stage is open.');
    if (!view || view.client !== client) await whenViewChanges();
    else {
      await view.whenSettled();
      if (view === useCurrentView.getState().view) return view;
    }
  }
}

export interface FrameOptions extends Partial<Size> {
  /** Off, the background and the dome are left out and their pixels are transparent. */
  background?: boolean;
}

/** A side that is left out follows the shape of the viewport. */
export function frameSizeOf({ width, height }: FrameOptions): Size {
  const canvas = useCurrentView.getState().canvas ?? { width: 960, height: 540 };
  const scale = width ? width / canvas.width : height ? height / canvas.height : 1;
  const side = (given: number | undefined, own: number) => Math.max(1, Math.round(given || own * scale));
  return { width: side(width, canvas.width), height: side(height, canvas.height) };
}

/** The current frame once it is fully drawn, without highlight, guides or HUD. */
export async function captureFrame(options: FrameOptions = {}): Promise<Capture> {
  const { delegate } = await settledView();
  const size = frameSizeOf(options);
  const settings = { ...currentDisplaySettings(), highlight: null };
  if (options.background === false) Object.assign(settings, { background: null, domeVisible: false });
  return delegate.capture({ ...size, settings, view: activeView(size.width / size.height) });
}

/** The viewport's part of the scripting object. */
export const viewportApi = {
  capture: captureFrame,
  statistics: () => useCurrentView.getState().view?.delegate.statistics,
  /** Resolves once the canvas shows the final picture of the current frame. */
  async whenDrawn(): Promise<void> {
    await settledView();
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  },
};

import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { useCallback, useEffect, useRef, useState } from 'react';
import type { WebGPURenderer } from 'three/webgpu';
import { backendOf, createRenderer } from '../../render/index.ts';
import { useSession } from '../session/index.ts';
import { messageOf, showError, showStatus } from '../ui/status.ts';
import { useCurrentView } from './current-view.ts';
import { StageView } from './stage-view.ts';
import { useViewport } from './store.ts';

/** A context that is lost this often in a minute would only be lost again. */
const MOST_LOSSES = 3;
const LOSS_MEMORY_MS = 60_000;

function requestedBackend() {
  const backend = new URLSearchParams(location.search).get('backend') ?? 'auto';
  if (backend === 'auto' || backend === 'webgl2' || backend === 'webgpu') return backend;
  throw new Error(`There is no back end called "${backend}". Use backend=webgl2 or backend=webgpu.`);
}

/** Draws the open stage in place of R3F's own scene. */
function StageDrawer() {
  const renderer = useThree((state) => state.gl) as unknown as WebGPURenderer;
  const invalidate = useThree((state) => state.invalidate);
  const { width, height } = useThree((state) => state.size);
  const client = useSession((state) => state.client);
  const shownGeneration = useRef<number>(undefined);

  useEffect(() => {
    if (width && height) useViewport.setState({ aspect: width / height });
  }, [width, height]);

  useEffect(() => {
    if (!client) return;
    const { generation } = useSession.getState();
    const view = new StageView(renderer, client, () => invalidate(), shownGeneration.current === generation);
    shownGeneration.current = generation;
    useCurrentView.setState({ view });
    return () => {
      useCurrentView.setState({ view: undefined });
      view.dispose();
    };
  }, [renderer, client, invalidate]);

  useFrame(() => useCurrentView.getState().view?.draw(), 1);
  return null;
}

/** The canvas and its renderer. Both are made anew when the GPU context is lost. */
export function StageCanvas() {
  const [losses, setLosses] = useState(0);
  const lossTimes = useRef<number[]>([]);
  // R3F asks again whenever the canvas is resized while the renderer is still starting.
  const renderers = useRef(new WeakMap<EventTarget, Promise<WebGPURenderer>>());

  const start = useCallback(async (canvas: HTMLCanvasElement) => {
    const onLost = (message: string) => {
      if (!canvas.isConnected) return;
      const now = performance.now();
      lossTimes.current = [...lossTimes.current.filter((time) => now - time < LOSS_MEMORY_MS), now];
      if (lossTimes.current.length > MOST_LOSSES) {
        useCurrentView.setState({ error: `${message}. Close other tabs that draw in 3D, or lower the complexity.` });
      } else {
        showStatus('The GPU was reset, and the picture drawn again.');
        setLosses((count) => count + 1);
      }
    };
    try {
      const renderer = await createRenderer(canvas, { backend: requestedBackend(), onLost, onError: showError });
      useCurrentView.setState({ canvas, backend: backendOf(renderer) });
      return renderer;
    } catch (error) {
      useCurrentView.setState({ error: messageOf(error) });
      // The message replaces the canvas. A rejection would only reach the console.
      return new Promise<never>(() => {});
    }
  }, []);

  const rendererFor = ({ canvas }: { canvas: EventTarget }) => {
    const renderer = renderers.current.get(canvas) ?? start(canvas as HTMLCanvasElement);
    renderers.current.set(canvas, renderer);
    return renderer;
  };

  return (
    <Canvas key={losses} gl={rendererFor} frameloop="demand" resize={{ scroll: false }} flat linear>
      <StageDrawer />
    </Canvas>
  );
}

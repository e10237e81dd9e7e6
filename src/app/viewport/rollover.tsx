import { useEffect, useState } from 'react';
import type { Viewport } from '../../viewer/index.ts';
import { showError } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { Figures } from './hud.tsx';
import { primUnder } from './picking.tsx';

const REST_MS = 150;

interface Tip {
  x: number;
  y: number;
  rows: readonly (readonly [string, string])[];
}

async function tipAt(viewport: Viewport, surface: HTMLElement, event: PointerEvent): Promise<Tip | undefined> {
  const { session } = viewport;
  const picked = await primUnder(viewport, surface, event);
  if (!picked) return undefined;
  const instance = picked.instances.find(({ kind }) => kind === 'point');
  const rows = await session.query((queries) => queries.rollover(picked.path, session.timeline.state.time, instance));
  return { x: event.clientX, y: event.clientY, rows };
}

/** Describes the prim on which the pointer rests. */
export function Rollover({ surface }: { surface: HTMLElement }) {
  const { viewport } = useWorkbench();
  const [tip, setTip] = useState<Tip>();
  useEffect(() => {
    let timer: number | undefined;
    const hide = () => {
      clearTimeout(timer);
      timer = undefined;
      setTip(undefined);
    };
    const move = (event: PointerEvent) => {
      hide();
      if (event.buttons) return;
      const own = window.setTimeout(
        () => tipAt(viewport, surface, event).then((next) => own === timer && setTip(next), showError),
        REST_MS,
      );
      timer = own;
    };
    surface.addEventListener('pointermove', move);
    surface.addEventListener('pointerleave', hide);
    return () => {
      hide();
      surface.removeEventListener('pointermove', move);
      surface.removeEventListener('pointerleave', hide);
    };
  }, [viewport, surface]);

  if (!tip) return null;
  // It opens towards the middle of the window, where there is room.
  const away = (position: number, size: number) => (position > size / 2 ? 'calc(-100% - 12px)' : '12px');
  const style = { left: tip.x, top: tip.y, translate: `${away(tip.x, innerWidth)} ${away(tip.y, innerHeight)}` };
  return (
    <div className="rollover" role="tooltip" style={style}>
      <Figures rows={tip.rows} />
    </div>
  );
}

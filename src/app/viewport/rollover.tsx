import { useEffect, useState } from 'react';
import { useSession } from '../session/index.ts';
import { useTime } from '../timeline/store.ts';
import { showError } from '../ui/status.ts';
import { Figures } from './hud.tsx';
import { primUnder } from './picking.tsx';

const REST_MS = 150;

interface Tip {
  x: number;
  y: number;
  rows: readonly (readonly [string, string])[];
}

async function tipAt(event: PointerEvent): Promise<Tip | undefined> {
  const picked = await primUnder(event);
  const { client } = useSession.getState();
  if (!picked || !client) return undefined;
  const instance = picked.instances.find(({ kind }) => kind === 'point');
  const rows = await client.queries.rollover(picked.path, useTime.getState().time, instance);
  return { x: event.clientX, y: event.clientY, rows };
}

/** Describes the prim on which the pointer rests. */
export function Rollover({ surface }: { surface: HTMLElement }) {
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
        () => tipAt(event).then((next) => own === timer && setTip(next), showError),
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
  }, [surface]);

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

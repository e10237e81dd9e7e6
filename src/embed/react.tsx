import { type ComponentProps, useEffect, useRef } from 'react';
import { EmbeddedViewer, type EmbedEvents, type EmbedSettings } from './embedded-viewer.ts';

export interface UsdLensProps
  extends EmbedSettings,
    EmbedEvents,
    Omit<ComponentProps<'div'>, keyof EmbedEvents | 'ref'> {
  /** The URL of the root layer. */
  src: string;
}

/** Shows a stage that the user can orbit. It is as wide as its parent and 16:9, unless `style` says otherwise. */
export function UsdLens({ src, time, camera, autoplay, onLoad, onError, style, ...rest }: UsdLensProps) {
  const container = useRef<HTMLDivElement>(null);
  const viewer = useRef<EmbeddedViewer>(undefined);
  const events = useRef<EmbedEvents>({});

  useEffect(() => {
    if (!container.current) return;
    const latest: EmbedEvents = {
      onLoad: (info) => events.current.onLoad?.(info),
      onError: (error) => events.current.onError?.(error),
    };
    const made = new EmbeddedViewer(container.current, src, {}, latest);
    viewer.current = made;
    return () => made.dispose();
  }, [src]);

  useEffect(() => {
    events.current = { onLoad, onError };
    viewer.current?.update({ time, camera, autoplay });
  });

  return <div ref={container} style={{ position: 'relative', aspectRatio: '16 / 9', ...style }} {...rest} />;
}

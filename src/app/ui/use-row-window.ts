import { type CSSProperties, type KeyboardEvent, useCallback, useLayoutEffect, useState } from 'react';

/** Browsers cap an element's height, Firefox at about 17 million pixels. Longer lists scroll faster instead. */
const MAX_HEIGHT = 8_000_000;
/** The window moves in steps of this many rows, so that most scrolling fetches nothing. */
const PAGE = 8;

/** A window onto a list of rows of one height, `--row` in the style sheet, however many there are. */
export function useRowWindow(rowCount: number) {
  const [scroller, attach] = useState<HTMLElement | null>(null);
  const [{ top, height, rowHeight }, setMetrics] = useState({ top: 0, height: 0, rowHeight: 24 });

  useLayoutEffect(() => {
    if (!scroller) return;
    const measure = () => {
      const rowHeight = Number.parseFloat(getComputedStyle(scroller).getPropertyValue('--row')) || 24;
      setMetrics({ top: scroller.scrollTop, height: scroller.clientHeight, rowHeight });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(scroller);
    scroller.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      scroller.removeEventListener('scroll', measure);
    };
  }, [scroller]);

  const fullHeight = rowCount * rowHeight;
  const scale = fullHeight > MAX_HEIGHT ? (fullHeight - height) / (MAX_HEIGHT - height) : 1;
  const rowsPerScreen = Math.max(1, Math.floor(height / rowHeight));

  /** Scrolls as little as shows the row. A row that is far away comes to the middle. */
  const scrollToRow = useCallback(
    (index: number) => {
      if (!scroller) return;
      const offset = index * rowHeight - scroller.scrollTop * scale;
      const overshoot = offset < 0 ? offset : Math.max(0, offset + rowHeight - scroller.clientHeight);
      const distance = Math.abs(overshoot) > 3 * rowHeight ? offset - scroller.clientHeight / 2 : overshoot;
      scroller.scrollTop += distance / scale;
    },
    [scroller, rowHeight, scale],
  );

  return {
    /** The `ref` of the element that scrolls. */
    attach,
    first: Math.max(0, (Math.floor((top * scale) / rowHeight / PAGE) - 1) * PAGE),
    count: (Math.ceil(rowsPerScreen / PAGE) + 3) * PAGE,
    rowsPerScreen,
    scrollToRow,
    contentStyle: { position: 'relative', overflow: 'clip', height: Math.min(fullHeight, MAX_HEIGHT) } as CSSProperties,
    rowTop: (index: number) => index * rowHeight - top * (scale - 1),
  };
}

/** The row that an arrow, page, Home or End key leads to. */
export function rowAfterKey(
  event: KeyboardEvent | globalThis.KeyboardEvent,
  row: number,
  rowCount: number,
  page = 10,
): number | undefined {
  const steps: Record<string, number | undefined> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -page,
    PageDown: page,
    Home: -Infinity,
    End: Infinity,
  };
  const step = steps[event.key];
  if (step === undefined || rowCount === 0 || event.altKey) return undefined;
  event.preventDefault();
  return Math.max(0, Math.min(rowCount - 1, row + step));
}

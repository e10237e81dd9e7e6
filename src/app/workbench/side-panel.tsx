import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { ErrorBoundary } from '../ui/index.ts';
import { useLayout } from './layout.ts';

/** Whether the user is at a splitter. Sizes that a small window forces are not worth remembering. */
const isUserResizing = () =>
  document.querySelector('.splitter:is([data-separator=active], :focus-visible, :hover)') !== null;

export function Splitter({ label }: { label: string }) {
  return <Separator className="splitter" aria-label={label} />;
}

interface SidePanelProps {
  /** The setting that remembers its size. */
  size: 'treeWidth' | 'inspectorWidth' | 'detailsHeight' | 'drawerHeight';
  defaultSize: number | string;
  minSize: number;
  children: ReactNode;
}

/** A resizable panel that keeps its size when the window changes, and from one visit to the next. */
export function SidePanel({ size, defaultSize, minSize, children }: SidePanelProps) {
  const stored = useLayout((layout) => layout[size]);
  const [startingSize] = useState(stored || defaultSize);
  const panel = usePanelRef();
  const applied = useRef(stored);

  useEffect(() => {
    if (stored !== applied.current) panel.current?.resize(stored || defaultSize);
    applied.current = stored;
  }, [stored, defaultSize, panel]);

  const remember = ({ inPixels }: { inPixels: number }) => {
    if (!isUserResizing()) return;
    applied.current = Math.round(inPixels);
    useLayout.setState({ [size]: applied.current });
  };

  return (
    <Panel
      id={size}
      panelRef={panel}
      className="panel"
      defaultSize={startingSize}
      minSize={minSize}
      groupResizeBehavior="preserve-pixel-size"
      onResize={remember}
    >
      <ErrorBoundary>{children}</ErrorBoundary>
    </Panel>
  );
}

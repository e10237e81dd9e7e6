import { Group, Panel } from 'react-resizable-panels';
import { useShortcuts } from '../commands/index.ts';
import { DropZone } from '../files/drop-zone.tsx';
import { FilePicker } from '../files/file-picker.tsx';
import { Inspector } from '../inspector/inspector.tsx';
import { Timeline } from '../timeline/index.ts';
import { PrimTree } from '../tree/prim-tree.tsx';
import { ErrorBoundary, UiProvider } from '../ui/index.ts';
import { IS_RENDERING, Viewport } from '../viewport/index.ts';
import { Drawer } from './drawer.tsx';
import { useDrawer, useIsPhone, useLayout } from './layout-store.ts';
import './shell.css';
import { SidePanel, Splitter } from './side-panel.tsx';
import { StageNotice } from './stage-notice.tsx';
import { StatusBar } from './status-bar.tsx';
import { TopBar } from './top-bar.tsx';

/** The viewport over the timeline and the drawer. It stays mounted in every layout, so the renderer starts once. */
function Centre({ isPhone, viewerOnly }: { isPhone: boolean; viewerOnly: boolean }) {
  const { tab } = useDrawer();
  const showsDrawer = tab && !viewerOnly && (isPhone || (tab !== 'prims' && tab !== 'inspector'));
  return (
    <Group orientation="vertical">
      <Panel id="view" className="panel" minSize={140}>
        <div className="viewport-area">
          <ErrorBoundary>
            {IS_RENDERING ? <Viewport /> : <p className="placeholder">Drawing is off (norender).</p>}
          </ErrorBoundary>
          <StageNotice />
        </div>
        <Timeline />
      </Panel>
      {showsDrawer && (
        <>
          <Splitter label="Resize panel" />
          <SidePanel key={String(isPhone)} size="drawerHeight" defaultSize={isPhone ? '55%' : '34%'} minSize={90}>
            <Drawer tab={tab} />
          </SidePanel>
        </>
      )}
    </Group>
  );
}

function Workspace() {
  const isPhone = useIsPhone();
  const viewerOnly = useLayout((layout) => layout.viewerOnly);
  const showsSides = !isPhone && !viewerOnly;
  return (
    <main className="workspace">
      <Group>
        {showsSides && (
          <>
            <SidePanel size="treeWidth" defaultSize="21%" minSize={180}>
              <PrimTree />
            </SidePanel>
            <Splitter label="Resize tree" />
          </>
        )}
        <Panel id="centre" minSize={240}>
          <Centre isPhone={isPhone} viewerOnly={viewerOnly} />
        </Panel>
        {showsSides && (
          <>
            <Splitter label="Resize inspector" />
            <SidePanel size="inspectorWidth" defaultSize="28%" minSize={310}>
              <Inspector />
            </SidePanel>
          </>
        )}
      </Group>
    </main>
  );
}

export function App() {
  useShortcuts();
  return (
    <UiProvider>
      <TopBar />
      <ErrorBoundary>
        <Workspace />
      </ErrorBoundary>
      <StatusBar />
      <FilePicker />
      <DropZone />
    </UiProvider>
  );
}

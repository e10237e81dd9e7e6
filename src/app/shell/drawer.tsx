import { X } from 'lucide-react';
import { lazy } from 'react';
import { Inspector } from '../inspector/inspector.tsx';
import { CheckButton, ProblemsPanel } from '../problems/problems-panel.tsx';
import { PrimTree } from '../tree/prim-tree.tsx';
import { ErrorBoundary, IconButton } from '../ui/index.ts';
import { type DrawerTab, useDrawer } from './layout-store.ts';
import { PathField } from './path-field.tsx';
import { DRAWER_TITLES } from './status-bar.tsx';

const PANELS = {
  problems: ProblemsPanel,
  layer: lazy(() => import('../layer-editor/layer-editor.tsx')),
  diagnostics: lazy(() => import('../help/diagnostics.tsx')),
};

/** The panel under the viewport. */
export function Drawer({ tab }: { tab: DrawerTab }) {
  if (tab === 'inspector') return <Inspector />;
  if (tab === 'prims') {
    return (
      <>
        <div className="toolbar">
          <PathField />
        </div>
        <PrimTree />
      </>
    );
  }
  const Content = PANELS[tab];
  return (
    <section className="panel" aria-label={`${DRAWER_TITLES[tab]} panel`}>
      <header className="tab-bar drawer-heading">
        <h2 className="spacer">{DRAWER_TITLES[tab]}</h2>
        {tab === 'problems' && <CheckButton />}
        <IconButton icon={X} label="Close panel" onClick={() => useDrawer.setState({ tab: undefined })} />
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else that takes the focus. */}
      <div className="tab-panel" tabIndex={0}>
        <ErrorBoundary key={tab}>
          <Content />
        </ErrorBoundary>
      </div>
    </section>
  );
}

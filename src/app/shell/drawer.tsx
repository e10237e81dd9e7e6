import { X } from 'lucide-react';
import { ErrorBoundary, IconButton } from '../ui/index.ts';
import { type Panel, useWorkbench } from '../workbench/index.ts';

/** The panel under the viewport. */
export function Drawer({ panel: { id, title, place, Tools, Content } }: { panel: Panel }) {
  const { drawer } = useWorkbench();
  if (place === 'side') return <Content />;
  return (
    <section className="panel" aria-label={`${title} panel`}>
      <header className="tab-bar drawer-heading">
        <h2 className="spacer">{title}</h2>
        {Tools && <Tools />}
        <IconButton icon={X} label="Close panel" onClick={() => drawer.toggle(id)} />
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else that takes the focus. */}
      <div className="tab-panel" tabIndex={0}>
        <ErrorBoundary key={id}>
          <Content />
        </ErrorBoundary>
      </div>
    </section>
  );
}

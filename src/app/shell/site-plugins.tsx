import { Puzzle } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { loadPlugins, type PluginPanel } from '../../plugins/index.ts';
import { messageOf } from '../../viewer/index.ts';
import type { Scripting } from '../help/scripting.ts';
import { Dialog, openDialog, showError } from '../ui/index.ts';
import type { Panel, Workbench } from '../workbench/index.ts';

/** The site's own configuration is the only source of plugins. Nothing in the page's query or in a scene leads here. */
async function listPlugins(): Promise<string[]> {
  const response = await fetch('config.json');
  // Hosts of single-page apps answer every unknown address with their page.
  if (response.status === 404 || response.headers.get('content-type')?.startsWith('text/html')) return [];
  const { plugins = [] } = await response.json().catch(() => ({ plugins: null }));
  if (!Array.isArray(plugins)) throw new Error('config.json must be JSON such as { "plugins": ["./studio.js"] }.');
  return plugins.map((path) => new URL(path, response.url).href);
}

function PluginContent({ panel, usdlens }: { panel: PluginPanel<Scripting>; usdlens: Scripting }) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const mounted = Promise.resolve(element.current && panel.mount(element.current, usdlens)).catch(showError);
    return () => void mounted.then((unmount) => typeof unmount === 'function' && unmount()).catch(showError);
  }, [panel, usdlens]);
  return <div ref={element} className="plugin-panel" />;
}

const panelOf = (panel: PluginPanel<Scripting>, usdlens: Scripting): Panel => ({
  id: panel.id,
  title: panel.title,
  Icon: Puzzle,
  // biome-ignore lint/correctness/noComponentHookFactories: it is made once, when the plugin is loaded.
  Content: () => <PluginContent panel={panel} usdlens={usdlens} />,
});

/** Adds the panels and commands of the site's plugins, and gives their URLs for the stage's worker. It never rejects. */
export async function addSitePlugins(bench: Workbench, usdlens: Scripting): Promise<string[]> {
  try {
    const urls = await listPlugins();
    const { panels, commands } = await loadPlugins<Scripting>(urls);
    bench.addPanels(panels.map((panel) => panelOf(panel, usdlens)));
    bench.commands.add(commands.map((command) => ({ ...command, group: 'Plugins', run: () => command.run(usdlens) })));
    return urls;
  } catch (error) {
    openDialog(
      <Dialog title="The viewer runs without its plugins">
        <p role="alert">{messageOf(error)}</p>
      </Dialog>,
    );
    return [];
  }
}

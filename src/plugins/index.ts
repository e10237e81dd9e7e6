export { loadPlugins } from './load-plugins.ts';
export type { Plugin, PluginCommand, PluginPanel, Plugins } from './plugin.ts';

import type { Layer, Path } from '../../sdf/index.ts';
import type { Site } from '../graph/node.ts';
import type { PrimIndex } from '../graph/prim-index.ts';
import { hasLayer, type LayerStack } from '../layer-stacks/layer-stack.ts';

/** Which prims depend on which sites. A prim records only its own arcs: its descendants follow from their paths. */
export class Dependencies {
  private readonly sitesByPrim = new Map<Path, readonly Site[]>();
  /** Copies of an asset share their list of sites, so a search goes through the assets and not the copies. */
  private readonly primsBySites = new Map<readonly Site[], Set<Path>>();
  /** Until something is edited, no prim can have a record that it no longer deserves. */
  private mayBeStale = false;

  record(prim: PrimIndex, sites: readonly Site[]): void {
    if (sites.length === 0) {
      this.forget(prim);
      return;
    }
    this.remove(prim.path);
    this.sitesByPrim.set(prim.path, sites);
    if (!this.primsBySites.get(sites)?.add(prim.path)) this.primsBySites.set(sites, new Set([prim.path]));
  }

  forget(prim: PrimIndex): void {
    if (this.mayBeStale) this.remove(prim.path);
  }

  expectChanges(): void {
    this.mayBeStale = true;
  }

  layerStacks(): Set<LayerStack> {
    const stacks = new Set<LayerStack>();
    for (const sites of this.primsBySites.keys()) for (const site of sites) stacks.add(site.layerStack);
    return stacks;
  }

  /** `path` must have no variant selections. */
  find(layer: Layer, path: Path, includeDescendants: boolean): Set<Path> {
    const isAffected = (site: Site) =>
      ((!site.path.isRoot && path.hasPrefix(site.path)) || (includeDescendants && site.path.hasPrefix(path))) &&
      hasLayer(site.layerStack, layer);
    const found = new Set<Path>();
    for (const [sites, prims] of this.primsBySites) {
      for (const site of sites) {
        if (!isAffected(site)) continue;
        for (const prim of prims) found.add(path.hasPrefix(site.path) ? path.replacePrefix(site.path, prim) : prim);
      }
    }
    return found;
  }

  private remove(prim: Path): void {
    const sites = this.sitesByPrim.get(prim);
    if (!sites) return;
    this.sitesByPrim.delete(prim);
    const prims = this.primsBySites.get(sites);
    if (prims?.delete(prim) && prims.size === 0) this.primsBySites.delete(sites);
  }
}

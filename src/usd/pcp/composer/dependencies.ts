import type { Layer, Path } from '../../sdf/index.ts';
import type { Site } from '../graph/node.ts';
import type { PrimIndex } from '../graph/prim-index.ts';
import { hasLayer, type LayerStack } from '../layer-stacks/layer-stack.ts';

/** Which prims depend on which sites. A prim records only its own arcs: its descendants follow from their paths. */
export class Dependencies {
  private readonly sitesByPrim = new Map<Path, readonly Site[]>();
  /** Until something is edited, no prim can have a record that it no longer deserves. */
  private mayBeStale = false;

  record(prim: PrimIndex, sites: readonly Site[]): void {
    if (sites.length > 0) this.sitesByPrim.set(prim.path, sites);
    else this.forget(prim);
  }

  forget(prim: PrimIndex): void {
    if (this.mayBeStale) this.sitesByPrim.delete(prim.path);
  }

  expectChanges(): void {
    this.mayBeStale = true;
  }

  layerStacks(): Set<LayerStack> {
    const stacks = new Set<LayerStack>();
    for (const sites of new Set(this.sitesByPrim.values())) for (const site of sites) stacks.add(site.layerStack);
    return stacks;
  }

  /** `path` must have no variant selections. */
  find(layer: Layer, path: Path, includeDescendants: boolean): Set<Path> {
    const isAffected = (site: Site) =>
      ((!site.path.isRoot && path.hasPrefix(site.path)) || (includeDescendants && site.path.hasPrefix(path))) &&
      hasLayer(site.layerStack, layer);
    const affectedAmong = new Map<readonly Site[], Site[]>();
    const found = new Set<Path>();
    for (const [prim, sites] of this.sitesByPrim) {
      const affected = affectedAmong.get(sites) ?? sites.filter(isAffected);
      affectedAmong.set(sites, affected);
      for (const site of affected) found.add(path.hasPrefix(site.path) ? path.replacePrefix(site.path, prim) : prim);
    }
    return found;
  }
}

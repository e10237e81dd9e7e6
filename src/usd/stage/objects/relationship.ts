import type { Path, RelationshipSpec } from '../../sdf/index.ts';
import { Property } from './property.ts';

/** A property that points at prims or properties. */
export class Relationship extends Property {
  get kind(): 'relationship' {
    return 'relationship';
  }

  /** True also for an explicit empty list. */
  get hasAuthoredTargets(): boolean {
    return this.hasAuthoredMetadata('targetPaths');
  }

  /** In the stage's namespace. They need not exist. */
  getTargets(): readonly Path[] {
    return this.composePaths('targetPaths');
  }

  /** The targets, with each that is a relationship replaced by its own. */
  getForwardedTargets(): Path[] {
    const visited = new Set<Path>();
    const found: Path[] = [];
    const pending = this.getTargets().toReversed();
    for (let path = pending.pop(); path; path = pending.pop()) {
      if (visited.has(path)) continue;
      visited.add(path);
      const next = path.isPropertyPath ? this.stage.getRelationshipAtPath(path) : undefined;
      if (next) for (const target of next.getTargets().toReversed()) pending.push(target);
      else found.push(path);
    }
    return found;
  }

  /** `undefined` clears the opinion at the edit target. */
  setTargets(paths: readonly (Path | string)[] | undefined): void {
    this.setPaths('targetPaths', paths);
  }

  addTarget(path: Path | string): void {
    this.editPaths('targetPaths', path, true);
  }

  removeTarget(path: Path | string): void {
    this.editPaths('targetPaths', path, false);
  }

  protected ensureEditSpec(): RelationshipSpec {
    const owner = this.stage.editTarget.layer.ensurePrim(this.editPath.parent);
    return owner.ensureRelationship(this.name, { custom: this.isCustom });
  }
}

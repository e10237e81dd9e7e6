import { childOpinions, type PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import { hasArcs } from './arc-signature.ts';
import { addChildNames, type ChildNames, NO_CHILD_NAMES } from './child-names.ts';

/**
 * What the arcs of an ancestor give to a prim that adds none. Most prims are such, and need no graph of their own:
 * their opinions are the children of their parent's.
 */
export class Descent {
  private knownChildNames: ChildNames | undefined = undefined;

  private constructor(
    /** Those of every node but the root. */
    readonly opinions: readonly PrimOpinion[],
  ) {}

  /** `undefined` if the child has arcs in any of these specs. */
  static from(parent: readonly PrimOpinion[], name: string): Descent | undefined {
    const opinions = childOpinions(parent, name);
    return hasArcs(opinions) ? undefined : new Descent(opinions);
  }

  get childNames(): ChildNames {
    this.knownChildNames ??= addChildNames(NO_CHILD_NAMES, this.opinions);
    return this.knownChildNames;
  }
}

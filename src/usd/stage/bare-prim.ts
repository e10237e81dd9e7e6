import type { PrimSpec, Value } from '../sdf/index.ts';
import type { PrimDefinition } from './definitions/index.ts';
import type { Prim } from './prim.ts';
import { plainDefault } from './values/plain-value.ts';

/** Enough of a prim to draw it, if its values are plain. */
export type PrimView = Prim | BarePrim;

export const isBare = (spec: PrimSpec): boolean =>
  spec.specifier === 'def' && !spec.hasOptionalFields && spec.children.length === 0;

/**
 * A leaf that is one `def` without metadata, read straight from that spec. It is active, loaded and no model, and has
 * no arcs or clips, so composing it would add nothing. Unlike a `Prim`, it is good only until the next edit.
 */
export class BarePrim {
  readonly mayHaveChildren = false;

  constructor(
    private readonly parent: Prim,
    private readonly spec: PrimSpec,
    readonly definition: PrimDefinition,
    /** As for a `Prim`. */
    readonly sharedOpinions: object | undefined,
  ) {}

  get name(): string {
    return this.spec.name;
  }

  get authoredNames(): readonly string[] {
    return this.spec.propertyNames;
  }

  get prim(): Prim {
    return this.parent.getChildOrInvalid(this.spec.name);
  }

  getPlainValue(name: string): Value | undefined {
    const property = this.spec.peekProperty(name);
    return property && plainDefault(property);
  }
}

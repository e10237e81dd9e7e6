import { Path } from '../../sdf/index.ts';
import { PrimNode } from './prim-node.ts';
import type { StageCore } from './stage-core.ts';

export const PROTOTYPE_PREFIX = '__Prototype_';

export const isPathInPrototype = (path: Path) => path.ancestorAt(1).name.startsWith(PROTOTYPE_PREFIX);

/** The descendants that instances with one key share. They are composed once, below one of the instances. */
export interface Prototype {
  readonly key: string;
  readonly root: PrimNode;
  readonly instances: Set<PrimNode>;
  source: PrimNode | undefined;
}

function isComposedWithin(node: PrimNode, prototype: Prototype): boolean {
  for (let above = node.parent; above; above = above.isPrototype ? above.prototype?.source : above.parent) {
    if (above === prototype.root) return true;
  }
  return false;
}

/** The prototypes of the instances composed so far. */
export class Prototypes {
  readonly #byKey = new Map<string, Prototype>();
  readonly #byName = new Map<string, Prototype>();

  constructor(private readonly core: StageCore) {}

  /** The roots of those that have instances. */
  get roots(): PrimNode[] {
    return [...this.#byKey.values()].filter(({ source }) => source).map(({ root }) => root);
  }

  find(name: string): PrimNode | undefined {
    const prototype = this.#byName.get(name);
    return prototype?.source && prototype.root;
  }

  /** A prototype keeps its name while it has no instances, so that it is the same prim if they come back. */
  join(instance: PrimNode, key: string): Prototype {
    const known = this.#byKey.get(key);
    // A prototype that held an instance of itself would have no end. Composed apart, the cycle is found and cut.
    const slot = known && isComposedWithin(instance, known) ? `${key}\nat ${instance.path}` : key;
    const prototype = slot === key && known ? known : (this.#byKey.get(slot) ?? this.#create(key, slot));
    prototype.instances.add(instance);
    prototype.source ??= instance;
    instance.prototype = prototype;
    return prototype;
  }

  /** Gives the prototype if `instance` was its source: it must then be composed again. */
  leave(instance: PrimNode): Prototype | undefined {
    const { prototype } = instance;
    if (!prototype || prototype.root === instance) return undefined;
    prototype.instances.delete(instance);
    instance.prototype = undefined;
    if (prototype.source !== instance) return undefined;
    prototype.source = undefined;
    return prototype;
  }

  #create(key: string, slot: string): Prototype {
    const name = `${PROTOTYPE_PREFIX}${this.#byKey.size + 1}`;
    const root = new PrimNode(this.core, this.core.root, name, Path.root.appendChild(name));
    root.prototype = { key, root, instances: new Set(), source: undefined };
    this.#byKey.set(slot, root.prototype);
    this.#byName.set(name, root.prototype);
    return root.prototype;
  }
}

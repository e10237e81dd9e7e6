import type { PrimView } from '../../usd/stage/index.ts';
import { areIdentical } from './geometry-cache.ts';

const PRIMVARS = 'primvars:';
const MOST_KEPT = 1024;

const known = new Map<string, AuthoredNames>();
let latest: AuthoredNames | undefined;

/**
 * The properties that a prim has authored. Most that could matter are not among them, and this is the quickest way to
 * tell. Prims with the same properties share one.
 */
export class AuthoredNames {
  /** Without `primvars:`. */
  readonly primvars: ReadonlySet<string>;
  readonly hasOps: boolean;
  readonly hasVisibility: boolean;
  readonly hasPurpose: boolean;
  readonly hasBinding: boolean;
  readonly hasSkelBinding: boolean;
  readonly all: ReadonlySet<string>;

  private constructor(private readonly list: readonly string[]) {
    this.all = new Set(list);
    this.primvars = new Set(
      list.filter((name) => name.startsWith(PRIMVARS)).map((name) => name.slice(PRIMVARS.length)),
    );
    this.hasOps = this.all.has('xformOpOrder');
    this.hasVisibility = this.all.has('visibility');
    this.hasPurpose = this.all.has('purpose');
    this.hasBinding = list.some((name) => name.startsWith('material:binding'));
    this.hasSkelBinding = this.all.has('skel:skeleton') || this.all.has('skel:animationSource');
  }

  static of(prim: PrimView): AuthoredNames {
    const list = prim.authoredNames;
    if (latest && areIdentical(latest.list, list)) return latest;
    if (known.size === MOST_KEPT) known.clear();
    const key = list.join('\0');
    latest = known.get(key) ?? new AuthoredNames(list);
    known.set(key, latest);
    return latest;
  }
}

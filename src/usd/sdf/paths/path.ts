import { compareCodePoints } from '../syntax/dictionary-order.ts';
import { parsePath } from './parse-path.ts';

/** What a path's last element is. `dot` is `.`, the start of every relative path, and `up` is `..`. */
export type PathKind = 'empty' | 'root' | 'dot' | 'up' | 'prim' | 'variant' | 'property' | 'target';

/** The order of siblings of different kinds. */
const KIND_ORDER: readonly PathKind[] = ['up', 'prim', 'property', 'variant', 'target'];

/**
 * A place in a scene, such as `/World/Car{paint=red}Wheel.radius`.
 * Paths are interned: compare them with `===`, and use them as keys of a `Map`.
 */
export class Path {
  static readonly empty = new Path('empty', '');
  /** `/` */
  static readonly root = new Path('root', '');
  /** `.` */
  static readonly dot = new Path('dot', '');

  readonly kind: PathKind;
  /** The name of the prim or property. For a variant selection, the name of the variant. */
  readonly name: string;
  /** This path without its last element. `/` and `.` have the empty path, whose parent is itself. */
  readonly parent: Path;
  /** The number of elements: 0 for `/`. Variant selections count. */
  readonly depth: number;
  readonly isAbsolute: boolean;
  readonly containsVariantSelection: boolean;
  /** For a variant selection, the name of the set. For a target, the text of its path. */
  private readonly detail: string;
  /** Most paths have one child or none, which saves a map. */
  private prims: Path | Map<string, Path> | undefined = undefined;
  private others: Map<string, Path> | undefined = undefined;
  private text: string | undefined = undefined;

  private constructor(kind: PathKind, name: string, parent?: Path, detail = '') {
    this.kind = kind;
    this.name = name;
    this.parent = parent ?? (kind === 'empty' ? this : Path.empty);
    this.depth = parent ? parent.depth + 1 : 0;
    this.isAbsolute = parent ? parent.isAbsolute : kind === 'root';
    this.containsVariantSelection = kind === 'variant' || parent?.containsVariantSelection === true;
    this.detail = detail;
  }

  /** The path that `text` spells, or `undefined` if it is ill-formed. */
  static tryParse(text: string): Path | undefined {
    return text === '' ? Path.empty : parsePath(text, Path.root, Path.dot);
  }

  /** The path that `text` spells. A path is returned as it is. Throws if the text is ill-formed. */
  static parse(text: string | Path): Path {
    const path = typeof text === 'string' ? Path.tryParse(text) : text;
    if (!path) throw new SyntaxError(`<${text}> is not a valid path.`);
    return path;
  }

  /** OpenUSD's order: absolute paths first, ancestors before descendants, siblings by code point. */
  static compare(a: Path, b: Path): number {
    if (a === b) return 0;
    if (a.isEmpty || b.isEmpty) return a.isEmpty ? -1 : 1;
    if (a.isAbsolute !== b.isAbsolute) return a.isAbsolute ? -1 : 1;
    if (a.primOrVariantPath !== b.primOrVariantPath) [a, b] = [a.primOrVariantPath, b.primOrVariantPath];
    const common = a.commonPrefix(b);
    if (common === a || common === b) return a.depth - b.depth;
    const left = a.ancestorAt(common.depth + 1);
    const right = b.ancestorAt(common.depth + 1);
    return (
      KIND_ORDER.indexOf(left.kind) - KIND_ORDER.indexOf(right.kind) ||
      compareCodePoints(left.detail, right.detail) ||
      compareCodePoints(left.name, right.name)
    );
  }

  get isEmpty(): boolean {
    return this.kind === 'empty';
  }

  get isRoot(): boolean {
    return this.kind === 'root';
  }

  /** Whether this ends in a prim's name, `.` or `..`. */
  get isPrimPath(): boolean {
    return this.kind === 'prim' || this.kind === 'up' || this.kind === 'dot';
  }

  get isRootPrimPath(): boolean {
    return this.kind === 'prim' && this.parent.isRoot;
  }

  get isPropertyPath(): boolean {
    return this.kind === 'property';
  }

  get isVariantSelectionPath(): boolean {
    return this.kind === 'variant';
  }

  /** The name of the set, if this ends in a variant selection; otherwise empty. */
  get variantSet(): string {
    return this.kind === 'variant' ? this.detail : '';
  }

  /** The path in brackets, if this ends in one, as `/A.rel[/B]` does. */
  get target(): Path | undefined {
    return this.kind === 'target' ? Path.parse(this.detail) : undefined;
  }

  /** This path without its property part. */
  get primOrVariantPath(): Path {
    let path: Path = this;
    while (path.kind === 'property' || path.kind === 'target') path = path.parent;
    return path;
  }

  /** This path without its property part and without variant selections at its end. */
  get primPath(): Path {
    let path = this.primOrVariantPath;
    while (path.kind === 'variant') path = path.parent;
    return path;
  }

  /** The name is not checked: see `isIdentifier`. */
  appendChild(name: string): Path {
    const { prims } = this;
    const known = prims instanceof Path ? (prims.name === name ? prims : undefined) : prims?.get(name);
    if (known) return known;
    if (this.isEmpty) return this;
    if (name === '..') return this.up();
    const child = new Path('prim', name, this);
    if (!prims) this.prims = child;
    else if (prims instanceof Path) this.prims = new Map([[prims.name, prims]]).set(name, child);
    else prims.set(name, child);
    return child;
  }

  appendProperty(name: string): Path {
    return this.intern(name, 'property', name, '');
  }

  /** With an empty `variant`, the path of the variant set itself. */
  appendVariantSelection(variantSet: string, variant: string): Path {
    return this.intern(`{${variantSet}=${variant}`, 'variant', variant, variantSet);
  }

  appendTarget(target: Path): Path {
    return this.intern(`[${target}`, 'target', '', target.toString());
  }

  /** Appends each element of a relative path. Gives the empty path if `..` leaves the root. */
  appendPath(relative: Path): Path {
    return relative.prefixes().reduce<Path>((path, element) => path.appendLike(element), this);
  }

  /** The ancestor that has `depth` elements, or this path if it has no more. */
  ancestorAt(depth: number): Path {
    let path: Path = this;
    while (path.depth > depth) path = path.parent;
    return path;
  }

  /** The ancestors from the top down, and then this path, without `/` and `.`. */
  prefixes(): Path[] {
    const prefixes: Path[] = [];
    for (let path: Path = this; path.depth > 0; path = path.parent) prefixes.push(path);
    return prefixes.reverse();
  }

  /** Whether `prefix` is this path or an ancestor of it. */
  hasPrefix(prefix: Path): boolean {
    return this.ancestorAt(prefix.depth) === prefix && !prefix.isEmpty;
  }

  commonPrefix(other: Path): Path {
    let a = this.ancestorAt(other.depth);
    let b = other.ancestorAt(this.depth);
    while (a !== b) [a, b] = [a.parent, b.parent];
    return a;
  }

  /** Moves this path, and any target path in it, from under `from` to under `to`. Other paths come back unchanged. */
  replacePrefix(from: Path, to: Path): Path {
    if (this === from) return to;
    if (this.kind === 'target') {
      return this.parent.replacePrefix(from, to).appendTarget(Path.parse(this.detail).replacePrefix(from, to));
    }
    if (this.depth <= from.depth && this.parent.kind !== 'target') return this;
    const parent = this.parent.replacePrefix(from, to);
    return parent === this.parent ? this : parent.appendLike(this);
  }

  stripVariantSelections(): Path {
    if (!this.containsVariantSelection) return this;
    const parent = this.parent.stripVariantSelections();
    return this.kind === 'variant' ? parent : parent.appendLike(this);
  }

  /** Gives the empty path if `..` leaves the root. */
  makeAbsolute(anchor: Path): Path {
    return this.isAbsolute || this.isEmpty ? this : anchor.appendPath(this);
  }

  makeRelative(anchor: Path): Path {
    if (this.isEmpty) return this;
    const absolute = this.makeAbsolute(anchor);
    const common = absolute.commonPrefix(anchor);
    let start = Path.dot;
    for (let depth = anchor.depth; depth > common.depth; depth--) start = start.up();
    return absolute
      .prefixes()
      .reduce((path, next) => (next.depth > common.depth ? path.appendLike(next) : path), start);
  }

  toString(): string {
    this.text ??= this.spell();
    return this.text;
  }

  toJSON(): string {
    return this.toString();
  }

  private spell(): string {
    const { parent, name } = this;
    const before = parent.kind === 'dot' || parent === this ? '' : parent.toString();
    switch (this.kind) {
      case 'empty':
        return '';
      case 'root':
        return '/';
      case 'dot':
        return '.';
      case 'variant':
        return `${before}{${this.detail}=${name}}`;
      case 'target':
        return `${before}[${this.detail}]`;
      case 'property':
        return parent.kind === 'up' ? `${before}/.${name}` : `${before}.${name}`;
      default:
        return parent.kind === 'prim' || parent.kind === 'up' ? `${before}/${name}` : before + name;
    }
  }

  private up(): Path {
    return this.kind === 'dot' || this.kind === 'up' ? this.intern('..', 'up', '..', '') : this.parent;
  }

  /** Appends the last element of `other`. */
  private appendLike(other: Path): Path {
    if (other.kind === 'variant') return this.appendVariantSelection(other.detail, other.name);
    if (other.kind === 'target') return this.appendTarget(Path.parse(other.detail));
    return other.kind === 'property' ? this.appendProperty(other.name) : this.appendChild(other.name);
  }

  private intern(key: string, kind: PathKind, name: string, detail: string): Path {
    let path = this.others?.get(key);
    if (path) return path;
    if (this.isEmpty) return this;
    path = new Path(kind, name, this, detail);
    this.others ??= new Map();
    this.others.set(key, path);
    return path;
  }
}

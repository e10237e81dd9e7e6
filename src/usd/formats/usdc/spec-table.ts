import type { CrateFile } from './crate-file.ts';
import { SPEC_TYPES } from './crate-format.ts';
import { type FieldSet, FieldSets } from './field-sets.ts';
import { NO_PATH } from './path-table.ts';

/** A crate's specs, each known by the number of its path. */
export class SpecTable {
  /** By path: the kind of its spec, or 0. */
  readonly types: Uint8Array;
  private readonly fieldSets: FieldSets;
  private readonly fieldSetStarts: Int32Array;
  /** Scratch for finding a path's children by the token of their name, without hashing. */
  private readonly pathByToken: Int32Array;
  /** By offset. A crate holds each different list once. */
  private readonly nameLists = new Map<number, readonly string[]>();

  constructor(readonly crate: CrateFile) {
    const { paths, specs } = crate;
    this.fieldSets = new FieldSets(crate);
    this.types = new Uint8Array(paths.length);
    this.fieldSetStarts = new Int32Array(paths.length);
    this.pathByToken = new Int32Array(crate.tokens.length).fill(NO_PATH);
    scatter(specs.types, specs.paths, this.types);
    scatter(specs.fieldSets, specs.paths, this.fieldSetStarts);
  }

  nameOf(path: number): string {
    return this.crate.tokens[this.crate.paths.token[path]];
  }

  fieldsOf(path: number): FieldSet {
    return this.fieldSets.at(this.fieldSetStarts[path]);
  }

  countNamesAt(offset: number): number {
    this.crate.cursor.pos = offset;
    return this.crate.cursor.uint64();
  }

  /** The list of names at `offset`, or none for 0. */
  namesAt(offset: number): readonly string[] {
    let names = this.nameLists.get(offset);
    if (!names) {
      const { cursor } = this.crate;
      cursor.pos = offset;
      names = offset === 0 ? [] : cursor.list(() => this.crate.name(cursor.uint32()));
      this.nameLists.set(offset, names);
    }
    return names;
  }

  /** The prims or properties under `path`, in the order of the list of names at offset `names`. */
  findChildren(path: number, names: number, isProperty: 0 | 1): number[] {
    const { paths, cursor } = this.crate;
    const { pathByToken, types } = this;
    const { nextSibling, token: tokens, parent, isProperty: kinds } = paths;
    for (let child = paths.firstChild[path]; child !== NO_PATH; child = nextSibling[child]) {
      if (kinds[child] === isProperty) pathByToken[tokens[child]] = child;
    }
    cursor.pos = names;
    const children = new Array<number>(cursor.count(4));
    let found = 0;
    for (let i = 0; i < children.length; i++) {
      const token = cursor.uint32();
      const child = pathByToken[token];
      if (parent[child] !== path || kinds[child] !== isProperty) continue;
      pathByToken[token] = NO_PATH;
      const type = types[child];
      if (isProperty ? type === SPEC_TYPES.attribute || type === SPEC_TYPES.relationship : type === SPEC_TYPES.prim)
        children[found++] = child;
    }
    return found < children.length ? children.slice(0, found) : children;
  }
}

function scatter(values: Int32Array, places: Int32Array, out: Uint8Array | Int32Array): void {
  for (let i = 0; i < places.length; i++) out[places[i]] = values[i];
}

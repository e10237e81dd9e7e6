import {
  AttributeSpec,
  Layer,
  LayerError,
  MAX_NESTING,
  type PrimSpec,
  type PropertySpec,
  RelationshipSpec,
} from '../../sdf/index.ts';
import { CrateFile } from './crate-file.ts';
import { SINCE, SPEC_TYPES } from './crate-format.ts';
import { type FieldSet, FieldSets } from './field-sets.ts';
import { NO_PATH } from './path-table.ts';

/** Builds the tree of specs. Prims are built at once, and a prim's properties when they are first asked for. */
class SpecBuilder {
  private readonly fieldSets: FieldSets;
  /** By path: the kind of its spec, or 0, and its run of fields. */
  private readonly specTypes: Uint8Array;
  private readonly specFields: Int32Array;
  /** Scratch for finding a path's children by the token of their name, without hashing. */
  private readonly pathByToken: Int32Array;

  constructor(private readonly crate: CrateFile) {
    const { paths, specs } = crate;
    this.fieldSets = new FieldSets(crate);
    this.specTypes = new Uint8Array(paths.length);
    this.specFields = new Int32Array(paths.length);
    this.pathByToken = new Int32Array(crate.tokens.length).fill(NO_PATH);
    for (let spec = 0; spec < specs.paths.length; spec++) {
      this.specTypes[specs.paths[spec]] = specs.types[spec];
      this.specFields[specs.paths[spec]] = specs.fieldSets[spec];
    }
  }

  build(layer: Layer): void {
    const { root } = this.crate.paths;
    if (this.specTypes[root] === SPEC_TYPES.pseudoRoot) this.fill(layer.pseudoRoot, root, this.fieldsOf(root), 0);
  }

  private fill(prim: PrimSpec, path: number, set: FieldSet, depth: number): void {
    if (depth > MAX_NESTING)
      throw new LayerError(prim.layer.identifier, `Prims nest deeper than the limit of ${MAX_NESTING} levels.`);
    if (set.fields.length > 0) prim.adoptFields(set.fields);
    if (set.properties) prim.adoptProperties((owner) => this.buildProperties(owner, path, set.properties));
    if (set.variants) this.fillVariantSets(prim, path, set.variants, depth);
    if (!set.children) return;
    for (const child of this.findChildren(path, set.children, 0)) {
      if (this.specTypes[child] !== SPEC_TYPES.prim) continue;
      const childSet = this.fieldsOf(child);
      this.fill(prim.addChild(this.nameOf(child), childSet.specifier, childSet.typeName), child, childSet, depth + 1);
    }
  }

  private buildProperties(owner: PrimSpec, path: number, names: number): PropertySpec[] {
    const properties: PropertySpec[] = [];
    for (const child of this.findChildren(path, names, 1)) {
      const specType = this.specTypes[child];
      if (specType !== SPEC_TYPES.attribute && specType !== SPEC_TYPES.relationship) continue;
      const { typeName, variability = 'varying', custom, fields } = this.fieldsOf(child);
      const name = this.nameOf(child);
      const property =
        specType === SPEC_TYPES.attribute
          ? new AttributeSpec(owner, name, typeName, variability, custom)
          : new RelationshipSpec(owner, name, variability, custom);
      property.adoptFields(fields);
      properties.push(property);
    }
    return properties;
  }

  private fillVariantSets(prim: PrimSpec, path: number, names: number, depth: number): void {
    const { firstChild, nextSibling } = this.crate.paths;
    const selections = new Map<string, number>();
    for (let child = firstChild[path]; child !== NO_PATH; child = nextSibling[child])
      selections.set(this.nameOf(child), child);
    const take = (element: string, specType: number) => {
      const found = selections.get(element);
      selections.delete(element);
      return found !== undefined && this.specTypes[found] === specType ? found : undefined;
    };
    for (const setName of this.readNames(names)) {
      const setPath = take(`{${setName}=}`, SPEC_TYPES.variantSet);
      if (setPath === undefined) continue;
      const variantSet = prim.ensureVariantSet(setName);
      for (const name of this.readNames(this.fieldsOf(setPath).variants)) {
        const variantPath = take(`{${setName}=${name}}`, SPEC_TYPES.variant);
        if (variantPath !== undefined)
          this.fill(variantSet.ensureVariant(name), variantPath, this.fieldsOf(variantPath), depth + 1);
      }
    }
  }

  /** The prims or properties under `path`, in the order of the list of names at offset `names`. */
  private findChildren(path: number, names: number, isProperty: 0 | 1): number[] {
    const { paths, cursor } = this.crate;
    const { pathByToken } = this;
    for (let child = paths.firstChild[path]; child !== NO_PATH; child = paths.nextSibling[child]) {
      if (paths.isProperty[child] === isProperty) pathByToken[paths.token[child]] = child;
    }
    const children: number[] = [];
    cursor.pos = names;
    for (let left = cursor.count(4); left > 0; left--) {
      const token = cursor.uint32();
      const child = pathByToken[token];
      if (paths.parent[child] !== path || paths.isProperty[child] !== isProperty) continue;
      pathByToken[token] = NO_PATH;
      children.push(child);
    }
    return children;
  }

  private readNames(offset: number): string[] {
    const { cursor } = this.crate;
    cursor.pos = offset;
    return offset === 0 ? [] : cursor.list(() => this.crate.token(cursor.uint32()));
  }

  private nameOf(path: number): string {
    return this.crate.tokens[this.crate.paths.token[path]];
  }

  private fieldsOf(path: number): FieldSet {
    return this.fieldSets.at(this.specFields[path]);
  }
}

/** Reads a crate's structure. Values are decoded from `bytes` on first use, which throws a `LayerError` if they are damaged. */
export function readUsdc(bytes: Uint8Array, identifier: string): Layer {
  const crate = new CrateFile(bytes, identifier);
  const layer = new Layer(identifier);
  layer.format = 'usdc';
  if (crate.version < SINCE.compressedTables)
    layer.notes.push(`The file is crate version ${crate.versionText}, which OpenUSD no longer reads.`);
  new SpecBuilder(crate).build(layer);
  return layer;
}

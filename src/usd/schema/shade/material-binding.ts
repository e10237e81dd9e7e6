import type { Path } from '../../sdf/index.ts';
import type { Prim, Relationship } from '../../stage/index.ts';
import { CollectionQuery, findCollection } from '../collections/collection-query.ts';

/** The binding that wins for a prim. */
export interface MaterialBinding {
  /** `undefined` when the target is missing or is not a Material. Such a binding still hides weaker ones. */
  material: Prim | undefined;
  materialPath: Path;
  relationship: Relationship;
}

interface Candidate extends MaterialBinding {
  isStrong: boolean;
  /** Whom it applies to, if not everything below. */
  collection?: CollectionQuery;
}

/** The bindings of one prim for one purpose. Prims that bind nothing are not in the chain. */
interface Chain {
  /** Collection bindings in the order of the prim's properties, then the direct one. */
  candidates: Candidate[];
  above: Chain | undefined;
}

const BINDING = 'material:binding';
const COLLECTION_BINDING = 'material:binding:collection';

const withPurpose = (name: string, purpose: string) => (purpose ? `${name}:${purpose}` : name);

function hasBindings(prim: Prim, prefix: string): boolean {
  for (const name of prim.getAuthoredPropertyNames()) if (name.startsWith(prefix)) return true;
  return false;
}

/**
 * Finds the materials of many prims, sharing the work on their ancestors and collections. Make a new one after edits.
 * As in OpenUSD, a binding counts even where `MaterialBindingAPI` is not applied.
 */
export class MaterialBindings {
  /** The purpose that was asked for, then the empty one that serves all. */
  readonly #purposes: readonly string[];
  readonly #directNames: readonly string[];
  readonly #ancestorChains = new Map<Prim, readonly (Chain | undefined)[]>();
  readonly #collections = new Map<Path, CollectionQuery | undefined>();

  /** @param purpose `preview`, `full`, or `''` for only the bindings that serve all purposes. */
  constructor(purpose = 'preview') {
    this.#purposes = purpose ? [purpose, ''] : [''];
    this.#directNames = this.#purposes.map((each) => withPurpose(BINDING, each));
  }

  resolve(prim: Prim): MaterialBinding | undefined {
    for (const chain of this.#chains(prim)) {
      let winner: Candidate | undefined;
      for (let link = chain; link; link = link.above) {
        const mustBeStrong = winner !== undefined;
        winner = pickCandidate(link.candidates, prim.path, mustBeStrong) ?? winner;
      }
      if (winner) return winner;
    }
    return undefined;
  }

  /** One chain for each purpose. */
  #chains(prim: Prim): readonly (Chain | undefined)[] {
    const { parent } = prim;
    if (!parent) return [];
    let above = this.#ancestorChains.get(parent);
    if (!above) {
      above = this.#chains(parent);
      this.#ancestorChains.set(parent, above);
    }
    if (!hasBindings(prim, BINDING)) return above;
    const bindsCollections = hasBindings(prim, COLLECTION_BINDING);
    return this.#purposes.map((purpose, index) => {
      const candidates = bindsCollections ? this.#collectionBindings(prim, purpose) : [];
      const direct = directBinding(prim, this.#directNames[index]);
      if (direct) candidates.push(direct);
      return candidates.length > 0 ? { candidates, above: above[index] } : above[index];
    });
  }

  #collectionBindings(prim: Prim, purpose: string): Candidate[] {
    const prefix = `${withPurpose(COLLECTION_BINDING, purpose)}:`;
    return prim.getRelationships().flatMap((relationship) => {
      const { name } = relationship;
      if (!name.startsWith(prefix) || (!purpose && name.includes(':', prefix.length))) return [];
      const targets = relationship.getForwardedTargets();
      const materialPath = targets.find((path) => path.isPrimPath);
      const collectionPath = targets.find((path) => !path.isPrimPath);
      const collection = targets.length === 2 && collectionPath && this.#collection(prim, collectionPath);
      return materialPath && collection ? [{ ...candidate(relationship, materialPath), collection }] : [];
    });
  }

  #collection(prim: Prim, path: Path): CollectionQuery | undefined {
    if (!this.#collections.has(path)) {
      const found = findCollection(prim.stage, path);
      this.#collections.set(
        path,
        found?.prim.hasAPI('CollectionAPI', found.name) ? new CollectionQuery(found.prim, found.name) : undefined,
      );
    }
    return this.#collections.get(path);
  }
}

/** Within one prim a collection binding beats the direct one; either must be strong to beat a descendant's. */
function pickCandidate(candidates: readonly Candidate[], path: Path, mustBeStrong: boolean): Candidate | undefined {
  const last = candidates[candidates.length - 1];
  const anyCollectionWins = !mustBeStrong || (last.isStrong && !last.collection);
  return candidates.find(({ collection, isStrong }) =>
    collection ? (isStrong || anyCollectionWins) && collection.includes(path) : isStrong || !mustBeStrong,
  );
}

function directBinding(prim: Prim, name: string): Candidate | undefined {
  const relationship = prim.hasAuthoredProperty(name) ? prim.getRelationship(name) : undefined;
  const targets = relationship?.getForwardedTargets();
  return relationship && targets?.length === 1 && targets[0].isPrimPath
    ? candidate(relationship, targets[0])
    : undefined;
}

function candidate(relationship: Relationship, materialPath: Path): Candidate {
  const target = relationship.prim.stage.getPrimAtPath(materialPath);
  const isStrong = relationship.getMetadata('bindMaterialAs') === 'strongerThanDescendants';
  return { material: target?.isA('Material') ? target : undefined, materialPath, relationship, isStrong };
}

/** For many prims, use one `MaterialBindings`. */
export function computeBoundMaterial(prim: Prim, purpose = ''): Prim | undefined {
  return new MaterialBindings(purpose).resolve(prim)?.material;
}

export interface BindOptions {
  /** `preview` or `full`. By default the binding serves all purposes. */
  purpose?: string;
  strongerThanDescendants?: boolean;
  /** Binds only the members of a collection, given by a path such as `/Set.collection:metal`. */
  collection?: Path;
}

/** Applies `MaterialBindingAPI` and binds a material. */
export function bindMaterial(prim: Prim, material: Prim, options: BindOptions = {}): Relationship {
  const { purpose = '', strongerThanDescendants, collection } = options;
  const name = collection
    ? `${withPurpose(COLLECTION_BINDING, purpose)}:${collection.name.split(':').at(-1)}`
    : withPurpose(BINDING, purpose);
  prim.applyAPI('MaterialBindingAPI');
  const relationship = prim.createRelationship(name, { custom: false });
  relationship.setTargets(collection ? [collection, material.path] : [material.path]);
  if (strongerThanDescendants) relationship.setMetadata('bindMaterialAs', 'strongerThanDescendants');
  return relationship;
}

/** Blocks every binding on the prim itself. */
export function unbindAllMaterials(prim: Prim): void {
  for (const each of prim.getRelationships()) if (each.name.startsWith(BINDING)) each.setTargets([]);
}

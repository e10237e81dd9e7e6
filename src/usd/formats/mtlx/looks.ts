import { ListOp, Path, type PrimSpec } from '../../sdf/index.ts';
import type { Element } from './element.ts';
import { addReference, copyDocumentation, usdName } from './ports.ts';
import type { Translation } from './translate.ts';

const LOOK_VARIANTS = 'LookVariant';

const listOf = (text: string) => text.split(/[\s,]+/).filter(Boolean);

function setTargets(prim: PrimSpec, name: string, targets: Path[]): void {
  prim.ensureRelationship(name).setField('targetPaths', new ListOp({ explicit: targets }));
}

function applySchema(prim: PrimSpec, schema: string): void {
  const applied = prim.getField('apiSchemas')?.prepended ?? [];
  if (!applied.includes(schema)) prim.setField('apiSchemas', new ListOp({ prepended: [...applied, schema] }));
}

/** Geometry is named from the root of the model, which `collections` stands for. Patterns, such as `/*`, have no path. */
function addCollection(collections: PrimSpec, name: string, element: Element, includes: string): void {
  const pathsOf = (text: string) =>
    listOf(text)
      .map((geometry) => Path.tryParse(element.inherited('geomprefix') + geometry))
      .flatMap((path) => (path?.isAbsolute ? path.replacePrefix(Path.root, collections.path) : []));
  const others = listOf(element.get('includecollection')).map((other) =>
    collections.path.appendProperty(`collection:${usdName(other)}`),
  );
  applySchema(collections, `CollectionAPI:${name}`);
  setTargets(collections, `collection:${name}:includes`, [...others, ...pathsOf(includes)]);
  if (element.get('excludegeom'))
    setTargets(collections, `collection:${name}:excludes`, pathsOf(element.get('excludegeom')));
}

/** Writes each look under `/MaterialX/Looks`, and a `/ModelRoot` whose variants choose among them. */
export function translateLooks(document: Element, translation: Translation): void {
  const looks = document.all('look');
  if (looks.length === 0) return;
  const collections = translation.section('Collections');
  for (const each of document.all('collection'))
    addCollection(collections, usdName(each.name), each, each.get('includegeom'));
  const root = collections.layer.pseudoRoot.ensureChild('ModelRoot', 'def');
  root.setField('variantSetNames', new ListOp({ prepended: [LOOK_VARIANTS] }));
  let geometrySets = 0;

  const collectionOf = (assignment: Element): string => {
    if (assignment.get('collection')) return usdName(assignment.get('collection'));
    if (!assignment.get('geom')) return '';
    addCollection(collections, `geom_${++geometrySets}`, assignment, assignment.get('geom'));
    return `geom_${geometrySets}`;
  };

  for (const element of looks) {
    const look = translation.section('Looks').ensureChild(usdName(element.name), 'def');
    copyDocumentation(look, element);
    applySchema(look, 'MaterialBindingAPI');
    if (element.get('inherit')) addReference(look, look.path.parent.appendChild(usdName(element.get('inherit'))));
    addReference(look, collections.path);
    const order: string[] = [];
    for (const assignment of element.all('materialassign')) {
      const material = translation.section('Materials').child(usdName(assignment.get('material')));
      if (!material) continue;
      const copy = look.ensureChild('Materials', 'def').ensureChild(usdName(assignment.name), 'def');
      addReference(copy, material.path);
      const collection = collectionOf(assignment);
      order.push(collection ? `material:binding:collection:${copy.name}` : 'material:binding');
      setTargets(
        look,
        order[order.length - 1],
        collection ? [look.path.appendProperty(`collection:${collection}`), copy.path] : [copy.path],
      );
    }
    if (order.length > 0) look.setField('propertyOrder', order);
    addReference(root.ensureVariantSet(LOOK_VARIANTS).ensureVariant(look.name), look.path);
  }
}

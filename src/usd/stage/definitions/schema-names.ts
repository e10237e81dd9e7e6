/** Stands for the instance in the property names of a multiple-apply schema. */
export const INSTANCE_PLACEHOLDER = '__INSTANCE_NAME__';

/** `CollectionAPI:lights` gives `['CollectionAPI', 'lights']`; a single-apply name has the instance `''`. */
export function splitAppliedName(name: string): [identifier: string, instance: string] {
  const colon = name.indexOf(':');
  return colon < 0 ? [name, ''] : [name.slice(0, colon), name.slice(colon + 1)];
}

export function nameForInstance(template: string, instance: string): string {
  return template.replace(INSTANCE_PLACEHOLDER, () => instance);
}

/** The name that all versions of a schema share: `Capsule_1` gives `Capsule`. */
export function schemaFamily(identifier: string): string {
  return identifier.replace(/_\d+$/, '');
}

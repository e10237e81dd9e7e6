import { createMemoryResolver } from '../../usd/ar/index.ts';
import { readSchemaPlugins, SchemaRegistry } from '../../usd/stage/definitions/index.ts';
import { stageFrom } from '../../usd/stage/testing/stage-from.ts';
import { usda } from '../../usd/stage/testing/usda.ts';

/** A stage that knows more prim types, each given by name as its base class and its properties. */
export async function openWithSchemas(types: Record<string, string[]>, text: string) {
  const entries = Object.entries(types);
  const Types = Object.fromEntries(
    entries.map(([name, [base]]) => [name, { schemaIdentifier: name, schemaKind: 'concreteTyped', bases: [base] }]),
  );
  const classes = entries.map(([name, [, body]]) => usda(`class ${name} "${name}" {|${body}|}`));
  const resolver = createMemoryResolver({
    'plugInfo.json': JSON.stringify({ Plugins: [{ Name: 'depot', ResourcePath: '.', Info: { Types } }] }),
    'generatedSchema.usda': ['#usda 1.0', ...classes].join('\n'),
  });
  const registry = new SchemaRegistry(await readSchemaPlugins('/plugInfo.json', resolver));
  return stageFrom(usda(text), {}, { registry });
}

"""Writes the table of the schemas that OpenUSD ships, without their doc strings.

    pip install usd-core && python scripts/generate-schema-table.py

The table's shape is `SchemaRow` in src/usd/stage/definitions/built-in-plugin.ts.
The typed classes follow from it: `npx vitest run src/usd/schema/classes --update` writes them.
"""
import json
import math
import struct
from pathlib import Path

from pxr import Plug, Sdf, Tf, Usd

USD = Path(__file__).parent.parent / "src/usd"
TABLE = USD / "stage/definitions/schemas.generated.json"
API_NAMES = USD / "schema/classes/testing/api-names.generated.json"
SKIPPED_FIELDS = {"custom", "customData", "default", "documentation", "typeName", "variability"}


def shortest_number(number):
    """A single-precision number in its fewest digits: the reader rounds it again."""
    if not math.isfinite(number):
        return "Infinity" if number > 0 else "-Infinity"
    if number == int(number) and abs(number) < 1e15:
        return int(number)
    for digits in range(1, 8):
        candidate = float(f"{number:.{digits}g}")
        if struct.unpack("f", struct.pack("f", candidate))[0] == number:
            return candidate
    return number


def flatten(value):
    if isinstance(value, (bool, int, str)):
        return value
    if isinstance(value, float):
        return shortest_number(value)
    if isinstance(value, Sdf.AssetPath):
        return value.path
    if hasattr(value, "GetImaginary"):
        return flatten([*value.GetImaginary(), value.GetReal()])
    if hasattr(value, "GetValue"):
        return flatten(value.GetValue())
    items = [flatten(item) for item in value]
    return [leaf for item in items for leaf in (item if isinstance(item, list) else [item])]


def without_empty(entry):
    return {key: value for key, value in entry.items() if value not in (None, [], {})}


def read_api_names(plugin):
    """The names that classes give properties, where they are not the property's own: intensity for inputs:intensity."""
    names = {}
    for path in Path(plugin.resourcePath).glob(f"{plugin.name}/schema.usda"):
        layer = Sdf.Layer.FindOrOpen(str(path))
        for prim in layer.rootPrims:
            prefix = prim.customData.get("propertyNamespacePrefix")
            for spec in prim.properties:
                name = ":".join(dict.fromkeys([prefix, "__INSTANCE_NAME__", spec.name])) if prefix else spec.name
                if spec.customData.get("apiName"):
                    names[name] = spec.customData["apiName"]
    return names


def property_entry(spec):
    is_attribute = isinstance(spec, Sdf.AttributeSpec)
    entry = without_empty({
        "type": str(spec.typeName) if is_attribute else None,
        "uniform": (is_attribute and spec.variability == Sdf.VariabilityUniform) or None,
        "metadata": {key: flatten(spec.GetInfo(key)) for key in sorted(set(spec.ListInfoKeys()) - SKIPPED_FIELDS)},
    })
    if is_attribute and spec.default is not None:
        entry["fallback"] = flatten(spec.default)
    return entry


def read_schemas(plugin):
    path = Path(plugin.resourcePath) / "generatedSchema.usda"
    layer = Sdf.Layer.FindOrOpen(str(path)) if path.exists() else None
    for type_name, info in plugin.metadata.get("Types", {}).items():
        if "schemaIdentifier" not in info:
            continue
        prim = layer.rootPrims[info["schemaIdentifier"]]
        base = Usd.SchemaRegistry.FindSchemaInfo(Tf.Type.FindByName(info["bases"][0]))
        yield without_empty({
            "identifier": prim.name,
            "className": type_name,
            "library": plugin.name,
            "kind": info["schemaKind"],
            "base": base.identifier if base and base.identifier != "SchemaBase" else None,
            "builtInAPIs": list(prim.GetInfo("apiSchemas").GetAppliedItems()),
            "overrides": list(prim.customData.get("apiSchemaOverridePropertyNames", [])),
            "autoApplyTo": info.get("apiSchemaAutoApplyTo"),
            "canOnlyApplyTo": info.get("apiSchemaCanOnlyApplyTo"),
            "properties": {spec.name: property_entry(spec) for spec in prim.properties},
        })


def without_inherited(schema, base):
    inherited = base.get("properties", {})
    own = {name: entry for name, entry in schema.get("properties", {}).items() if inherited.get(name) != entry}
    return without_empty({**schema, "properties": own})


def read_fields(plugin):
    for name, field in plugin.metadata.get("SdfMetadata", {}).items():
        yield name, {key: field[key] for key in ("type", "appliesTo", "default") if key in field}


def main():
    plugins = sorted(Plug.Registry().GetAllPlugins(), key=lambda plugin: plugin.name.lower())
    schemas = {schema["identifier"]: schema for plugin in plugins for schema in read_schemas(plugin)}
    fields = dict(field for plugin in plugins for field in read_fields(plugin))
    compact = json.JSONEncoder(separators=(",", ":")).encode
    rows = ",\n".join(compact(without_inherited(each, schemas.get(each.get("base"), {}))) for each in schemas.values())
    version = ".".join(map(str, Usd.GetVersion()[1:]))
    TABLE.write_text(f'{{"version":"{version}",\n"fields":{compact(fields)},\n"schemas":[\n{rows}\n]}}\n')
    api_names = {plugin.name: read_api_names(plugin) for plugin in plugins}
    API_NAMES.write_text(json.dumps(without_empty(api_names), indent=1) + "\n")


if __name__ == "__main__":
    main()

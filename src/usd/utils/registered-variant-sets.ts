/** Whether an exporter writes the selection of a variant set: never, only if it was authored, or even as a fallback. */
export type SelectionExportPolicy = 'never' | 'ifAuthored' | 'always';

/** A variant set that a pipeline knows, such as one for levels of detail. */
export interface RegisteredVariantSet {
  name: string;
  selectionExportPolicy: SelectionExportPolicy;
}

/** The part of a parsed `plugInfo.json` that registers variant sets. */
export interface PipelinePlugInfo {
  Plugins?: {
    Info?: { UsdUtilsPipeline?: { RegisteredVariantSets?: Record<string, { selectionExportPolicy?: string }> } };
  }[];
}

/** The variant sets of a pipeline. The first registration of a name stands. */
export class VariantSetRegistry {
  private readonly policies = new Map<string, SelectionExportPolicy>();

  register(name: string, selectionExportPolicy: SelectionExportPolicy): void {
    if (!this.policies.has(name)) this.policies.set(name, selectionExportPolicy);
  }

  /** Registers those of a plugin's `UsdUtilsPipeline` entry. Throws if one has no valid policy. */
  registerPlugInfo({ Plugins = [] }: PipelinePlugInfo): void {
    for (const [name, entry] of Plugins.flatMap(({ Info }) =>
      Object.entries(Info?.UsdUtilsPipeline?.RegisteredVariantSets ?? {}),
    )) {
      const policy = entry?.selectionExportPolicy;
      if (policy !== 'never' && policy !== 'ifAuthored' && policy !== 'always') {
        throw new Error(`The selectionExportPolicy of the variant set "${name}" must be never, ifAuthored or always.`);
      }
      this.register(name, policy);
    }
  }

  /** By name. */
  getRegisteredVariantSets(): RegisteredVariantSet[] {
    return [...this.policies]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, selectionExportPolicy]) => ({ name, selectionExportPolicy }));
  }
}

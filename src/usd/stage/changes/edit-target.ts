import { type Layer, LayerOffset, Path } from '../../sdf/index.ts';

/** Where a stage's edits are written: a layer, and how the stage's times and paths map into it. */
export class EditTarget {
  constructor(
    readonly layer: Layer,
    /** From the layer's time to the stage's. */
    readonly offset = LayerOffset.identity,
    /** Edits of `stagePath` and below go to `specPath`; others keep their path. */
    private readonly mapping?: { stagePath: Path; specPath: Path },
  ) {}

  /** Writes inside the variant at `variantPath`, such as `/Car{paint=red}`. */
  static forVariant(layer: Layer, variantPath: Path | string, offset?: LayerOffset): EditTarget {
    const specPath = Path.parse(variantPath);
    if (!specPath.isVariantSelectionPath) throw new TypeError(`<${specPath}> is not the path of a variant.`);
    return new EditTarget(layer, offset, { stagePath: specPath.stripVariantSelections(), specPath });
  }

  mapPath(path: Path): Path {
    return this.mapping ? path.replacePrefix(this.mapping.stagePath, this.mapping.specPath) : path;
  }
}

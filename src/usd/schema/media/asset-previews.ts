import { AssetPath, type Dictionary, type FieldValue, mergeDictionaries, TypedValue } from '../../sdf/index.ts';
import type { Prim } from '../../stage/index.ts';

const KEYS = ['previews', 'thumbnails', 'default', 'defaultImage'];

/** The picture that stands for an asset, from the `assetInfo` of a prim with `AssetPreviewsAPI`. */
export function getDefaultThumbnail(prim: Prim): AssetPath | undefined {
  let value: FieldValue | undefined = prim.hasAPI('AssetPreviewsAPI') ? prim.getMetadata('assetInfo') : undefined;
  for (const key of KEYS) value = value instanceof Map ? (value as Dictionary).get(key)?.value : undefined;
  return value instanceof AssetPath ? value : undefined;
}

export function setDefaultThumbnail(prim: Prim, image: string): void {
  const nested = KEYS.reduceRight(
    (entry, key) => new TypedValue('dictionary', new Map([[key, entry]])),
    new TypedValue('asset', new AssetPath(image)),
  );
  const { layer } = prim.stage.editTarget;
  const authored = prim
    .getPrimStack()
    .find((opinion) => opinion.layer === layer)
    ?.spec.getField('assetInfo');
  prim.applyAPI('AssetPreviewsAPI');
  prim.setMetadata('assetInfo', mergeDictionaries(nested.value as Dictionary, authored ?? new Map()));
}

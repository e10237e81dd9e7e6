import { extensionOf, isLayerName, isZip } from '../ar/index.ts';
import { BUILT_IN_FORMATS, type FileFormat } from '../formats/index.ts';

/** How much of a file's start tells what it is. A shader's source may begin with a long licence. */
export const CONTENT_SAMPLE_BYTES = 16_384;

/** How the files that scenes name begin, read as Latin-1. */
const SIGNATURES = {
  images:
    /^(?:\x89PNG|\xff\xd8\xff|v\/1\cA|#\?(?:RADIANCE|RGBE)|II[*+]\0|MM\0[*+]|GIF8[79]a|BM.{4}\0{4}|8BPS|SDPX|XPDS)/s,
  textures: /^(?:DDS |\xabKTX|Ptex|fbtH|P[Ff]\s+\d+\s+\d+\s)/,
  imagesAndSounds: /^(?:RIFF.{4}(?:WEBP|WAVE)|.{4}ftyp(?:avi[fs]|M4A |mp4[12]|isom))/s,
  sounds: /^(?:ID3[\cB-\cD]|\xff[\xe2\xe3\xf1-\xf3\xf9-\xfb]|OggS|fLaC|caff|FORM.{4}AIF)/s,
  volumes: /^(?: BDV\0|NanoVDB)/,
  geometry: /^(?:Ogawa|glTF|DRACO|ply\r?\n|Kaydara FBX)/,
  lightProfiles: /^TILT ?=|^(?:\xef\xbb\xbf)?IESNA/m,
  shaders: /^(?:-- glslfx version|OpenShadingLanguage |(?:\xef\xbb\xbf)?[ \t]*mdl \d+\.\d+ ?;)/m,
  /** They hold nothing, and whoever reads one says what is wrong with it. */
  placeholders: /^(?:$|version https:\/\/git-lfs)/,
};

/** These have no signature, so the name must agree with what little the content shows. */
const WEAK_SIGNATURES = new Map([
  ['tga', /^.[\0\cA][\cA-\cC\t-\v].{13}[\b\cO\cP\cX ]/s],
  ['osl', /\b(?:shader|surface|displacement|volume)\s+\w+\s*[([]/],
  ['args', /<args\b/],
]);

/** Documents, key stores and backups are zip archives too. */
function isScenePackage(start: string, extension: string): boolean {
  const firstName = start.slice(30, 30 + start.charCodeAt(26) + 256 * start.charCodeAt(27));
  return extension === 'usdz' || isLayerName(firstName);
}

/** Whether a file holds what a scene can use: a layer, an image, a sound, a volume, a light profile or a shader. */
export function isSceneContent(
  bytes: Uint8Array,
  name: string,
  formats: readonly FileFormat[] = BUILT_IN_FORMATS,
): boolean {
  const sample = bytes.subarray(0, CONTENT_SAMPLE_BYTES);
  const start = String.fromCharCode(...sample);
  const extension = extensionOf(name);
  if (isZip(sample)) return isScenePackage(start, extension);
  return (
    formats.some((format) => format.recognizes?.(sample) ?? format.extensions.includes(extension)) ||
    [...Object.values(SIGNATURES), WEAK_SIGNATURES.get(extension)].some((signature) => signature?.test(start))
  );
}

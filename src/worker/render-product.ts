import { computeRenderSpec, computeRenderView, getStageRenderSettings, type RenderView } from '../usd/schema/index.ts';
import { Path } from '../usd/sdf/index.ts';
import type { Prim, Stage } from '../usd/stage/index.ts';

/** A {@link RenderView} that survives a structured clone. */
export type RenderProduct = Omit<RenderView, 'camera'> & { camera?: string };

function primOfType(stage: Stage, text: string, types: string[]): Prim {
  const path = Path.tryParse(text);
  const prim = path?.isAbsolute ? stage.getPrimAtPath(path) : undefined;
  if (!prim || !types.some((type) => prim.isA(type)))
    throw new Error(`There is no ${types.join(' or ')} prim at ${text}.`);
  return prim;
}

function sourceOf(pass: Prim): string {
  const [source] = pass.getRelationship('renderSource')?.getTargets() ?? [];
  if (!source) throw new Error(`The render pass ${pass.path} has no renderSource.`);
  return String(source);
}

/** The first product of the settings, or the settings themselves if they have none. */
function viewOf(prim: Prim, time: number): RenderView {
  if (prim.isA('RenderSettings')) {
    const spec = computeRenderSpec(prim, time);
    return spec.products[0] ?? spec;
  }
  const ownsIt = (other: Prim) =>
    other.isA('RenderSettings') && other.getRelationship('products')?.getForwardedTargets().includes(prim.path);
  for (const other of prim.stage.traverse()) if (ownsIt(other)) return computeRenderView(prim, time, other);
  return computeRenderView(prim, time);
}

/** The picture that a RenderSettings, RenderProduct or RenderPass prim asks for. With no path, the stage's settings. */
export function findRenderProduct(
  stage: Stage,
  time: number,
  settingsPath?: string,
  passPath?: string,
): RenderProduct | undefined {
  const path = passPath === undefined ? settingsPath : sourceOf(primOfType(stage, passPath, ['RenderPass']));
  const prim =
    path === undefined ? getStageRenderSettings(stage) : primOfType(stage, path, ['RenderSettings', 'RenderProduct']);
  if (!prim) return undefined;
  const {
    camera,
    resolution,
    pixelAspectRatio,
    aspectRatioConformPolicy,
    dataWindowNDC,
    disableMotionBlur,
    disableDepthOfField,
  } = viewOf(prim, time);
  if (!resolution.every((side) => side >= 1))
    throw new Error(`${prim.path} has a resolution of ${resolution.join('x')}.`);
  return {
    camera: camera?.toString(),
    resolution,
    pixelAspectRatio,
    aspectRatioConformPolicy,
    dataWindowNDC,
    disableMotionBlur,
    disableDepthOfField,
  };
}

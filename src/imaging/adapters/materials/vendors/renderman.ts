// RenderMan's common surfaces, as the nearest UsdPreviewSurface.
import { isImage, type NetworkBuilder, outputOf, type Term, type Terms } from './building/network-builder.ts';
import type { ShaderInputs, Translator } from './building/shader-inputs.ts';
import { previewSurface } from './building/surfaces.ts';
import { amend, BLACK, findImageNode, sample, uvSet, WHITE } from './building/textures.ts';

/** An input's value, or the first image behind it. RenderMan's own .tex images cannot be read, and then the value stays. */
type Read = (name: string, value: number | number[], gain?: number) => Term;

function pxrDisney(inputs: ShaderInputs, read: Read): Terms {
  return {
    diffuseColor: read('baseColor', inputs.numbers('baseColor', [0.2, 0.5, 0.8])),
    emissiveColor: read('emitColor', inputs.numbers('emitColor', BLACK)),
    metallic: read('metallic', inputs.number('metallic')),
    roughness: read('roughness', inputs.number('roughness', 0.25)),
    clearcoat: inputs.number('clearcoat'),
  };
}

/** In its physical mode the reflectance head on comes from the index of refraction and the extinction. */
function pxrReflectance(inputs: ShaderInputs): number[] {
  if (inputs.number('specularFresnelMode') === 0) return inputs.numbers('specularFaceColor', BLACK);
  const [extinction, edge] = ['specularExtinctionCoeff', 'specularEdgeColor'].map((name) =>
    inputs.numbers(name, BLACK),
  );
  return inputs
    .numbers('specularIor', [1.5, 1.5, 1.5])
    .map((n, at) => (edge[at] * ((n - 1) ** 2 + extinction[at] ** 2)) / ((n + 1) ** 2 + extinction[at] ** 2));
}

function pxrSurface(inputs: ShaderInputs, read: Read): Terms {
  return {
    useSpecularWorkflow: 1,
    diffuseColor: read(
      'diffuseColor',
      inputs.numbers('diffuseColor', [0.18, 0.18, 0.18]),
      inputs.number('diffuseGain', 1),
    ),
    specularColor: read('specularFaceColor', pxrReflectance(inputs)),
    emissiveColor: inputs.numbers('glowColor', WHITE).map((each) => each * inputs.number('glowGain')),
    roughness: read('specularRoughness', inputs.number('specularRoughness', 0.2)),
  };
}

const SURFACES = new Map(Object.entries({ PxrDisney: pxrDisney, PxrDisneyBsdf: pxrDisney, PxrSurface: pxrSurface }));

function approximate(id: string, inputs: ShaderInputs, graph: NetworkBuilder): Term | undefined {
  // A shader with no inputs says less about the look than `displayColor` does.
  if (Object.keys(inputs.all).length === 0) return graph.add(id);
  const read: Read = (name, fallback, scale = 1) => {
    const image = findImageNode(graph, inputs.all[name]);
    if (!image) return graph.times('color3', fallback, scale);
    const isColor = Array.isArray(fallback);
    return outputOf(
      amend(graph, image, { fallback, scale, sourceColorSpace: isColor ? 'auto' : 'raw' }),
      isColor ? 'rgb' : 'r',
    );
  };
  const bump = findImageNode(graph, inputs.all.bumpNormal);
  graph.caveats.add(`Of the ${id} shader, the colour, metalness, roughness and textures are shown approximately.`);
  return previewSurface(graph, {
    ...SURFACES.get(id)?.(inputs, read),
    opacity: read('presence', inputs.number('presence', 1)),
    normal: bump && amend(graph, bump, { fallback: [0.5, 0.5, 1], scale: 2, bias: -1, sourceColorSpace: 'raw' }),
  });
}

export function findRenderManNode(id: string, { all }: ShaderInputs): Translator | undefined {
  if (SURFACES.has(id)) return (inputs, graph) => approximate(id, inputs, graph);
  const file = id.startsWith('Pxr') && [all.filename, all.file].find(isImage);
  return file ? (_, graph) => sample(graph, file, { st: uvSet(graph) }, { output: 'rgb' }) : undefined;
}

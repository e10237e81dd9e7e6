import { vec3, vec4 } from 'three/tsl';
import { BufferGeometry, Mesh, NodeMaterial, PerspectiveCamera, Scene, WebGPURenderer } from 'three/webgpu';
import { afterEach, expect, test, vi } from 'vitest';
import { standardDefinitions } from '../../../usd/formats/mtlx/node-definitions.ts';
import { Placeholders } from '../gpu/placeholders.ts';
import { analyzeNetwork } from '../shading/analyze-network.ts';
import { buildSurface } from '../shading/build-surface.ts';
import { MATERIALX_LIBRARY } from './index.ts';

const hasOutput = (pattern) => (definition) => [...definition.outputs.values()].some((type) => pattern.test(type));

/** No part of a surface: in USD these are Material, light and Volume prims. `osl_set_ci` ends generated OSL code. */
const isPrim = (definition) =>
  hasOutput(/^(lightshader|volumeshader)$/)(definition) ||
  /^(surfacematerial|volumematerial|osl_set_ci)$/.test(definition.node);
/** Imaging settles these before a network is drawn. */
const givesText = hasOutput(/^(string|filename)$/);

const definitions = standardDefinitions().filter((definition) => !isPrim(definition) && !givesText(definition));

const shader = (id, connections = []) => ({
  id,
  values: new Map(),
  types: new Map(),
  connections: new Map(connections),
});

const nodesIn = (value) => (value?.isNode ? [value] : Object.values(value ?? {}).flatMap(nodesIn));

/** A network whose surface glows with the sum of the node's outputs, or of all parts of its closure. */
function analyze(id) {
  const sum = (inputs) =>
    [...inputs.upstream('in').values(), ...nodesIn(inputs.upstream('in').closure)].reduce(
      (total, value) => total.add(vec4(value).xyz),
      vec3(0),
    );
  const probe = { transparency: () => 'opaque', build: (inputs) => ({ emission: sum(inputs) }) };
  const nodes = new Map([
    ['node', shader(id)],
    ['probe', shader('probe', [['in', { node: 'node', output: 'out' }]])],
  ]);
  const library = { ...MATERIALX_LIBRARY, surfaces: new Map([['probe', probe]]) };
  return analyzeNetwork({ nodes, surface: { node: 'probe', output: 'out' } }, library);
}

const renderer = new WebGPURenderer({ canvas: { style: {} }, forceWebGL: true });
Object.assign(renderer.backend, {
  extensions: { has: () => false },
  capabilities: { getUniformBufferLimit: () => 65_536 },
});

function generateCode(network) {
  const position = vec3(1, 2, 3);
  const point = {
    position,
    normal: position,
    localPosition: position,
    localFrame: Array(4).fill(position),
    primvar: () => position,
  };
  const material = new NodeMaterial();
  material.vertexNode = vec4(0);
  material.fragmentNode = vec4(buildSurface(network, point, { placeholders, isVertexStage: false }).emission, 1);
  const builder = renderer.backend.createNodeBuilder(new Mesh(new BufferGeometry(), material), renderer);
  // Binding the uniforms would take a GPU.
  builder.getBindings = () => [];
  return Object.assign(builder, { scene: new Scene(), camera: new PerspectiveCamera() }).build().fragmentShader;
}

const placeholders = new Placeholders();

afterEach(() => vi.restoreAllMocks());

test('every node of the standard libraries becomes shader code', { timeout: 120_000 }, () => {
  const complaints = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
  const unbuilt = definitions.filter(({ name }) => {
    for (const complaint of complaints) complaint.mockClear();
    const network = analyze(name);
    if (network.unknownIds.size > 0 || /undefined|NaN|null/.test(generateCode(network))) return true;
    return complaints.some((complaint) => complaint.mock.calls.length > 0);
  });
  expect(definitions.length).toBeGreaterThan(700);
  expect(unbuilt.map(({ name }) => name)).toEqual([]);
});

test('a node that no library has is named', () => {
  expect([...analyze('ND_sparkle_color3').unknownIds]).toEqual(['ND_sparkle_color3']);
});

test('a fractal has one copy of its hash, so that it compiles quickly', () => {
  const code = generateCode(analyze('ND_fractal3d_color4'));
  expect(code.length).toBeLessThan(8000);
  expect(code).not.toMatch(/\bif \(/);
});

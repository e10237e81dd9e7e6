import { getConnectedSources, getInputs, getShaderId, getValueProducingAttributes } from '../../usd/schema/index.ts';
import { AssetPath, type Path } from '../../usd/sdf/index.ts';
import type { Attribute, Prim } from '../../usd/stage/index.ts';
import type { PrimReader } from '../adapters/prim-reader.ts';
import { DISPLAY_PRIMVARS } from '../adapters/read-primvars.ts';
import type { NodeOutput, ParameterValue, SceneMaterial, ShaderNetwork, ShaderNode } from '../batch/scene-material.ts';
import type { Channel } from '../geometry/geometry.ts';
import { identifyBeside, readTexture, reportMissing, UDIM } from './read-texture.ts';

const CONTEXTS = ['universal', 'mtlx', 'ri', 'mdl'] as const;
/** Far more than any real chain of shaders, and far less than would overflow the stack. */
const MAX_DEPTH = 200;

type FindTiles = (identify: (tile: number) => string) => Map<number, string> | undefined;

/** Reads the networks of the Material that `reader` is on. */
export class MaterialReader {
  /** The prims that an edit would have to touch to change the result. */
  readonly sources = new Set<Path>();
  readonly #names = new Map<Prim, string>();
  readonly #unfinished = new Set<Prim>();

  constructor(
    private readonly reader: PrimReader,
    private readonly findTiles: FindTiles,
  ) {}

  read(): SceneMaterial['networks'] {
    const networks: SceneMaterial['networks'] = {};
    this.#dependOn(this.reader.prim);
    for (const context of CONTEXTS) {
      const prefix = context === 'universal' ? 'outputs:' : `outputs:${context}:`;
      const network: ShaderNetwork = { nodes: new Map() };
      for (const terminal of ['surface', 'displacement'] as const) {
        const output = this.reader.prim.getAttribute(prefix + terminal);
        const source = output?.isAuthored ? this.#follow(output) : undefined;
        if (source?.name.startsWith('outputs:')) network[terminal] = this.#addNode(network, source);
      }
      if (network.surface ?? network.displacement) networks[context] = network;
    }
    return networks;
  }

  /** See `BoundMaterial.display`. */
  readDisplay(): Map<string, Channel> {
    const authored = DISPLAY_PRIMVARS.map((name) => ({ name, values: this.reader.floats(name) }));
    return new Map(
      authored.flatMap(({ name, values }) =>
        values.length === (name === 'displayColor' ? 3 : 1) ? [[name, { size: values.length, values }]] : [],
      ),
    );
  }

  #dependOn(prim: Prim): void {
    this.sources.add((prim.primInPrototype ?? prim).path);
  }

  /** The shader output or the authored input that an attribute leads to, through node graphs and interfaces. */
  #follow(attribute: Attribute): Attribute | undefined {
    const passed = new Set([attribute]);
    for (const each of passed) {
      for (const path of each.getConnections()) this.sources.add(path.primPath);
      for (const source of getConnectedSources(each)) {
        this.#dependOn(source.prim);
        passed.add(source);
      }
    }
    return passed.size === 1 ? attribute : (getValueProducingAttributes(attribute)[0] ?? attribute);
  }

  #addNode(network: ShaderNetwork, output: Attribute): NodeOutput | undefined {
    const shader = output.prim;
    if (shader.isA('NodeGraph')) return undefined;
    if (this.#unfinished.has(shader) || this.#unfinished.size > MAX_DEPTH) {
      this.reader.warn('invalid-material', `The shader ${shader.path} feeds itself, or lies too deep in its network.`);
      return undefined;
    }
    const name = this.#nameNode(shader);
    if (!network.nodes.has(name)) {
      this.#unfinished.add(shader);
      network.nodes.set(name, this.#readNode(network, shader));
      this.#unfinished.delete(shader);
    }
    return { node: name, output: output.name.slice('outputs:'.length) };
  }

  /** Names leave out the path, so that copies of a material come out the same. */
  #nameNode(shader: Prim): string {
    const name = this.#names.get(shader) ?? `${shader.name}#${this.#names.size}`;
    this.#names.set(shader, name);
    return name;
  }

  #readNode(network: ShaderNetwork, shader: Prim): ShaderNode {
    const node: ShaderNode = {
      id: this.#identify(shader),
      values: new Map(),
      connections: new Map(),
      types: new Map(),
    };
    for (const input of getInputs(shader)) {
      const name = input.name.slice('inputs:'.length);
      const source = this.#follow(input);
      const connection = source?.name.startsWith('outputs:') ? this.#addNode(network, source) : undefined;
      const value = this.#readValue(connection || !source ? input : source);
      if (connection) node.connections.set(name, connection);
      if (value !== undefined) node.values.set(name, value);
      if (connection || value !== undefined) node.types.set(name, input.typeName);
    }
    return node;
  }

  #identify(shader: Prim): string {
    const id = getShaderId(shader);
    if (id) return id;
    const values = [...shader.getAuthoredPropertyNames()]
      .filter((name) => name.startsWith('info:') && name.includes('sourceAsset'))
      .map((name) => this.reader.authored(name, shader));
    const fileName = values.find((value) => value instanceof AssetPath)?.path.replace(/^.*\/|\.[^.]*$/g, '');
    return values.find((value) => typeof value === 'string') || fileName || '';
  }

  #readValue(attribute: Attribute): ParameterValue | undefined {
    const value = this.reader.sample(attribute);
    if (value instanceof AssetPath) return this.#readAsset(attribute);
    if (typeof value === 'bigint') return Number(value);
    if (typeof value !== 'object') return value;
    const isNumeric = ArrayBuffer.isView(value) || (Array.isArray(value) && typeof value[0] === 'number');
    return isNumeric ? Array.from(value as ArrayLike<unknown>, Number) : undefined;
  }

  #readAsset(attribute: Attribute): ParameterValue | undefined {
    const texture = readTexture(this.reader, attribute);
    if (!texture?.tiles) return texture;
    const { assetPath } = texture;
    const tiles = this.findTiles((tile) =>
      identifyBeside(attribute, this.reader.time, assetPath.replace(UDIM, `${tile}`)),
    );
    if (tiles?.size === 0) reportMissing(this.reader, attribute, assetPath);
    return { ...texture, tiles: tiles ?? texture.tiles };
  }
}

/** The inputs by which shaders name a primvar. */
const PRIMVAR_INPUTS = ['varname', 'geomprop'];

/** The primvars that a material reads. Outside the universal context, textures use `st` unless told otherwise. */
export function listPrimvarsRead(networks: SceneMaterial['networks']): string[] {
  return Object.entries(networks).flatMap(([context, { nodes }]) => {
    const named = [...nodes.values()].flatMap((node) => PRIMVAR_INPUTS.map((input) => node.values.get(input)));
    return [...named.filter((name) => typeof name === 'string'), ...(context === 'universal' ? [] : ['st'])];
  });
}

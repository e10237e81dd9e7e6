import type { ColorSpace } from '../../usd/gf/index.ts';

/** An image that a shader or a light names. */
export interface TextureAsset {
  /** As authored, for messages. */
  assetPath: string;
  /** What the resolver reads. It need not exist. Absent for a UDIM set. */
  identifier?: string;
  /** For a path with `<UDIM>` or `<UVTILE>`: the tiles that exist, by number from 1001. */
  tiles?: Map<number, string>;
  /** What the attribute's metadata names. */
  colorSpace?: ColorSpace;
  /** Failing that, the space of its MaterialX document, or what ColorSpaceAPI names on its prim or above. */
  inheritedColorSpace?: ColorSpace;
}

/** Vectors, colours, matrices and numeric arrays are flat lists of numbers. */
export type ParameterValue = number | boolean | string | number[] | TextureAsset;

/** An output of a node of the same network. */
export interface NodeOutput {
  node: string;
  /** Without `outputs:`. */
  output: string;
}

/** A Shader prim. Node graphs and interface inputs are already followed to the value or shader that they lead to. */
export interface ShaderNode {
  /** `info:id`, or else the sub-identifier or file name of the source asset, such as `OmniPBR`. */
  id: string;
  /** Authored inputs, without `inputs:`. Defaults are the renderer's business. A connection wins over a value. */
  values: Map<string, ParameterValue>;
  connections: Map<string, NodeOutput>;
  /** The USD type of each of those inputs, such as `color3f`. */
  types: Map<string, string>;
  /** The MDL file that defines it. */
  module?: TextureAsset;
}

/** The shaders behind the outputs of one render context. It has no cycles. */
export interface ShaderNetwork {
  nodes: Map<string, ShaderNode>;
  surface?: NodeOutput;
  displacement?: NodeOutput;
  /** Only if it was translated from a vendor's shaders: how it differs from them, to be said if it is drawn. */
  caveats?: string[];
}

/** `universal`, or what stands between `outputs:` and `:surface`, such as `mtlx`, `mdl`, `ri` or `arnold`. */
export type RenderContext = string;

/** A Material prim. Copies with the same contents are sent once, and share the id. */
export interface SceneMaterial {
  id: number;
  /** The first prim with these contents, for messages. */
  path: string;
  /** Those worth drawing, best first. With none, the fallback material applies. */
  networks: Record<RenderContext, ShaderNetwork>;
}

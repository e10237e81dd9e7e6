// The parts of three's MaterialX loader that we build on. They come without types.

declare module 'three/addons/loaders/materialx/MaterialXNodeInterfaceRegistry.js' {
  export interface Port {
    type: string;
    value?: string;
    /** The property of the geometry that feeds it when nothing else does. */
    defaultgeomprop?: string;
  }
  export interface NodeInterface {
    node: string;
    inputs: Record<string, Port>;
    outputs: Record<string, string>;
  }
  const registry: { nodedefs: Record<string, NodeInterface> };
  export default registry;
}

declare module 'three/addons/loaders/materialx/MaterialXNodeLibrary.js' {
  import type { Node } from 'three/webgpu';

  export interface Implementation {
    nodeFunc(...inputs: unknown[]): Node;
    /** The inputs that `nodeFunc` takes, in order. */
    params: string[];
    /** Whether it takes a description of the node after those. */
    usesNode: boolean;
  }
  export const MtlXLibrary: Record<string, Implementation | undefined>;
}

import { vec2 } from 'three/tsl';
import { type NodeBuilder, type NodeFrame, type Texture, TextureNode } from 'three/webgpu';

/** Reads rows as they were uploaded. three's own node tests at every read whether to flip a render target. */
class UploadedTextureNode extends TextureNode {
  setupUV(_builder: NodeBuilder, coordinates: unknown): unknown {
    return coordinates;
  }
}

/**
 * A texture of a shader that is chosen anew for every draw.
 * `placeholder` tells the kind of sampler, and is bound when `choose` gives nothing.
 */
export function textureSlot(
  placeholder: Texture,
  choose: (frame: NodeFrame) => Texture | undefined,
  { isRenderTarget = false } = {},
): TextureNode {
  // Without coordinates of its own, the node and its copies would apply the texture's matrix to those they are given.
  const slot = new (isRenderTarget ? TextureNode : UploadedTextureNode)(placeholder, vec2(0)) as TextureNode;
  slot.mergeable = false;
  const setup = slot.setup.bind(slot);
  slot.setup = (builder) => {
    // A build keeps the current value for all later objects, and that texture may be disposed of before them.
    slot.value = placeholder;
    return setup(builder);
  };
  return slot.onObjectUpdate((frame) => choose(frame) ?? placeholder);
}

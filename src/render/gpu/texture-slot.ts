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
  const slot = new (isRenderTarget ? TextureNode : UploadedTextureNode)(placeholder) as TextureNode;
  slot.mergeable = false;
  slot.updateMatrix = false;
  const setup = slot.setup.bind(slot);
  slot.setup = (builder) => {
    // A build keeps the current value for all later objects, and that texture may be disposed of before them.
    slot.value = placeholder;
    return setup(builder);
  };
  return slot.onObjectUpdate((frame) => choose(frame) ?? placeholder);
}

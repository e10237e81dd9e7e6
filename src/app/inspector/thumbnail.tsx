import { useEffect, useRef, useState } from 'react';
import { useSession } from '../session/index.ts';
import { messageOf } from '../ui/index.ts';

const IMAGE_NAME = /\.(png|jpe?g|webp|avif|gif|bmp)\]*$/i;
const SIZE = 320;

/** A picture of a texture asset. A UDIM set shows its first tile. */
export function Thumbnail({ asset }: { asset: string }) {
  const client = useSession((session) => session.client);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [caption, setCaption] = useState('');
  const isImage = IMAGE_NAME.test(asset);

  useEffect(() => {
    if (!client || !isImage) return;
    let isWanted = true;
    const draw = async () => {
      const image = await createImageBitmap(
        new Blob([await client.readAsset(asset.replace(/<UDIM>|%3CUDIM%3E/, '1001'))]),
      );
      const { width, height } = image;
      const scale = Math.min(1, SIZE / Math.max(width, height));
      if (isWanted && canvas.current) {
        Object.assign(canvas.current, { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
        canvas.current.getContext('2d')?.drawImage(image, 0, 0, width * scale, height * scale);
      }
      image.close();
      return `${width} × ${height}`;
    };
    void draw()
      .catch(messageOf)
      .then((text) => isWanted && setCaption(text));
    return () => {
      isWanted = false;
    };
  }, [client, asset, isImage]);

  return (
    isImage && (
      <figure className="thumbnail">
        <canvas ref={canvas} role="img" aria-label="Texture thumbnail" width={0} height={0} />
        <figcaption className="soft">{caption}</figcaption>
      </figure>
    )
  );
}

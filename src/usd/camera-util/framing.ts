import { Matrix4d, type Range2d, Range2f, type Rect2i, Vec2d } from '../gf/index.ts';
import { type ConformPolicy, conformWindow } from './conform-window.ts';

/** How a camera's picture lies on the pixels of an image. In both windows, y points down. */
export class Framing {
  /** The pixels to fill. Where it is not the display window, the picture is cropped or overscanned. */
  readonly dataWindow: Rect2i;
  /** Where the camera's conformed picture lies, in pixels. */
  readonly displayWindow: Range2d;
  /** A pixel's width over its height. */
  readonly pixelAspectRatio: number;

  /** By default the picture covers the data window exactly. */
  constructor(dataWindow: Rect2i, displayWindow = coveredBy(dataWindow), pixelAspectRatio = 1) {
    this.dataWindow = dataWindow;
    this.displayWindow = new Range2f(displayWindow.min, displayWindow.max);
    this.pixelAspectRatio = Math.fround(pixelAspectRatio);
  }

  isValid(): boolean {
    return !this.dataWindow.isEmpty() && !this.displayWindow.isEmpty() && this.pixelAspectRatio !== 0;
  }

  /** The projection to draw with when the viewport is the data window. */
  applyToProjectionMatrix(projection: Matrix4d, policy: ConformPolicy): Matrix4d {
    const data = coveredBy(this.dataWindow);
    const size = this.displayWindow.getSize();
    const aspect = this.pixelAspectRatio * (size.y === 0 ? 1 : size.x / size.y);
    const scale = size.compDiv(data.getSize());
    const shift = this.displayWindow.getMidpoint().subtract(data.getMidpoint()).compDiv(data.getSize()).scale(2);
    const toData = Matrix4d.fromScale([scale.x, scale.y, 1]).withTranslation([shift.x, -shift.y, 0]);
    return conformWindow(projection, policy, aspect).multiply(toData);
  }

  /** Where the camera's own aperture lies, in pixels: the place for a mask or a slate. */
  computeFilmbackWindow(cameraAspectRatio: number, policy: ConformPolicy): Range2d {
    const inverse = policy === 'fit' ? 'crop' : policy === 'crop' ? 'fit' : policy;
    // Both ratios are floats, as in OpenUSD, so that equal ones cancel.
    const aspect = this.pixelAspectRatio === 0 ? 1 : Math.fround(cameraAspectRatio) / this.pixelAspectRatio;
    return conformWindow(this.displayWindow, inverse, aspect);
  }

  equals(other: Framing): boolean {
    const sameWindows = this.dataWindow.equals(other.dataWindow) && this.displayWindow.equals(other.displayWindow);
    return sameWindows && this.pixelAspectRatio === other.pixelAspectRatio;
  }
}

function coveredBy({ min, max }: Rect2i): Range2d {
  return new Range2f(min, new Vec2d(1).add(max));
}

import { APERTURE_UNIT, type Camera, type FovDirection, Matrix4d, Vec4d } from '../gf/index.ts';

/** A camera in the terms of RenderMan's ScreenWindow and Projection. */
export class ScreenWindowParameters {
  /** Left, right, bottom and top. */
  readonly screenWindow: Vec4d;
  /** In degrees, along the fit direction. */
  readonly fieldOfView: number;
  /** From the world to a left-handed eye that looks down +Z. */
  readonly zFacingViewMatrix: Matrix4d;

  /** For a perspective camera, the screen window is 2 wide along `fitDirection`. */
  constructor(camera: Camera, fitDirection: FovDirection = 'horizontal') {
    const { min, max } = camera.getFilmback();
    const scale = camera.projection === 'perspective' ? 2 / (camera.getAperture(fitDirection) || 1) : APERTURE_UNIT;
    this.screenWindow = new Vec4d(min.x, max.x, min.y, max.y).scale(scale);
    this.fieldOfView = camera.getFieldOfView(fitDirection);
    this.zFacingViewMatrix = Matrix4d.fromScale([1, 1, -1]).multiply(camera.transform).getInverse();
  }
}

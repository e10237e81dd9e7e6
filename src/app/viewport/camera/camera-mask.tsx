import { useViewportSettings } from '../settings.ts';
import { useViewport } from '../store.ts';
import { stageCameraOf } from './active-camera.ts';

const MASK_OPACITY = { none: 0, partial: 0.45, full: 1 };
const TICKS = [1, 2, 3, 4, 5].map((tick) => tick / 6);

/** Five ticks on each edge of the unit square. A negative length points outwards. */
function reticles(length: number, aspect: number): string {
  const across = length / aspect;
  return TICKS.map((at) => `M${at} 0v${length}M${at} 1v${-length}M0 ${at}h${across}M1 ${at}h${-across}`).join('');
}

/** Marks the camera's gate: a mask outside it, its outline, and reticles. A free camera has one if its shape is locked. */
export function CameraMask() {
  const settings = useViewportSettings();
  const viewAspect = useViewport((state) => state.aspect);
  const aspect = useViewport((state) => {
    const camera = stageCameraOf(state);
    return camera ? camera.horizontalAperture / camera.verticalAperture : settings.lockedAspect;
  });
  if (!(aspect > 0 && Number.isFinite(aspect))) return null;
  const [width, height] = [Math.max(1, viewAspect / aspect), Math.max(1, aspect / viewAspect)];
  const [left, top] = [(1 - width) / 2, (1 - height) / 2];
  return (
    <svg className="camera-mask" viewBox={`${left} ${top} ${width} ${height}`} preserveAspectRatio="none" aria-hidden>
      <path
        d={`M${left} ${top}h${width}v${height}h${-width}zM0 0v1h1V0z`}
        fill={settings.maskColor}
        fillOpacity={MASK_OPACITY[settings.maskMode]}
      />
      {settings.cameraFrame && <path d="M0 0h1v1H0z" fill="none" stroke="#d2661a" />}
      {settings.reticlesInside && <path d={reticles(0.025, aspect)} stroke={settings.reticleColor} />}
      {settings.reticlesOutside && <path d={reticles(-0.025, aspect)} stroke={settings.reticleColor} />}
    </svg>
  );
}

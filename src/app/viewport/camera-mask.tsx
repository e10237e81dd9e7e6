import { useCamera, useViewport, useViewportSettings, useWorkbench } from '../workbench/index.ts';

const MASK_OPACITY = { none: 0, partial: 0.45, full: 1 };
const TICKS = [1, 2, 3, 4, 5].map((tick) => tick / 6);

/** Five ticks on each edge of the unit square. A negative length points outwards. */
function reticles(length: number, aspect: number): string {
  const across = length / aspect;
  return TICKS.map((at) => `M${at} 0v${length}M${at} 1v${-length}M0 ${at}h${across}M1 ${at}h${-across}`).join('');
}

/**
 * Marks the camera's gate: a mask outside it, its outline, and reticles. A free camera has one if its shape is locked.
 * While the size of a picture is chosen, it marks the picture's frame.
 */
export function CameraMask() {
  const { camera } = useWorkbench().viewport;
  const chosen = useViewportSettings();
  const viewAspect = useViewport((state) => state.aspect);
  const previewAspect = useViewport((state) => state.previewAspect);
  useCamera((state) => state.cameraPath);
  const aspect = useViewport(() => previewAspect ?? camera.gateAspect);
  if (!aspect) return null;
  const settings = previewAspect ? { ...chosen, maskMode: 'partial' as const, cameraFrame: true } : chosen;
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

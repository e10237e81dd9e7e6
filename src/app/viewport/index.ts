export { cameraToLink, frameSelection, lookThrough, setCameraFromLink } from './camera/actions.ts';
export { IS_RENDERING, viewportApi } from './current-view.ts';
export { useBoundsOptions } from './selection-display.ts';
export { useViewportSettings } from './settings.ts';
export { useViewport } from './store.ts';
export { Viewport } from './viewport.tsx';

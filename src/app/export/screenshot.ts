import { encodeImage } from '../../render/index.ts';
import type { PictureOptions, Viewport } from '../../viewer/index.ts';
import { createSettings } from '../settings/create-settings.ts';
import { download, showStatus } from '../ui/index.ts';

/** A side of 0 follows what the viewport shows. */
export const useImageSettings = createSettings<Required<PictureOptions>>('image', {
  width: 0,
  height: 0,
  background: true,
});

/** The user may scrub while the frame is drawn and encoded, so it tells its own time. */
async function framePng(viewport: Viewport): Promise<{ png: Blob; time: number }> {
  const { timeline } = viewport.session;
  timeline.setPlaying(false);
  const { time, ...capture } = await viewport.capture(useImageSettings.getState());
  return { png: new Blob([await encodeImage(capture, 'png')], { type: 'image/png' }), time };
}

export async function saveScreenshot(viewport: Viewport): Promise<void> {
  const { png, time } = await framePng(viewport);
  const { stem, timeline } = viewport.session;
  download(`${stem}${timeline.canPlay || time !== 0 ? `.${time}` : ''}.png`, png);
}

export async function copyScreenshot(viewport: Viewport): Promise<void> {
  if (!navigator.clipboard) throw new Error('Copying needs a page served over HTTPS or from localhost.');
  // The item is made at once, while the click still gives leave to write.
  await navigator.clipboard.write([new ClipboardItem({ 'image/png': framePng(viewport).then(({ png }) => png) })]);
  showStatus('Copied the image');
}

import { encodeImage } from '../../render/index.ts';
import { useSession } from '../session/index.ts';
import { createSettings } from '../settings/create-settings.ts';
import { canPlay, setPlaying, useTime } from '../timeline/store.ts';
import { download, showStatus } from '../ui/index.ts';
import { captureFrame, type FrameOptions } from '../viewport/current-view.ts';

/** A side of 0 follows the viewport. */
export const useImageSettings = createSettings<Required<FrameOptions>>('image', {
  width: 0,
  height: 0,
  background: true,
});

/** The stage's file name without its extension. */
export const stageName = () => useSession.getState().name.replace(/\.[^.]*$/, '') || 'stage';

async function framePng(): Promise<Blob> {
  setPlaying(false);
  const capture = await captureFrame(useImageSettings.getState());
  return new Blob([await encodeImage(capture, 'png')], { type: 'image/png' });
}

export async function saveScreenshot(): Promise<void> {
  const png = await framePng();
  download(`${stageName()}${canPlay() ? `.${useTime.getState().time}` : ''}.png`, png);
}

export async function copyScreenshot(): Promise<void> {
  if (!navigator.clipboard) throw new Error('Copying needs a page served over HTTPS or from localhost.');
  // The item is made at once, while the click still gives leave to write.
  await navigator.clipboard.write([new ClipboardItem({ 'image/png': framePng() })]);
  showStatus('Copied the image');
}

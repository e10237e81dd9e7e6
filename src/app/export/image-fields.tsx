import { useEffect } from 'react';
import { Checkbox, Field, showError, TextInput } from '../ui/index.ts';
import { useViewport, useWorkbench } from '../workbench/index.ts';
import { useImageSettings } from './screenshot.ts';

/** The largest texture that every GPU of ours can draw to. */
const LARGEST_SIDE = 8192;

export function usePictureSize() {
  useViewport((state) => state.aspect);
  return useWorkbench().viewport.pictureSize(useImageSettings());
}

/** Has the viewport show the picture's frame, for as long as any fields are mounted. */
function useFramePreview(aspect: number) {
  const { viewport } = useWorkbench();
  const shown = useViewport((state) => state.previewAspect);
  useEffect(() => {
    if (shown !== aspect) viewport.setState({ previewAspect: aspect });
  }, [viewport, shown, aspect]);
  useEffect(() => () => viewport.setState({ previewAspect: undefined }), [viewport]);
}

function setSide(side: 'width' | 'height', text: string) {
  const pixels = Number(text.trim().replace(/^auto$|\s*px$/i, ''));
  if (pixels >= 0) useImageSettings.setState({ [side]: Math.min(Math.round(pixels), LARGEST_SIDE) });
  else showError(`"${text}" is not a size. Write a number of pixels, or nothing for Auto.`);
}

/** The size and background of saved frames. An empty side follows what the viewport shows. */
export function ImageFields() {
  const settings = useImageSettings();
  const size = usePictureSize();
  useFramePreview(size.width / size.height);
  const sideField = (side: 'width' | 'height', label: string) => (
    <Field label={label}>
      <TextInput
        inputMode="numeric"
        value={settings[side] ? String(settings[side]) : ''}
        placeholder={`Auto (${size[side]})`}
        onChange={(text) => setSide(side, text)}
      />
    </Field>
  );
  return (
    <>
      {sideField('width', 'Width')}
      {sideField('height', 'Height')}
      <Checkbox
        label="Background"
        checked={settings.background}
        onChange={(background) => useImageSettings.setState({ background })}
      />
    </>
  );
}

import { Checkbox, Field, TextInput } from '../ui/index.ts';
import { frameSizeOf } from '../viewport/current-view.ts';
import { useImageSettings } from './screenshot.ts';

/** The largest texture that every GPU of ours can draw to. */
const LARGEST_SIDE = 8192;

/** The size and background of saved frames. An empty side follows the viewport. */
export function ImageFields() {
  const settings = useImageSettings();
  const size = frameSizeOf(settings);
  const sideField = (side: 'width' | 'height', label: string) => (
    <Field label={label}>
      <TextInput
        inputMode="numeric"
        value={settings[side] ? String(settings[side]) : ''}
        placeholder={`Auto (${size[side]})`}
        onChange={(text) =>
          useImageSettings.setState({ [side]: Math.min(Math.max(Number.parseInt(text, 10) || 0, 0), LARGEST_SIDE) })
        }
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

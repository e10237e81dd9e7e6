/** Samples around the light's axis, and from the axis to its back. */
export const IES_COLUMNS = 64;
export const IES_ROWS = 91;

export interface IesProfile {
  /** In candela. Row 0 is along the light's -Z, and column 0 toward its +X. The last of each closes the range. */
  intensities: Float32Array;
  /** Over all directions. */
  mean: number;
}

const HEADER_NUMBERS = 13;

/** Interpolates what `valueAt` gives for the two listed angles about `angle`. */
function interpolate(angles: number[], angle: number, valueAt: (index: number) => number): number {
  const next = angles.findIndex((listed) => listed >= angle);
  if (next <= 0) return valueAt(next === 0 ? 0 : angles.length - 1);
  const share = (angle - angles[next - 1]) / (angles[next] - angles[next - 1]);
  return valueAt(next - 1) * (1 - share) + valueAt(next) * share;
}

/** A file lists only the angles that its symmetry does not repeat. */
function foldAzimuth(azimuth: number, first: number, last: number): number {
  const half = azimuth > 180 ? 360 - azimuth : azimuth;
  if (first === 90 && last === 270) return azimuth < 90 ? 180 - azimuth : azimuth > 270 ? 540 - azimuth : azimuth;
  if (last === 90) return half > 90 ? 180 - half : half;
  return last === 180 ? half : azimuth;
}

/** Reads an IES LM-63 file of photometric type C. */
export function parseIes(text: string): IesProfile {
  const tilt = /^\s*TILT\s*=\s*(\S*).*/im.exec(text);
  if (!tilt) throw new Error('it is not an IES file, since it has no TILT line');
  const numbers = text
    .slice(tilt.index + tilt[0].length)
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  if (tilt[1].toUpperCase() === 'INCLUDE') numbers.splice(0, 2 + 2 * numbers[1]);
  const [, , multiplier, polarCount, azimuthCount, type] = numbers.splice(0, HEADER_NUMBERS);
  const needed = polarCount + azimuthCount + polarCount * azimuthCount;
  if (
    !(polarCount >= 1 && azimuthCount >= 1 && numbers.length >= needed) ||
    ![multiplier, ...numbers.slice(0, needed)].every(Number.isFinite)
  ) {
    throw new Error('its table is damaged or cut off');
  }
  if (type !== 1) throw new Error('only photometric type C is supported');
  const [polars, azimuths] = [numbers.splice(0, polarCount), numbers.splice(0, azimuthCount)];
  const intensities = new Float32Array(IES_COLUMNS * IES_ROWS);
  let [sum, weights] = [0, 0];
  for (let at = 0; at < intensities.length; at++) {
    const polar = (Math.floor(at / IES_COLUMNS) * 180) / (IES_ROWS - 1);
    const azimuth = foldAzimuth(
      ((at % IES_COLUMNS) * 360) / (IES_COLUMNS - 1),
      azimuths[0],
      azimuths[azimuthCount - 1],
    );
    if (polar >= polars[0] && polar <= polars[polarCount - 1]) {
      intensities[at] =
        multiplier *
        interpolate(azimuths, azimuth, (plane) =>
          interpolate(polars, polar, (index) => numbers[plane * polarCount + index]),
        );
    }
    const weight = Math.sin((polar * Math.PI) / 180);
    [sum, weights] = [sum + weight * intensities[at], weights + weight];
  }
  return { intensities, mean: sum / weights };
}

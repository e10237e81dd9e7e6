import { describe, expect, test } from 'vitest';
import { halfToFloat } from '../../../usd/gf/index.ts';
import { createFloatPixmap } from '../images/shared/pixmap.ts';
import { toLatLong } from './dome-formats.ts';
import { reflectanceTable } from './ggx.ts';
import { directionAt, paintLatLong } from './lat-long.ts';
import { prefilterDome } from './prefilter.ts';

const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

test('a lat-long map has +Z in the middle, +X at a quarter and +Y on top', () => {
  expect([...directionAt(0.5, 0.5), ...directionAt(0.25, 0.5), ...directionAt(0, 0)]).toEqual(
    near([0, 0, 1, 1, 0, 0, 0, 1, 0]),
  );
});

describe('a sky whose colour is its direction comes out the same in every format', () => {
  /** `directionOf` takes a place from -1 to 1, with y up. */
  function draw(width, height, directionOf) {
    const map = createFloatPixmap(width, height);
    for (let pixel = 0; pixel < width * height; pixel++) {
      const direction = directionOf(
        (2 * ((pixel % width) + 0.5)) / width - 1,
        1 - (2 * (Math.floor(pixel / width) + 0.5)) / height,
      );
      if (direction)
        map.data.set(
          direction.map((value) => value / Math.hypot(...direction)),
          pixel * 4,
        );
    }
    return map;
  }
  const round = (angleAt) => (x, y) => {
    const radius = Math.hypot(x, y);
    const sine = Math.sin(angleAt(radius)) / radius;
    return radius > 1 ? undefined : [x * sine, y * sine, Math.cos(angleAt(radius))];
  };
  const cross = (x, y) => {
    const [column, row] = [Math.floor((x + 1) * 1.5), Math.floor((1 - y) * 2)];
    const [s, t] = [(x + 1) * 3 - 2 * column - 1, 1 - ((1 - y) * 4 - 2 * row)];
    return {
      '1,0': [s, 1, -t],
      '0,1': [-1, t, s],
      '1,1': [s, t, 1],
      '2,1': [1, t, -s],
      '1,2': [s, -1, t],
      '1,3': [s, -t, -1],
    }[`${column},${row}`];
  };
  const ball = draw(
    128,
    128,
    round((radius) => 2 * Math.asin(radius)),
  );

  test.each([
    ['mirroredBall', ball],
    [
      'angular',
      draw(
        128,
        128,
        round((radius) => Math.PI * radius),
      ),
    ],
    ['cubeMapVerticalCross', draw(96, 128, cross)],
    ['automatic', ball],
    ['automatic', draw(96, 128, cross)],
    ['automatic', paintLatLong(64, (direction, data, at) => data.set(direction, at))],
  ])('%s', (format, map) => {
    const { width, data } = toLatLong(map, format);
    const expected = paintLatLong(width, (direction, out, at) => out.set(direction, at)).data;
    const meanError = data.reduce((sum, value, index) => sum + Math.abs(value - expected[index]), 0) / data.length;
    expect(meanError).toBeLessThan(0.005);
  });
});

describe('prefiltering', () => {
  const redAt = ({ width, height, data }, u, v) =>
    halfToFloat(data[(Math.floor(v * height) * width + Math.floor(u * width)) * 4]);

  test('keeps a white sky white at every roughness', () => {
    const dome = prefilterDome(paintLatLong(32, (_, data, at) => data.fill(1, at, at + 3)));
    expect([dome.irradiance, ...dome.levels].map((level) => redAt(level, 0.3, 0.3))).toEqual(near([1, 1, 1, 1, 1, 1]));
  });

  test('gives the irradiance of a sky that is lit on the side of +X', () => {
    const { irradiance, levels } = prefilterDome(
      paintLatLong(64, ([x], data, at) => data.fill(Number(x > 0), at, at + 3)),
    );
    expect([0.25, 0.5, 0.75].map((u) => redAt(irradiance, u, 0.5))).toEqual(near([1, 0.5, 0], 1));
    expect(redAt(levels[2], 0.25, 0.5)).toBeGreaterThan(0.85);
    expect(redAt(levels[2], 0.75, 0.5)).toBeLessThan(0.15);
  });

  test('does not let one bad pixel spoil the map', () => {
    const map = paintLatLong(32, (_, data, at) => data.fill(1, at, at + 3));
    map.data[0] = Number.POSITIVE_INFINITY;
    expect(redAt(prefilterDome(map).irradiance, 0, 0)).toBeCloseTo(1, 1);
  });
});

test('a smooth surface reflects F0 head on, and nearly everything at a grazing angle', () => {
  const table = reflectanceTable(32);
  expect([...table.subarray(31 * 4, 31 * 4 + 2)]).toEqual(near([1, 0], 1));
  expect(table[1]).toBeGreaterThan(0.85);
});

import { expect, test } from 'vitest';
import { stageFrom } from '../../stage/testing/stage-from.ts';
import { computeRenderSpec, getStageRenderSettings } from '../index.ts';

test('a product takes from the settings what it does not author', () => {
  const stage = stageFrom(`(renderSettingsPrimPath = "/Settings")
  def RenderSettings "Settings" {
    rel camera = </Camera>
    rel products = [</Product>, </Missing>]
    uniform int2 resolution = (640, 480)
    uniform float pixelAspectRatio = 2
  }
  def RenderProduct "Product" {
    uniform int2 resolution = (64, 48)
    token productName = "beauty.png"
    rel orderedVars = </Color>
  }
  def RenderVar "Color" { uniform string sourceName = "Ci"\n}`);
  const spec = computeRenderSpec(getStageRenderSettings(stage));
  expect(spec).toMatchObject({
    resolution: [640, 480],
    includedPurposes: ['default', 'render'],
    products: [
      { resolution: [64, 48], pixelAspectRatio: 2, productName: 'beauty.png', renderVars: [{ sourceName: 'Ci' }] },
    ],
  });
  expect(`${spec.products[0].camera}`).toBe('/Camera');
});

import { encode } from 'fast-png';
import { test as base, expect, Picture, usda } from '../support/index.ts';

export { expect };

/** It sees from -2 to 2 in x and y, from so far that its light falls evenly. */
const CAMERA = `def Camera "main_cam" {
  token projection = "orthographic"
  float horizontalAperture = 40
  float verticalAperture = 40
  double3 xformOp:translate = (0, 0, 1000)
  uniform token[] xformOpOrder = ["xformOp:translate"]
}`;

export const scene = (body, metadata) => usda(body.includes('def Camera') ? body : `${body}\n${CAMERA}`, metadata);

/** A square that faces the camera, with `st` from 0 to 1 and 1 unit wide unless `size` says otherwise. */
export const quad = (
  name,
  [x, y, z = 0],
  body = '',
  size = 1,
) => `def Mesh "${name}" (apiSchemas = ["MaterialBindingAPI"]) {
  uniform token subdivisionScheme = "none"
  int[] faceVertexCounts = [4]
  int[] faceVertexIndices = [0, 1, 2, 3]
  point3f[] points = [(-0.5, -0.5, 0), (0.5, -0.5, 0), (0.5, 0.5, 0), (-0.5, 0.5, 0)]
  texCoord2f[] primvars:st = [(0, 0), (1, 0), (1, 1), (0, 1)] (interpolation = "vertex")
  double3 xformOp:translate = (${x}, ${y}, ${z})
  float3 xformOp:scale = (${size}, ${size}, ${size})
  uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:scale"]
  ${body}
}`;

export const at = (x, y, z) =>
  `double3 xformOp:translate = (${x}, ${y}, ${z})\nuniform token[] xformOpOrder = ["xformOp:translate"]`;

/** The inputs of a white surface that has no highlight head on. */
export const MATTE =
  'color3f inputs:diffuseColor = (1, 1, 1)\nint inputs:useSpecularWorkflow = 1\nfloat inputs:roughness = 1';

export const color = (rgb) => `color3f[] primvars:displayColor = [(${rgb})]`;

/** A preview surface for the body of the top-level prim `owner`. In `inputs`, `<map.` names its texture. */
export const material = (owner, inputs, texture = '', transform = '') =>
  `rel material:binding = </${owner}/M>
  def Material "M" {
    token outputs:surface.connect = </${owner}/M/surface.outputs:surface>
    def Shader "surface" {
      uniform token info:id = "UsdPreviewSurface"
      ${inputs.replaceAll('<map.', `</${owner}/M/map.`)}
      token outputs:surface
    }
    def Shader "map" {
      uniform token info:id = "UsdUVTexture"
      float2 inputs:st.connect = </${owner}/M/place.outputs:result>
      ${texture}
      float3 outputs:rgb
      float outputs:a
    }
    def Shader "place" {
      uniform token info:id = "UsdTransform2d"
      float2 inputs:in.connect = </${owner}/M/st.outputs:result>
      ${transform}
      float2 outputs:result
    }
    def Shader "st" {
      uniform token info:id = "UsdPrimvarReader_float2"
      string inputs:varname = "st"
      float2 outputs:result
    }
  }`;

export const png = (width, ...pixels) =>
  encode({ width, height: pixels.length / width, channels: pixels[0].length, data: Uint8Array.from(pixels.flat()) });

/** Matches a pixel with these linear values, to within a few steps of sRGB. */
export const linear = (red, green, blue, alpha = 1) =>
  [...[red, green, blue].map((x) => (x < 0.0031308 ? 12.92 * x : 1.055 * x ** (1 / 2.4) - 0.055)), alpha].map((value) =>
    expect.closeTo(value * 255, -0.8),
  );

export const CLEAR = [0, 0, 0, 0];

/** The page that `record` drives, kept open from test to test because starting it takes longer than they do. */
class Easel {
  constructor(page, site, backend) {
    Object.assign(this, { page, site, backend });
  }

  async open(body, files = {}, job = {}) {
    this.url = this.site.publish({ 'scene.usda': scene(body), ...files });
    const defaults = {
      source: { url: this.url },
      open: {},
      imaging: {},
      display: {},
      backend: this.backend,
      imageWidth: 64,
    };
    await this.page.evaluate((job) => window.recorder.open(job), { ...defaults, ...job });
  }

  /** `spot(x, y)` of the result is the pixel at that place in the world. */
  async picture(settings = {}, { time = 0, ...capture } = {}) {
    const { width, height, base64 } = await this.page.evaluate(
      async ([settings, time, capture]) => {
        const { recording } = window.recorder;
        const shot = await recording.seek(time);
        const image = await recording.delegate.capture({
          ...shot,
          ...capture,
          settings: { ...recording.settings, ...settings },
        });
        return { width: image.width, height: image.height, base64: new Uint8Array(image.pixels.buffer).toBase64() };
      },
      [settings, time, capture],
    );
    const picture = new Picture(encode({ width, height, data: Buffer.from(base64, 'base64') }, { zlib: { level: 0 } }));
    return Object.assign(picture, { spot: (x, y) => picture.at(0.5 + x / 4, 0.5 - y / 4) });
  }

  /** Runs a function of the recording in the page. */
  async run(action, argument) {
    return (await this.page.evaluateHandle(() => window.recorder.recording)).evaluate(action, argument);
  }

  problems() {
    return this.run((recording) => recording.takeProblems());
  }
}

export const test = base.extend({
  easelPage: [
    async ({ browser, site }, use) => {
      const page = await browser.newPage();
      await page.goto(`${site.viewerUrl}src/record/index.html`);
      await use(page);
      await page.close();
    },
    { scope: 'worker' },
  ],
  /** Any complaint of three or of the GPU fails the test. */
  easel: async ({ easelPage: page, site }, use, { project }) => {
    const complaints = [];
    const listen = (message) =>
      /THREE|WebGPU|GL_INVALID|WGSL|Invalid/.test(message.text()) && complaints.push(message.text());
    page.on('console', listen);
    await use(new Easel(page, site, project.name));
    page.off('console', listen);
    expect(complaints).toEqual([]);
  },
});

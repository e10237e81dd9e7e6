import { isGreen, isRed } from '../support/index.ts';
import { CLEAR, color, expect, linear, material, png, quad, test } from './easel.ts';

const INSTANCER = `def PointInstancer "row" {
  rel prototypes = </row/tile>
  int[] protoIndices = [0, 0, 0]
  point3f[] positions = [(-1.25, -1, 0), (0, -1, 0), (1.25, -1, 3)]
  float3[] scales = [(1, 1, 1), (-1, 1, 1), (1, 1, 1)]
  ${quad('tile', [0, 0], color([0, 1, 0]))}
}`;

const TILES = `${quad('red', [-1, 1], color([1, 0, 0]))}\n${quad('away', [1, 1], color([1, 0, 0]), -1)}\n${INSTANCER}`;

const ANIMATED = `${quad('still', [-1.5, 1.5], color([1, 1, 1]))}
  ${quad(
    'fading',
    [1.5, 1.5],
    material(
      'fading',
      'float inputs:opacity.timeSamples = { 0: 1, 2: 0.2 }\ncolor3f inputs:diffuseColor.connect = <map.outputs:rgb>',
      'asset inputs:file.timeSamples = { 0: @a.png@, 2: @b.png@ }',
    ),
  )}
  ${quad('blinking', [0, 1.5], 'token visibility.timeSamples = { 0: "inherited", 1: "invisible", 2: "inherited" }\ncolor3f[] primvars:displayColor.timeSamples = { 0: [(1, 0, 0)], 2: [(0, 0, 1)] }')}
  def Mesh "growing" {
    int[] faceVertexCounts.timeSamples = { 0: [3], 2: [4] }
    int[] faceVertexIndices.timeSamples = { 0: [0, 1, 2], 2: [0, 1, 2, 3] }
    point3f[] points.timeSamples = { 0: [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)], 2: [(-1, 0, 0), (2, 0, 0), (1, 0.5, 1), (0, 0.5, 0)] }
  }
  def PointInstancer "crowd" {
    rel prototypes = </crowd/tile>
    int[] protoIndices.timeSamples = { 0: [0], 1: [0, 0, 0], 2: [0, 0] }
    point3f[] positions.timeSamples = { 0: [(0, -1, 0)], 1: [(-1, -1, 0), (0, -1.5, 0), (1, -1, 0)], 2: [(-1.5, -1, 0), (1.5, -1.5, 0)] }
    ${quad('tile', [0, 0])}
  }
  def DistantLight "sun" {
    float inputs:intensity.timeSamples = { 0: 0, 2: 20000 }
  }`;

test('scrubbing to a time gives the picture of opening it there @gpu', async ({ easel }) => {
  const files = { 'a.png': png(2, ...Array(4).fill([255, 0, 0])), 'b.png': png(2, ...Array(4).fill([0, 255, 0])) };
  await easel.open(ANIMATED, files);
  const scrubbed = new Map();
  for (const time of [1, 0, 2, 1, 2, 0]) scrubbed.set(time, await easel.picture({}, { time }));
  expect(scrubbed.get(0).differenceFrom(scrubbed.get(2))).toBeGreaterThan(0.2);
  for (const [time, picture] of scrubbed) {
    await easel.open(ANIMATED, files);
    expect((await easel.picture({}, { time })).differenceFrom(picture), `time ${time}`).toBe(0);
  }
});

test('a delegate that does without batching gets the same picture, in a draw for each shape', async ({ easel }) => {
  const balls = [0.2, 0.3, 0.4].map((radius, i) => `def Sphere "ball${i}" {\ndouble radius = ${radius}\n}`);
  await easel.open([INSTANCER, ...balls].join('\n'));
  const [merged, apart] = await easel.run(async (recording) => {
    const shot = await recording.seek(0);
    const { settings, view, renderer } = recording;
    const unbatched = view.plugin.createDelegate(renderer, {});
    await view.client.openScene({ batching: false }).update(0, {}, (delta) => unbatched.apply(delta));
    const results = [];
    for (const delegate of [view.delegate, unbatched]) {
      const { pixels } = await delegate.capture({ ...shot, settings });
      delegate.draw(shot.view, settings);
      results.push({ draws: delegate.statistics.drawCalls, pixels: [...pixels] });
    }
    unbatched.dispose();
    return results;
  });
  expect([merged.draws, apart.draws]).toEqual([2, 4]);
  expect(merged.pixels.some(Boolean)).toBe(true);
  expect(apart.pixels).toEqual(merged.pixels);
});

test('a scene far from the origin looks as it does there, and moving the camera uploads nothing @gpu', async ({
  easel,
}) => {
  const far = (offset) => `def Xform "world" {
    double3 xformOp:translate = (${offset}, ${offset}, ${offset})
    float xformOp:rotateZ = 20
    uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:rotateZ"]
    ${quad('speck', [0, 0], color([1, 0, 0]), 0.02)}
    def Camera "main_cam" {
      float2 clippingRange = (0.001, 1000000)
      double3 xformOp:translate.timeSamples = { 0: (0, 0, 0.1), 1: (0.003, 0.001, 0.11) }
      float xformOp:rotateZ = 10
      uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:rotateZ"]
    }
  }`;
  await easel.open(far(0));
  const near = await easel.picture({}, { time: 1 });
  await easel.open(far(1000000.3));
  await easel.picture();
  const uploaded = () => easel.run(({ delegate }) => delegate.statistics.bytesUploaded);
  const before = await uploaded();
  expect((await easel.picture({}, { time: 1 })).differenceFrom(near)).toBeLessThan(0.002);
  expect([near.share(isRed) > 0.2, before > 0, await uploaded()]).toEqual([true, true, before]);
});

test('picks find the prim and the instance, and only they are highlighted @gpu', async ({ easel }) => {
  await easel.open(TILES);
  const hits = await easel.run(async (recording) => {
    const { view } = await recording.seek(0);
    const { delegate, settings } = recording;
    const { scene } = recording.view;
    delegate.draw(view, settings, [{ points: [-2, 0, 0, 2, 0, 0], color: [1, 1, 1, 1], pickKey: 'guide' }]);
    const hits = await Promise.all(
      [
        [0.25, 0.25],
        [0.8125, 0.75],
        [0.3, 0.51],
        [0.5, 0.1],
      ].map((place) => delegate.pick(...place)),
    );
    delegate.setHighlight(await scene.ask((host) => host.highlight([{ path: '/row', instanceIndices: [1] }])));
    return Promise.all(
      hits.map(async (hit) => hit && { ...hit, prim: hit.id && (await scene.ask((host) => host.resolvePick(hit.id))) }),
    );
  });
  expect(hits).toMatchObject([
    { prim: { path: '/red' }, point: [-1, 1, 0].map((value) => expect.closeTo(value, 1)) },
    { prim: { instances: [{ path: '/row', index: 2 }] }, depth: expect.closeTo(997) },
    { pickKey: 'guide' },
    undefined,
  ]);
  const picture = await easel.picture({
    highlight: [1, 0, 0, 0.5],
    defaultMaterialSpecular: 0,
    defaultMaterialAmbient: 0,
  });
  expect([-1.25, 0, 1.25].map((x) => picture.spot(x, -1))).toEqual([
    linear(0, 1, 0),
    linear(0.5, 0.5, 0),
    linear(0, 1, 0),
  ]);
});

test('shading modes, culling, clipping and the data window @gpu', async ({ easel }) => {
  await easel.open(TILES.replace('(-1, -1, -1)', '(1, 1, -1)'));
  const covered = (picture) => picture.share((pixel) => pixel[3] > 0);
  const shaded = await easel.picture();
  expect([isRed(shaded.spot(-1, 1)), shaded.spot(1, 1), isGreen(shaded.spot(0, -1))]).toEqual([
    true,
    linear(0.004, 0.004, 0.004),
    true,
  ]);
  const culled = await easel.picture({ cullBackfaces: true });
  expect([culled.spot(1, 1), isGreen(culled.spot(0, -1))]).toEqual([CLEAR, true]);

  const wire = await easel.picture({ shading: 'wireframe' });
  expect([wire.spot(-1, 1), covered(wire) > 0.05]).toEqual([CLEAR, true]);
  expect(covered(await easel.picture({ shading: 'points' }))).toBeCloseTo((20 * 14) / 64 ** 2, 1);
  expect((await easel.picture({ shading: 'geomOnly' })).spot(1, 1)).toEqual(linear(1, 0, 0));

  const view = await easel.run(async (recording) => {
    const { viewMatrix, projectionMatrix } = (await recording.seek(0)).view;
    return { viewMatrix: [...viewMatrix], projectionMatrix: [...projectionMatrix] };
  });
  const dataWindow = { x: 0, y: 0.5, width: 1, height: 0.5 };
  const cut = await easel.picture(
    { background: [0, 0, 0.5] },
    { view: { ...view, dataWindow, clippingPlanes: [[-1, 0, 0, 0.6]] } },
  );
  expect([cut.spot(-1, 1), isGreen(cut.spot(0, -1)), cut.spot(1.25, -1)]).toEqual([
    linear(0, 0, 0.5),
    true,
    linear(0, 0, 0.5),
  ]);
});

test("a pixel is sampled in OpenGL's pattern on both back ends @gpu", async ({ easel }) => {
  const pixel = 1 / 16;
  // The corner covers a half by a quarter of its pixel, where the pattern has a sample and its mirror image has none.
  await easel.open(quad('corner', [pixel / 2 - 0.5, pixel / 4 - 0.5]));
  expect((await easel.picture()).spot(pixel / 2, pixel / 2)[3]).toBe(64);
});

test('a capture in tiles has no seams, and overlays are dashed @gpu', async ({ easel }) => {
  await easel.open(TILES);
  const overlays = [{ points: [-2, 0.1, 0, 2, 0.1, 0], color: [0, 0, 1, 1], dashed: true }];
  const picture = await easel.picture({}, { width: 2101, height: 20, overlays });
  const rowShare = (row, passes) =>
    picture.share((pixel, index) => Math.floor(index / 2101) === row && passes(pixel)) * 20;
  expect(rowShare(15, isGreen)).toBeCloseTo(0.75);
  expect([-0.01, 0, 0.01].map((x) => picture.spot(x, -1)[3])).toEqual([255, 255, 255]);
  expect(rowShare(9, (pixel) => pixel[3] > 100)).toBeCloseTo(0.6, 1);
});

test('closing a stage frees what it held on the GPU @gpu', async ({ easel }) => {
  const files = { 'a.png': png(2, ...Array(4).fill([255, 0, 0])), 'b.png': png(1, [0, 255, 0]) };
  const memoryAfterClosing = async () => {
    await easel.open(ANIMATED, files);
    for (const time of [0, 2]) await easel.picture({}, { time });
    return easel.page.evaluate(async () => {
      window.recorder.recording.close();
      return { ...(await window.recorder.renderer).info.memory };
    });
  };
  await memoryAfterClosing();
  expect(await memoryAfterClosing()).toEqual(await memoryAfterClosing());
});

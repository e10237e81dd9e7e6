import { expect, isBlue, isGreen, isRed, test, usda } from './support/index.ts';
import { coloured, flatCamera, placed } from './support/scenes.ts';

const RED_CUBE = `def Cube "Box" { ${coloured('1, 0, 0')} }`;
const BACKGROUND = [75, 75, 75, 255];

const selection = (page) => page.evaluate(() => window.usdlens.selection);
const hud = (page) => page.getByRole('region', { name: 'HUD' });
const pose = async (page) => {
  const [x, y, z, distance, turn, tilt] = (await page.evaluate(() => window.usdlens.camera)).split(',').map(Number);
  return { center: [x, y, z], distance, turn, tilt };
};

/** Expects the picture to come to pass a test. */
const shows = (viewer, passes) => expect.poll(async () => passes(await viewer.picture())).toBe(true);

/** Does something, and expects the picture to change by at least this share of its pixels. */
async function changes(viewer, action, share = 0.0003) {
  const before = await viewer.picture();
  await action();
  await shows(viewer, (after) => after.differenceFrom(before) > share);
}

async function drag(viewer, dx, dy, button = 'left') {
  const [x, y] = await viewer.point(0.5, 0.5);
  await viewer.page.mouse.move(x, y);
  await viewer.page.mouse.down({ button });
  await viewer.page.mouse.move(x + dx, y + dy);
  await viewer.page.mouse.up({ button });
}

/** Opens a scene without the HUD and the gizmo, whose figures and colours would count as part of the picture. */
async function openBare(viewer, text, parameters) {
  await viewer.open(usda(text), parameters);
  await viewer.page.keyboard.press('Control+d');
  await viewer.page.evaluate(() => usdlens.run('axisGizmo'));
  await expect(hud(viewer.page)).toBeHidden();
  await expect(viewer.page.getByRole('region', { name: 'Tools' })).toBeVisible();
}

test('U44 U45 U46 U81 U82 U83: shading, complexity and purposes', async ({ page, viewer }) => {
  const guide = placed('Cube', 'Guide', '0, 2, 0', `${coloured('0, 1, 0')}\nuniform token purpose = "guide"`);
  await openBare(viewer, `def Sphere "Ball" { ${coloured('1, 0, 0')} }\n${guide}\n${flatCamera(6)}`, {
    complexity: 'low',
  });
  const solid = (await viewer.picture()).share(isRed);
  await page.keyboard.press('Control+0');
  await shows(viewer, (picture) => picture.share(isRed) < solid / 2);
  await page.keyboard.press('Control+6');
  await shows(viewer, (picture) => picture.share(([r, g]) => r === 255 && g === 0) > solid * 0.9);
  await changes(viewer, () => viewer.choose('Shading', 'Flat Shaded'));
  await changes(viewer, () => page.keyboard.press('Control+2'));
  await changes(viewer, () => page.keyboard.press('Control+='));
  await viewer.choose('Overlays', 'Purposes', 'Guide');
  await shows(viewer, (picture) => picture.share(isGreen) > 0.02);
});

test('U47 to U53: boxes, highlight, materials, lights, background and debug views', async ({ page, viewer }) => {
  const paint = `def Material "Paint" {
    token outputs:surface.connect = </Paint/Surface.outputs:surface>
    def Shader "Surface" { uniform token info:id = "UsdPreviewSurface"\ncolor3f inputs:diffuseColor = (0, 0, 1)\ntoken outputs:surface }
  }`;
  const ball = `def Sphere "Ball" (apiSchemas = ["MaterialBindingAPI"]) { ${coloured('1, 0, 0')}\nrel material:binding = </Paint> }`;
  await openBare(viewer, `${paint}\n${ball}\n${flatCamera(4)}`, { complexity: 'low' });
  const side = (picture) => picture.at(0.5, 0.65);
  await shows(viewer, (picture) => isBlue(side(picture)) && `${picture.at(0.02, 0.9)}` === `${BACKGROUND}`);
  await viewer.choose('Shading', 'Materials', 'Enable Scene Materials');
  await shows(viewer, (picture) => isRed(side(picture)));

  await viewer.click(0.5, 0.5);
  await shows(viewer, (picture) => side(picture)[1] > 150 && side(picture)[2] < 100);
  await viewer.choose('Overlays', 'Highlight Colour', 'Cyan');
  await shows(viewer, (picture) => side(picture)[2] > 150);
  await changes(viewer, () => page.keyboard.press('Control+b'));
  await viewer.choose('Overlays', 'Selection Highlight', 'Never');
  await viewer.choose('Shading', 'Lights', 'Default Camera Light');
  await shows(viewer, (picture) => side(picture)[0] < 30);

  await viewer.choose('Shading', 'Colour Management', 'Disabled');
  await shows(viewer, (picture) => picture.at(0.02, 0.9)[0] === 18);
  await viewer.choose('Overlays', 'Background', 'White');
  await shows(viewer, (picture) => picture.at(0.02, 0.9)[0] === 255);
  await viewer.choose('Shading', 'Debug View', 'Normal');
  await shows(viewer, (picture) => picture.at(0.5, 0.5)[2] > 200);
});

test('U54 U55 U56: pick modes, modifiers, the context menu and rollover', async ({ page, viewer }) => {
  await viewer.open(
    usda(`class "Kit" { def Cube "Part" {}\n}
    def Xform "Room" (kind = "component") {
      ${placed('Xform', 'Copy', '0, 3, 0', '', 'instanceable = true\nreferences = </Kit>')}
      def PointInstancer "Crowd" {
        rel prototypes = </Room/Crowd/Unit>
        int[] protoIndices = [0, 0]
        point3f[] positions = [(0, 0, 0), (0, -3, 0)]
        def Cube "Unit" {}
      }
    }
    ${flatCamera(10)}`),
  );
  const top = (await viewer.surface.boundingBox()).width < (await viewer.surface.boundingBox()).height ? 0.24 : 0.2;
  const picks = async (y, paths, modifier) => {
    if (modifier) await page.keyboard.down(modifier);
    await viewer.click(0.5, y);
    if (modifier) await page.keyboard.up(modifier);
    await expect.poll(() => selection(page)).toEqual(paths);
  };
  await picks(top, ['/Room/Copy']);
  await picks(0.5, ['/Room/Copy', '/Room/Crowd'], 'Shift');
  await picks(top, ['/Room/Crowd'], 'Control');
  await viewer.choose('Overlays', 'Pick Mode', 'Prototypes');
  await picks(top, ['/Room/Copy/Part']);
  await viewer.choose('Overlays', 'Pick Mode', 'Models');
  await picks(0.5, ['/Room']);
  await viewer.choose('Overlays', 'Pick Mode', 'Instances');
  await picks(1 - top, ['/Room/Crowd']);
  const isYellow = ([r, , b]) => r > b + 40;
  await shows(viewer, (picture) => isYellow(picture.at(0.48, 1 - top)) && !isYellow(picture.at(0.48, 0.52)));
  await viewer.click(0.1, 0.5);
  await expect.poll(() => selection(page)).not.toContain('/Room/Crowd');

  await page.keyboard.press('Shift+I');
  await page.mouse.move(...(await viewer.point(0.5, top)));
  await expect(page.getByRole('tooltip')).toContainText('/Room/Copy/Part');
  await viewer.click(0.5, top, { button: 'right' });
  await expect(page.getByRole('menuitem', { name: /Copy Prim Path/ })).toBeVisible();
});

test('U57 U58 U59 U85: the HUD', async ({ page, viewer }) => {
  await viewer.open(
    usda(
      'def Mesh "Quad" { int[] faceVertexCounts = [4]\nint[] faceVertexIndices = [0, 1, 2, 3]\npoint3f[] points = [(0,0,0), (1,0,0), (1,1,0), (0,1,0)] }',
    ),
    { complexity: 'low' },
  );
  await expect(hud(page)).toContainText(/Render[\d.]+ ms.*ComplexityLow.*CameraFree/);
  await viewer.choose('Overlays', 'HUD', 'Subtree Info');
  await expect(hud(page)).toContainText(/Faces1/);
  await viewer.choose('Overlays', 'HUD', 'GPU Stats');
  await expect(hud(page)).toContainText(/Draw calls\d+Triangles\d+/);
  await page.keyboard.press('c');
  await expect(hud(page)).toContainText('Free AutoClip');
});

test('U61 to U66, U75: the free camera, framing and stage cameras', async ({ page, viewer }) => {
  await viewer.open(
    usda(`${RED_CUBE}\n${placed('Cube', 'Far', '10, 0, 0', coloured('0, 0, 1'))}\n${flatCamera(4, 'shot')}`),
  );
  const start = await pose(page);
  expect(start).toMatchObject({ center: [5, 0, 0], turn: -35, tilt: 22 });
  await drag(viewer, 100, 40);
  expect(await pose(page)).toMatchObject({ turn: -10, tilt: 32 });
  await drag(viewer, 100, 0, 'right');
  await page.mouse.wheel(0, -250);
  await expect.poll(async () => (await pose(page)).distance).toBeCloseTo(start.distance * 0.8 * 0.75, 2);
  await drag(viewer, 0, 50, 'middle');
  expect((await pose(page)).center[1]).toBeGreaterThan(0);
  await page.keyboard.press('Shift+ArrowLeft');
  const moved = await pose(page);
  expect(moved.turn).toBe(-20);

  // In one task, so that the worker cannot answer between the click and the key.
  await page.getByRole('treeitem', { name: /Far/ }).evaluate((row) => {
    row.click();
    row.dispatchEvent(new KeyboardEvent('keydown', { key: 'f', code: 'KeyF', bubbles: true }));
  });
  await expect.poll(() => pose(page)).toMatchObject({ center: [10, 0, 0], turn: -20 });
  await page.keyboard.press('j');
  expect(await pose(page)).toEqual(moved);
  await viewer.choose('Camera: Free', 'Reset View');
  expect(await pose(page)).toEqual(start);

  await viewer.choose('Camera: Free', '/shot');
  await shows(viewer, (picture) => isRed(picture.at(0.45, 0.55)));
  const through = (await viewer.picture()).share(isRed);
  await drag(viewer, 0, 6, 'middle');
  await expect(page.getByRole('button', { name: 'Camera: Free' })).toBeVisible();
  expect((await viewer.picture()).share(isRed)).toBeCloseTo(through, 2);
});

test('touch: one finger orbits and two pinch', async ({ page, viewer }) => {
  await viewer.open(usda(RED_CUBE));
  const { distance } = await pose(page);
  const [x, y] = await viewer.point(0.5, 0.5);
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...offsets) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: offsets.map((dx, id) => ({ x: x + dx, y, id })) });
  for (const step of [
    ['touchStart', 0],
    ['touchMove', 80],
    ['touchEnd'],
    ['touchStart', -30, 30],
    ['touchMove', -60, 60],
    ['touchEnd'],
  ])
    await touch(...step);
  await expect.poll(() => pose(page)).toMatchObject({ turn: -15, distance: expect.closeTo(distance / 2, 2) });
});

test('U67 U68 U69: clipping, the mask, reticles, oracles and light guides', async ({ page, viewer }) => {
  const wide = placed(
    'Camera',
    'wide',
    '0, 0, 6',
    'float horizontalAperture = 60\nfloat verticalAperture = 20\nfloat2 clippingRange = (1, 8)',
  );
  await openBare(
    viewer,
    `${RED_CUBE}\n${wide}\n${placed('RectLight', 'Panel', '0, 0, 1.2', 'float inputs:intensity = 0')}`,
  );
  await changes(viewer, () => viewer.choose('Camera: Free', 'Camera Guides', 'Camera Oracles'));
  await changes(viewer, () => viewer.choose('Overlays', 'Light Guides'));
  await viewer.choose('Camera: Free', 'Camera Settings…');
  await page.getByRole('checkbox', { name: 'Override near' }).check();
  await page.getByLabel('Override near value').fill('100');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Close' }).click();
  await shows(viewer, (picture) => picture.share(isRed) === 0);

  await viewer.choose('Camera: Free', '/wide');
  await viewer.choose('Camera: wide', 'Camera Mask', 'Full');
  await shows(viewer, (picture) => picture.at(0.5, 0.9)[0] === 26 && picture.at(0.03, 0.5)[0] === BACKGROUND[0]);
  await changes(viewer, () => viewer.choose('Camera: wide', 'Camera Guides', 'Camera Frame'));
  await viewer.choose('Camera: wide', 'Camera Guides', 'Reticles Outside');
  await shows(viewer, (picture) => picture.share(isBlue) > 0);
});

test('a light is picked by its guide', async ({ page, viewer }) => {
  await viewer.open(usda(`${placed('SphereLight', 'Bulb', '0, 0, 0', 'float inputs:radius = 2')}\n${flatCamera(10)}`));
  // Seen from the front, one of its circles is a line through the middle.
  await viewer.click(0.5, 0.6);
  await expect.poll(() => selection(page)).toEqual(['/Bulb']);
});

test('Auto complexity rounds a sphere, and an idle viewer draws nothing', async ({ page, viewer }) => {
  await viewer.open(usda('def Sphere "Ball" {}'));
  expect(await page.evaluate(() => window.usdlens.viewport.statistics().triangles)).toBeGreaterThan(10_000);
  const draws = await page.evaluate(async () => {
    let count = 0;
    for (const name of ['drawElements', 'drawArrays']) WebGL2RenderingContext.prototype[name] = () => count++;
    await new Promise((resolve) => setTimeout(resolve, 1000));
    return count;
  });
  expect(draws).toBe(0);
});

test('U12: ?bboxStandin draws the bounds of unloaded prims, and ?renderer picks Studio', async ({ page, viewer }) => {
  const model =
    'def Xform "Model" (kind = "component"\npayload = @./none.usda@) { float3[] extentsHint = [(-1, -1, -1), (1, 1, 1)] }';
  await viewer.open(usda(model), { unloaded: '', bboxStandin: '', renderer: 'Studio' });
  await expect(hud(page)).toContainText('Studio');
  const drawn = await page.evaluate(async () => {
    const { pixels } = await window.usdlens.viewport.capture({ width: 64, background: false });
    return pixels.filter((value, at) => at % 4 === 3 && value > 0).length;
  });
  expect(drawn).toBeGreaterThan(50);
});

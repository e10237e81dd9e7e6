import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, isBlue, isGreen, isRed, test, usda } from './support/index.ts';
import { flatCamera } from './support/scenes.ts';

const SCENE = usda(
  `def Cube "Box" { color3f[] primvars:displayColor.timeSamples = { 0: [(1, 0, 0)], 9: [(0, 1, 0)] } }
  def Xform "Other" {}
  ${flatCamera(1)}`,
  'startTimeCode = 0\nendTimeCode = 9',
);

test('two sessions on one page have their own time, selection and edits, and one can have two viewports', async ({
  page,
  site,
}) => {
  const input = fileURLToPath(new URL('support/bare-viewer.ts', import.meta.url));
  const { output } = await build({
    configFile: false,
    base: './',
    logLevel: 'silent',
    worker: { format: 'es' },
    build: { write: false, minify: false, rollupOptions: { input } },
  });
  const files = Object.fromEntries(output.map(({ fileName, code, source }) => [fileName, code ?? source]));
  await page.goto(
    site.publish({ 'index.html': `<body><script type="module" src="${output[0].fileName}"></script>`, ...files }),
  );

  const [first, second] = await page.evaluate(
    async (url) => {
      const sessions = [new Session(), new Session()];
      await Promise.all(sessions.map((session) => session.open({ url })));
      const [a, b] = sessions;
      const viewports = [await show(a), await show(b), await show(b)];
      const centres = async () => {
        const pictures = [];
        for (const viewport of viewports) pictures.push([...(await viewport.capture({ width: 1, height: 1 })).pixels]);
        return pictures;
      };
      a.timeline.setTime(9);
      a.selection.select(['/Other']);
      const timed = await centres();
      await b.edits.apply({ kind: 'value', path: '/Box', attribute: 'primvars:displayColor', text: '[(0, 0, 1)]' });
      const edited = await centres();
      const factsOf = ({ timeline, selection, edits }) => [
        timeline.state.time,
        ...selection.state.paths,
        edits.state.done.length,
      ];
      return [
        { facts: factsOf(a), pixels: [timed[0], edited[0]] },
        { facts: factsOf(b), pixels: [timed[1], edited[1], edited[2]] },
      ];
    },
    site.publish({ 'scene.usda': SCENE }),
  );

  expect([first.facts, second.facts]).toEqual([
    [9, '/Other', 0],
    [0, '/', 1],
  ]);
  expect(first.pixels.map(isGreen)).toEqual([true, true]);
  expect([isRed(second.pixels[0]), ...second.pixels.slice(1).map(isBlue)]).toEqual([true, true, true]);
});

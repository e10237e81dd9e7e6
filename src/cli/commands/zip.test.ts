import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createMemoryResolver } from '../../usd/ar/index.ts';
import { computeAllDependencies } from '../../usd/utils/index.ts';
import { runCli, scratchFolder } from '../testing/run-cli.ts';
import { write } from '../testing/write-file.ts';

const FILES = {
  'root.usda': '#usda 1.0\ndef "A" (references = @./src/part.usda@</Part>) {}',
  'src/part.usda': '#usda 1.0\ndef "Part" { asset map = @./tex/a.png@\n}',
  'src/tex/a.png': 'pixels',
  'src/empty.txt': '',
  'src/.hidden': 'x',
  'good.usda': '#usda 1.0\n(defaultPrim = "A"; upAxis = "Y"; metersPerUnit = 1)\ndef Xform "A" {}',
  'lacking.usda': '#usda 1.0\ndef "A" { asset map = @./gone.png@\n}',
};
const zip = (args, folder = scratchFolder(FILES)) => runCli(folder, ['zip', ...args]);

test.each([
  [['root.usda', 'src'], 'root.usda src/part.usda'],
  [['--recurse', 'root.usda', 'src'], 'root.usda src/part.usda src/tex/a.png'],
  [['--checkCompliance', 'good.usda'], 'good.usda'],
  [['--asset', 'root.usda'], 'root.usda src/part.usda src/tex/a.png'],
  [['--arkitAsset', 'root.usda'], 'root.usdc 0/a.png'],
])('%j packs %s', (args, names) => {
  expect(zip(['out.usdz', ...args, '--list'])).toMatchObject({ status: 0, stdout: `${names.replaceAll(' ', '\n')}\n` });
});

test('names never lead out of the package', () => {
  const folder = scratchFolder(FILES);
  const names = zip(['out', '../root.usda', join(folder, 'lacking.usda'), '-l'], join(folder, 'src'))
    .stdout.trim()
    .split('\n');
  expect(names).toEqual(['root.usda', expect.stringMatching(/^\w.*\/lacking.usda$/)]);
});

test('--verbose tells what it adds, and --dump and --list describe a package', () => {
  const folder = scratchFolder(FILES);
  expect(zip(['-v', 'out', 'src/tex'], folder).stdout).toBe(
    "Creating package 'out.usdz' with files ['src/tex'].\nNot recursing into sub-directories.\n.. adding: src/tex/a.png\n",
  );
  expect(zip(['--dump', 'out.usdz'], folder).stdout).toContain(
    '\n        64\t         6\t         6\tsrc/tex/a.png\n----------\n1 files total\n',
  );
  zip(['out.usdz', '-l', 'list.txt'], folder);
  expect(readFileSync(join(folder, 'list.txt'), 'utf8')).toBe('src/tex/a.png\n');
  expect(zip(['out.usdz', '-l', './out.usdz'], folder).status).toBe(1);
});

const naming = (...paths) => `#usda 1.0\ndef "A" { asset[] files = [${paths.map((path) => `@${path}@`)}]\n}`;

/** What a scene finds in `out.usdz` when it has nothing else: the last word of each file. */
async function unpack(folder) {
  const resolver = createMemoryResolver({ 'out.usdz': readFileSync(join(folder, 'out.usdz')) });
  const { assets, unresolved } = await computeAllDependencies('out.usdz', { resolver });
  const words = assets.map((file) => /\w*$/.exec(Buffer.from(resolver.readSync(file)).toString())[0]);
  return { found: words.sort(), unresolved };
}

test.each(['--asset', '--arkitAsset'])(
  "%s names what it takes from outside the scene's folder, and leaves out what no scene can use",
  (flag) => {
    const folder = scratchFolder({
      'job/shot/a.usda': naming(
        '../../.ssh/key',
        '../key.png',
        './link.png',
        './.env',
        '../maps/oak.png',
        './own.json',
      ).replace('\n', '\n(subLayers = [@../set.usda@])\n'),
      'job/shot/own.json': '{}',
      'job/shot/.env': 'made-up secret',
      'job/set.usda': '#usda 1.0',
      'job/maps/oak.png': 'GIF89a oak',
      'job/key.png': 'made-up secret',
      '.ssh/key': 'made-up secret',
    });
    symlinkSync('../../.ssh/key', join(folder, 'job/shot/link.png'));
    const { status, stderr, stdout } = zip(['out.usdz', flag, 'job/shot/a.usda', '-l'], folder);
    expect(readFileSync(join(folder, 'out.usdz'), 'latin1')).not.toContain('made-up secret');
    expect(stdout).toMatch(/oak\.png\n.*own\.json/);
    const named = (pattern) =>
      [...stderr.matchAll(pattern)].map(([, path]) => path.replace(/.*usdlens-\w+\//, '')).sort();
    expect(named(/(\S+) is packed from outside/g)).toEqual(['job/maps/oak.png', 'job/set.usda']);
    expect(named(/(\S+) lies outside/g)).toEqual(['.ssh/key', 'job/key.png', 'job/shot/.env']);
    expect(status).toBe(1);
  },
);

test('MaterialX documents find their images, tiles and includes in the package, wherever those were', async () => {
  const image = (name, file) =>
    `<image name="${name}" type="color3"><input name="file" type="filename" value="${file}"/></image>`;
  const document = (images, attributes = '', more = '') =>
    `<materialx version="1.39" ${attributes}>${more}<nodegraph name="G${images.length}">${images.join('')}<output name="out" type="color3" nodename="a"/></nodegraph></materialx>`;
  const folder = scratchFolder({
    'shot/a.usda': naming('maps/t.<UDIM>.png', 'looks/near.mtlx', '../lib/looks/far.mtlx', './fixed.mtlx'),
    'shot/looks/near.mtlx': document([image('a', 't.&lt;UDIM&gt;.png')], 'fileprefix="../maps/"'),
    'shot/maps/t.1001.png': 'one',
    'shot/maps/t.1002.png': 'two',
    'lib/looks/far.mtlx': document([image('a', '../../oak.png')], '', '<xi:include href="parts/more.mtlx"/>'),
    'lib/looks/parts/more.mtlx': document([]),
    'oak.png': 'GIF89a oak',
    'pine.png': 'GIF89a pine',
  });
  write(folder, 'shot/fixed.mtlx', document([image('a', 'pine.png')], `fileprefix="${folder}/"`));
  const { status, stdout } = zip(['out.usdz', '-a', 'shot/a.usda', '-l'], folder);
  expect([status, stdout.match(/t\.1001/g).length]).toEqual([0, 1]);
  expect(await unpack(folder)).toEqual({ found: ['oak', 'one', 'pine', 'two'], unresolved: [] });
});

test('an MDL file brings its textures and the modules beside it', async () => {
  const folder = scratchFolder({
    'a.usda': naming('materials/Blue.mdl'),
    'materials/Blue.mdl': `mdl 1.4;
      using ::OmniPBR import OmniPBR;
      import df::*, ..::common::noise::*;
      // texture_2d("./old.png")
      export material Blue(*) = OmniPBR(diffuse_texture: texture_2d("./Blue/disc.png"), bump: texture_2d("")); // blue`,
    'materials/Blue/disc.png': 'disc',
    'common/noise.mdl': 'mdl 1.4; export texture_2d grain() = texture_2d(name: "grain.png"); // noise',
    'common/grain.png': 'grain',
  });
  expect(zip(['out.usdz', '-a', 'a.usda', '-l'], folder)).toMatchObject({
    status: 0,
    stdout: 'a.usda\nmaterials/Blue.mdl\ncommon/noise.mdl\nmaterials/Blue/disc.png\ncommon/grain.png\n',
  });
  expect(await unpack(folder)).toEqual({ found: ['blue', 'disc', 'grain', 'noise'], unresolved: [] });
});

test("Omniverse's own modules are not missed, and keep their paths", () => {
  const folder = scratchFolder({ 'a.usda': naming('gltf/pbr.mdl') });
  expect(zip(['out.usdz', '-a', 'a.usda', '-l'], folder)).toMatchObject({ status: 0, stdout: 'a.usda\n', stderr: '' });
  expect(readFileSync(join(folder, 'out.usdz'), 'latin1')).toContain('@gltf/pbr.mdl@');
});

test('a missing texture is named, and fails', () => {
  expect(zip(['out.usdz', '-a', 'lacking.usda'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('gone.png was not found'),
  });
});

test.each([
  [[], 2, 'No usdz file'],
  [['out.usdz', 'root.usda', '-a', 'root.usda'], 2, 'not both'],
  [['out.usdz', '-c'], 2, 'for a new package'],
  [['out.usdz', '-c', '-a', 'lacking.usda'], 1, 'failed the compliance check'],
  [['out.usdz', 'gone.usda'], 1, 'Cannot read gone.usda'],
])('%j makes no package', (args, status, message) => {
  const folder = scratchFolder(FILES);
  expect(zip(args, folder)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(existsSync(join(folder, 'out.usdz'))).toBe(false);
});

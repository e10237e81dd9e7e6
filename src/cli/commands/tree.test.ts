import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const FILES = {
  'a.usda': `#usda 1.0
(subLayers = [@./sub.usda@])
def Xform "World" (kind = "group"; hidden = true) {
  int size = 1
  rel look
  def "Set" (payload = @./set.usda@</Set>) {}
  over "Off" (active = false) {}
}`,
  'sub.usda': '#usda 1.0\nclass "Base" {}',
  'set.usda': '#usda 1.0\ndef Scope "Set" { def Cube "Box" {}\n}',
};
const tree = (...flags) => runCli(scratchFolder(FILES), ['tree', 'a.usda', ...flags]);

test('a layer is shown with --attributes and --metadata', () => {
  expect(tree('-a', '-m').stdout.split('\n')).toEqual([
    '/',
    ' `--World [def Xform] (kind = group)',
    '     | :--(hidden)',
    '     | :--.size',
    '     | `--.look',
    '     |--Set [def]',
    '     |     `--(payload)',
    '     `--Off [over] (active = false)',
    '',
  ]);
});

test.each([
  [[], 'World Set Off'],
  [['--flatten'], 'Base World Set Box Off'],
  [['--flatten', '--unloaded'], 'Base World Set Off'],
  [['--flatten', '--mask', '/World/Off, /Base'], 'Base World Off'],
  [['--flattenLayerStack'], 'Base World Set Off'],
])('--simple with %j shows %s', (flags, names) => {
  expect(
    tree('--simple', ...flags)
      .stdout.match(/\w+/g)
      .join(' '),
  ).toBe(names);
});

test('--mask needs --flatten', () => {
  expect(tree('--mask', '/World')).toMatchObject({ status: 1, stderr: expect.stringContaining('requires --flatten') });
});

import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const SCENE = `#usda 1.0
def Material "Red" {}
def Cube "Box" {
  rel material:binding = </Red>
  double size.timeSamples = { 0: 2, 10: 4 }
  quatf[] turns = [(1, 2, 3, 4), (1, 0, 0, 0)]
  bool[] flags = [1, 0]
  int64 big = 9007199254740993
  float endless = -inf
  asset[] maps = [@scene.usda@, @gone.png@]
  flaot typo = 1
  int[] primvars:displayColor = [1, 2, 3]
  string __proto__ = "a name"
}
def "Broken" (references = @gone.usda@) {}
`;
const inspect = (...flags) => runCli(scratchFolder({ 'scene.usda': SCENE }), ['inspect', 'scene.usda', ...flags]);

test('--json gives values, sources and computed facts at a time', () => {
  const { stdout } = inspect('--json', '--time=5');
  const { time, prims, compositionErrors } = JSON.parse(stdout);
  expect([time, compositionErrors]).toEqual([5, [expect.stringContaining('gone.usda')]]);
  expect(prims[1]).toMatchObject({
    path: '/Box',
    material: '/Red',
    extent: [
      [-1.5, -1.5, -1.5],
      [1.5, 1.5, 1.5],
    ],
    attributes: {
      size: { type: 'double', source: 'timeSamples', value: 3 },
      purpose: { source: 'fallback', value: 'default' },
      flags: { value: [true, false] },
      'primvars:displayColor': { type: 'color3f[]', length: 3, value: [1, 2, 3] },
      typo: { type: '', source: 'default', value: null },
      endless: { value: '-inf' },
      maps: {
        value: [
          { asset: 'scene.usda', found: true },
          { asset: 'gone.png', found: false },
        ],
      },
    },
  });
  expect(Object.keys(prims[1].attributes)).toContain('__proto__');
  expect(stdout).toContain('9007199254740993');
});

test('--max-items cuts arrays but keeps their length', () => {
  const { prims } = JSON.parse(inspect('--json', '--max-items', '1').stdout);
  expect(prims[1].attributes.turns).toMatchObject({ length: 2, value: [[1, 2, 3, 4]] });
});

test('the text form is for reading, with problems on standard error', () => {
  const { stdout, stderr } = inspect('--max-items', '1');
  expect(stdout).toContain('/Box  (def Cube)\n');
  expect(stdout).toContain('  . bool[] flags = [true, ... 2 in all]  (default)\n');
  expect(stderr).toContain('gone.usda');
});

test('a time that is not a number is refused', () => {
  expect(inspect('--time', 'soon')).toMatchObject({ status: 1, stderr: expect.stringContaining('must be a number') });
});

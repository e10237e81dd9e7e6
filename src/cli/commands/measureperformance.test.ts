import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const SCENE = `#usda 1.0
class "Tile" { def Mesh "Quad" {
  int[] faceVertexCounts = [4]
  int[] faceVertexIndices = [0, 1, 2, 3]
  point3f[] points = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)]
}
}
def "A" (instanceable = true; inherits = </Tile>) {}
def "B" (instanceable = true; inherits = </Tile>) {}
`.replaceAll('; ', '\n');

function measure(args: string[], files = {}) {
  const folder = scratchFolder({ 'scene.usda': SCENE, ...files });
  const result = runCli(folder, ['measureperformance', 'scene.usda', ...args]);
  return { ...result, folder, read: (name: string) => readFileSync(join(folder, name), 'utf8') };
}

describe('usdlens measureperformance', () => {
  it('prints the time and what would be drawn', () => {
    const { stdout, stderr } = measure(['--disableGpu', '--json']);
    expect(JSON.parse(stdout)).toEqual({ ms: expect.any(Number), meshes: 2, triangles: 4 });
    expect(stderr).toBe('');
  });

  it('warns of what the time leaves out', () => {
    const scene = `${SCENE.replace('[0, 1, 2, 3]', '[0, 1, 2, 9]')}def "C" (references = @gone.usda@) {}`;
    const { stdout, stderr } = measure(['--disableGpu', '--json'], { 'scene.usda': scene });
    expect(JSON.parse(stdout).triangles).toBe(0);
    expect(stderr).toMatch(
      /^Warning: The reference @gone.usda@ .*\nWarning: <\/[AB]\/Quad> A face uses point 9, .*\n$/,
    );
  });

  it('takes an overrides file as the session layer', () => {
    const { stdout } = measure(['--json'], { 'my_overrides.usda': '#usda 1.0\nover "B" (active = false) {}' });
    expect(JSON.parse(stdout).meshes).toBe(1);
  });

  it.each([
    [['-i', '2'], /^open_stage:\n- [\d.]+\n- [\d.]+\ncreate_buffers:/],
    [['--agg', 'min'], /^open_stage_min: [\d.]+\ncreate_buffers_min:/],
    [['-a', 'mean', 'max'], /^open_stage:\n {2}mean: [\d.]+\n {2}max: [\d.]+\n/],
  ])('writes YAML for %j', (args, pattern) => {
    expect(measure(['-o', 'out.yaml', ...args]).read('out.yaml')).toMatch(pattern);
  });

  it('writes a trace for each extreme', () => {
    const { folder, read } = measure(['-o', 'out.yaml', '-t', 'traces', '-a', 'min', 'mean']);
    expect(readdirSync(join(folder, 'traces'))).toHaveLength(3);
    expect(JSON.parse(read('traces/open_stage_min.trace')).traceEvents[1].name).toBe('create_buffers');
  });

  it.each([
    [[], 'with -o'],
    [['-o', 'out.txt'], 'must end in .yaml'],
    [['--json', '-c', "a.py:'x'"], 'Python scripts'],
    [['--json', '-i', '0'], 'from 1 up'],
  ])('refuses %j', (args, message) => {
    expect(measure(args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });

  it('names an asset that is missing', () => {
    const { status, stderr } = runCli(scratchFolder(), [
      'measureperformance',
      'no/such.usda',
      '--disableGpu',
      '--json',
    ]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('such.usda')]);
  });
});

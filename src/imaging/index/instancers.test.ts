import { describe, expect, it } from 'vitest';
import { drawScene, extentOf, material, QUAD, translate } from '../testing/drawn-scene.ts';

const PAIR = `class "Pair" {
  def Mesh "L" { ${QUAD} }
  def Mesh "R" { ${QUAD} ${translate(2)} }
}\n`;
const instance = (name, body = '', of = '/Pair') =>
  `def Xform "${name}" (instanceable = true\ninherits = <${of}>) {\n${body}\n}\n`;
const instancer = (path, prototype, body = '') => `def PointInstancer "${path.split('/').at(-1)}" {
  rel prototypes = <${path}/P>
  int[] protoIndices = [0, 0, 0]
  point3f[] positions = [(0, 0, 0), (0, 10, 0), (0, 20, 0)]
  ${body}
  ${prototype}
}\n`;
const LEAF = `def Mesh "P" { ${QUAD} ${translate(0, 0, 5)} }`;
const corners = (scene) => scene.draws.map((draw) => extentOf(draw).slice(0, 3));

function highlighted(scene, selection) {
  const highlights = scene.delegate.highlight(selection);
  return scene.draws
    .filter(({ pickId: { group, part, instance } }) =>
      highlights.some((each) => each.group === group && each.partBits[part] & each.instanceBits[instance]),
    )
    .map((draw) => [draw.path, ...draw.instances.flatMap((step) => step.index ?? [])].join(' '));
}

describe('native instances', () => {
  it('share one draw, and are picked as their proxies', async () => {
    const scene = await drawScene(PAIR + instance('A') + instance('B', translate(10)));
    expect([scene.groups.size, scene.delta.statistics.meshes, scene.paths]).toEqual([
      1,
      4,
      ['/A/L', '/A/R', '/B/L', '/B/R'],
    ]);
    expect([scene.draws[3].instances, corners(scene)[3]]).toEqual([[{ kind: 'native', path: '/B' }], [12, 0, 0]]);
  });

  it('pass down primvars, materials and purpose', async () => {
    const color = (red) => `color3f[] primvars:displayColor = [(${red}, 0, 0)]`;
    const scene = await drawScene(
      PAIR +
        material('/Look') +
        instance('A', color(1)) +
        instance('B', color(2)) +
        instance('C', 'rel material:binding = </Look>') +
        instance('D', 'uniform token purpose = "guide"'),
    );
    const seen = scene.draws
      .filter((_, i) => i % 2)
      .map((draw) => [draw.path, draw.primvars.displayColor?.[0][0], Boolean(draw.networks)]);
    expect(seen).toEqual([
      ['/A/R', 1, false],
      ['/B/R', 2, false],
      ['/C/R', undefined, true],
    ]);
  });

  it('outlive the instance through which the prototype was read', async () => {
    const scene = await drawScene(PAIR + instance('A') + instance('B'));
    scene.stage.removePrim('/A');
    expect((await scene.update()).paths).toEqual(['/B/L', '/B/R']);
  });

  it('are highlighted one proxy at a time', async () => {
    const scene = await drawScene(PAIR + instance('A') + instance('B') + instance('C'));
    expect(highlighted(scene, [{ path: '/A/L' }, { path: '/B/R' }, { path: '/C' }])).toEqual([
      '/A/L',
      '/B/R',
      '/C/L',
      '/C/R',
    ]);
    expect(highlighted(scene, [{ path: '/' }])).toHaveLength(6);
    expect(highlighted(scene, [{ path: '/A/Nothing' }, { path: 'not a path' }])).toEqual([]);
  });
});

describe('point instancers', () => {
  it('place prototypes, leave out hidden ids, and carry primvars', async () => {
    const body = `${translate(1)}
      int64[] ids = [7, 8, 9]
      int64[] invisibleIds = [8]
      float[] primvars:displayOpacity = [0.25, 0.5, 0.75] (interpolation = "vertex")`;
    const scene = await drawScene(instancer('/I', LEAF, body));
    expect(corners(scene)).toEqual([
      [1, 0, 5],
      [1, 20, 5],
    ]);
    expect(scene.draws[1]).toMatchObject({
      path: '/I/P',
      instances: [{ kind: 'point', path: '/I', index: 2, id: 9 }],
      primvars: { displayOpacity: [[0.75]] },
    });
    expect(scene.delta.statistics).toMatchObject({ meshes: 1, triangles: 4 });
  });

  it('nest with native instances, both ways round', async () => {
    const grove = `class "Grove" { ${instancer('/Grove/I', instance('P'))} }\n`;
    const scene = await drawScene(PAIR + grove + instance('A', '', '/Grove') + instance('B', translate(100), '/Grove'));
    expect([scene.groups.size, scene.draws.length, corners(scene).at(-1)]).toEqual([1, 12, [102, 20, 0]]);
    expect(scene.draws.at(-1).instances.map((step) => step.path)).toEqual(['/B', '/B/I', '/B/I/P']);
    expect(highlighted(scene, [{ path: '/B/I', instanceIndices: [1] }])).toEqual(['/B/I/P/L 1', '/B/I/P/R 1']);
    expect(highlighted(scene, [{ path: '/A/I/P/R' }])).toEqual(['/A/I/P/R 0', '/A/I/P/R 1', '/A/I/P/R 2']);
  });

  it('draw prototypes that lie under an over', async () => {
    const scene = await drawScene(instancer('/I', `over "O" { def "G" { ${LEAF} } }`).replace('/I/P', '/I/O/G'));
    expect(scene.draws).toHaveLength(3);
  });

  it.each([
    ['a missing prototype', instancer('/I', '')],
    ['a prototype that holds the instancer', instancer('/I', '').replace('/I/P', '/I')],
    ['too few positions', instancer('/I', LEAF).replace('[0, 0, 0]', '[0, 0, 0, 0]')],
    ['an index with no prototype', instancer('/I', LEAF).replace('[0, 0, 0]', '[0, 5, -1]')],
  ])('report %s', async (_, usda) => {
    expect((await drawScene(usda)).codes).toEqual(['invalid-instancer']);
  });

  it('refuse to multiply past the limit', async () => {
    const nest = (path, depth) => (depth === 0 ? LEAF : instancer(path, nest(`${path}/P`, depth - 1)));
    const scene = await drawScene(nest('/P', 16));
    expect([scene.codes, scene.delta.statistics.triangles]).toEqual([['limit'], 0]);
  });
});

it('places point instances alike whether or not the instancer is moved itself', async () => {
  const turned = `quatf[] orientationsf = [(1, 0, 0, 0), (0.5, 0.5, 0.5, 0.5), (0.8, 0.36, 0.48, 0)]
    float3[] scales = [(1, 2, 3), (2, 3, 4), (3, 1, 2)]`;
  const boxes = async (body) => (await drawScene(instancer('/I', LEAF, body))).draws.map(extentOf);
  const moved = await boxes(`${turned}\n${translate(8, 8, 8)}`);
  expect(await boxes(turned)).toEqual(moved.map((box) => box.map((value) => expect.closeTo(value - 8, 3))));
});

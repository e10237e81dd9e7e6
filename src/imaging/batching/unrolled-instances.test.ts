import { expect, it } from 'vitest';
import { DrawnScene, openScene, QUAD, quad, repeat, translate } from '../testing/drawn-scene.ts';

const instance = (name, target, body) =>
  `def Xform "${name}" (instanceable = true; references = <${target}>) { ${body} }`;

/** 40 parts with up to three instances each, one more within an assembly, a point instancer, and a tinted instance. */
const MACHINE = `
  ${repeat(40, (i) => `class "Part${i}" { def Mesh "Body" { ${quad(1 + i)} ${translate(0, 0, i)} } }`)}
  ${repeat(40, (i) => repeat(1 + (i % 3), (copy) => instance(`P${i}_${copy}`, `/Part${i}`, translate(i, copy))))}
  class "Assembly" { ${instance('Inner', '/Part2', translate(0, 9))} }
  ${instance('A', '/Assembly', translate(50))}
  ${instance('B', '/Assembly', translate(60))}
  ${instance('Tinted', '/Part3', 'color3f[] primvars:displayColor = [(1, 0, 0)]')}
  ${instance('Arm', '/Part4', `double3 xformOp:translate.timeSamples = {0: (0, 0, 0), 10: (0, 0, 10)}\n${translate(0)}`)}
  def PointInstancer "Bolts" {
    int[] protoIndices = [0, 0, 0]
    point3f[] positions = [(0, 20, 0), (1, 20, 0), (2, 20, 0)]
    int64[] invisibleIds.timeSamples = {0: [0], 5: [1], 9: []}
    rel prototypes = </Bolts/Bolt>
    def Mesh "Bolt" { ${QUAD} }
  }
`;

const SELECTIONS = [
  [{ path: '/P2_1' }],
  [{ path: '/P5_2/Body' }, { path: '/B' }],
  [{ path: '/Bolts', instanceIndices: [2] }],
];

function litBy(scene, selection) {
  const highlights = new Map(scene.delegate.highlight(selection).map((each) => [each.group, each]));
  return scene.draws.filter(({ pickId: { group, part, instance } }) => {
    const highlight = highlights.get(group);
    return highlight && highlight.partBits[part] & highlight.instanceBits[instance];
  });
}

/** The same stage with batching and without. `update` checks that both draw, pick and highlight the same. */
async function openBoth() {
  const stage = openScene(MACHINE);
  const [scene, instanced] = [true, false].map((batching) => new DrawnScene(stage, { batching }));
  const update = async (time = 0) => {
    for (const each of [scene, instanced]) await each.update(time);
    expect(scene.draws).toEqual(instanced.draws);
    expect(scene.delta.statistics).toEqual(instanced.delta.statistics);
    for (const selection of SELECTIONS) expect(litBy(scene, selection)).toEqual(litBy(instanced, selection));
  };
  await update();
  return { stage, scene, instanced, update };
}

it('draws many prototypes that have few instances in a few groups', async () => {
  const { scene, instanced } = await openBoth();
  expect(instanced.groups.size).toBeGreaterThan(40);
  expect(scene.groups.size).toBeLessThan(5);
  expect(SELECTIONS.map((selection) => litBy(scene, selection).map(({ path }) => path))).toEqual([
    ['/P2_1/Body'],
    ['/B/Inner/Body', '/P5_2/Body'],
    ['/Bolts/Bolt'],
  ]);
});

it('sends only the tables of what moves as time passes', async () => {
  const { scene, update } = await openBoth();
  await update(5);
  const { addedGroups, updatedGroups } = scene.delta;
  expect(addedGroups).toEqual([]);
  // The three instances of the part that the arm has, and two bolts.
  expect(updatedGroups.map(({ partTransforms }) => partTransforms.length / 12)).toEqual([5]);
  for (const time of [9, 0]) await update(time);
});

it('follows instances that move, hide, come back and go', async () => {
  const { stage, update } = await openBoth();
  const visibility = (path) => stage.getPrimAtPath(path).createAttribute('visibility', 'token');
  const edits = [
    () => stage.getAttributeAtPath('/P5_1.xformOp:translate').set([7, 7, 7]),
    () => visibility('/P2_0').set('invisible'),
    () => visibility('/P0_0').set('invisible'),
    () => visibility('/A').set('invisible'),
    () => visibility('/P2_0').set('inherited'),
    () => visibility('/P0_0').set('inherited'),
    () => stage.getAttributeAtPath('/Part5/Body.points').set([0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0]),
    () => stage.getAttributeAtPath('/Part5/Body.xformOp:translate').set([1, 2, 3]),
    () => visibility('/Part8/Body').set('invisible'),
    () => stage.getPrimAtPath('/P5_0').setActive(false),
    () => stage.getPrimAtPath('/P6_0').setActive(false),
    () => stage.getPrimAtPath('/P6_0').setActive(true),
  ];
  for (const edit of edits) {
    edit();
    await update();
  }
});

it('gives an instance table to a prototype once it has many instances', async () => {
  const { stage, scene, update } = await openBoth();
  for (let i = 0; i < 100; i++) {
    const prim = stage.definePrim(`/More${i}`, 'Xform');
    prim.addReference('', '/Part7');
    prim.setMetadata('instanceable', true);
  }
  await update();
  expect([...scene.groups.values()].map(({ instanceCount }) => instanceCount)).toContain(102);
});

import { expect, test } from 'vitest';
import { writeUsda } from '../../usd/formats/index.ts';
import { computeLocalToWorldTransform } from '../../usd/schema/index.ts';
import { expectNumbers, xform } from '../../usd/schema/testing/scene.ts';
import { stageFrom } from '../../usd/stage/testing/stage-from.ts';
import { StageEdits } from '../edits/index.ts';
import { LayerTexts } from '../layers/layer-texts.ts';
import { PhysicsScene } from './physics-scene.ts';

const at = (position, ...ops) => xform(`double3 xformOp:translate = (${position})`, ...ops);
const withApis = (apis) => `(apiSchemas = ${JSON.stringify(apis.map((api) => `Physics${api}`))})`;
const body = (name, content = '') => `def Xform "${name}" ${withApis(['RigidBodyAPI', 'MassAPI'])} {\n${content}\n}\n`;
const joint = (
  type,
  name,
  [first, second],
  lines = [],
  apis = [],
) => `def Physics${type}Joint "${name}" ${withApis(apis)} {
  ${first ? `rel physics:body0 = <${first}>` : ''}
  rel physics:body1 = <${second}>
  ${lines.join('\n')}
}\n`;
const anchors = (first, second = '0, 0, 0') => [
  `point3f physics:localPos0 = (${first})`,
  `point3f physics:localPos1 = (${second})`,
];
const limits = (low, high) => [`float physics:lowerLimit = ${low}`, `float physics:upperLimit = ${high}`];
const ABOUT_Z = 'uniform token physics:axis = "Z"';

function open(text) {
  const stage = stageFrom(`#usda 1.0\n(\nmetersPerUnit = 1\n)\n${text}`);
  const [edits, physics] = [new StageEdits(stage, new LayerTexts([])), new PhysicsScene(stage)];
  const worldOf = (path, time = 0) => computeLocalToWorldTransform(stage.getPrimAtPath(path), time);
  return {
    stage,
    physics,
    edits,
    worldOf,
    positionOf: (path, time) => worldOf(path, time).extractTranslation(),
    pose: (path, freedom, value, time = 0) => edits.apply({ kind: 'pose', joint: path, to: { freedom, value }, time }),
    valuesOf: async (path) =>
      (await physics.articulations(0))
        .flatMap(({ joints }) => joints)
        .find((row) => row.path === path)
        .freedoms.map(({ value }) => value),
    faults: async () => (await physics.faults(0)).map(({ path, message }) => `${path}: ${message}`),
  };
}

/** Along X: a shoulder at 1, and at 3 a slide that carries the hand. */
const ARM = [
  body('Base'),
  body('Upper', at('2, 0, 0', 'float3 xformOp:scale = (2, 1, 1)')),
  body('Hand', at('3, 0, 0')),
  joint('Prismatic', 'Slide', ['/Upper', '/Hand'], [...anchors('0.5, 0, 0'), ...limits(0, 2)]),
  joint(
    'Revolute',
    'Shoulder',
    ['/Base', '/Upper'],
    [ABOUT_Z, ...anchors('1, 0, 0', '-0.5, 0, 0'), ...limits(-30, 270)],
  ),
].join('');

test('a joint moves all that it carries, within its limits, and a reset leaves no opinion', async () => {
  const { pose, positionOf, worldOf, valuesOf, faults, edits, stage } = open(ARM);
  await pose('/Shoulder', 'angular', 90);
  await pose('/Slide', 'linear', 5);
  expectNumbers(positionOf('/Hand'), [1, 4, 0]);
  expectNumbers(worldOf('/Upper').getRow3(0), [0, 2, 0]);
  expectNumbers(positionOf('/Base'), [0, 0, 0]);
  await pose('/Shoulder', 'angular', 400);
  expectNumbers(positionOf('/Hand'), [1, -4, 0]);
  expectNumbers([...(await valuesOf('/Shoulder')), ...(await valuesOf('/Slide'))], [270, 2]);
  expect(await faults()).toEqual([]);
  await edits.apply({ kind: 'pose', joint: '/Slide', time: 0 });
  expect(writeUsda(stage.sessionLayer)).not.toContain('over');
});

test('joints are listed as a tree from the root, whatever their order and direction', async () => {
  const { physics, pose, positionOf, valuesOf } = open(
    ARM +
      joint('Revolute', 'Mount', ['/Base', ''], [ABOUT_Z]).replace('rel physics:body1 = <>', '') +
      joint('Fixed', 'Brace', ['/Base', '/Hand'], anchors('3, 0, 0')),
  );
  const [{ joints, bodyCount }] = await physics.articulations(0);
  expect([bodyCount, ...joints.map(({ path, depth }) => `${path} ${depth}`)]).toEqual([
    3,
    '/Mount 0',
    '/Shoulder 1',
    '/Slide 2',
    '/Brace undefined',
  ]);
  // The base is the joint's first body, so it turns the other way.
  await pose('/Mount', 'angular', 90);
  expectNumbers([...positionOf('/Hand'), ...(await valuesOf('/Mount'))], [0, -3, 0, 90]);
});

test.each([
  ['nested in the one that moves', at('1, 0, 0')],
  ['that resets the stack', xform('!resetXformStack!', 'double3 xformOp:translate = (2, 0, 0)')],
  ['with a matrix', xform('matrix4d xformOp:transform = ((1,0,0,0), (0,1,0,0), (0,0,1,0), (1,0,0,1))')],
])('a body %s follows', async (_, ops) => {
  const { pose, positionOf } = open(
    body('A', at('1, 0, 0', 'float3 xformOp:rotateXYZ = (0, 0, 0)') + body('B', ops)) +
      joint('Revolute', 'Hinge', ['', '/A'], [ABOUT_Z, ...anchors('1, 0, 0')]) +
      joint('Revolute', 'Elbow', ['/A', '/A/B'], [ABOUT_Z, ...anchors('1, 0, 0')]),
  );
  await pose('/Hinge', 'angular', 90);
  await pose('/Elbow', 'angular', 45);
  expectNumbers(positionOf('/A/B'), [1, 1, 0]);
});

test('posing an animated body sets a key, and keeps the others', async () => {
  const { pose, positionOf } = open(
    body('A', xform('double3 xformOp:translate.timeSamples = { 0: (0, 0, 0), 10: (1, 0, 0) }')) +
      joint('Prismatic', 'Slide', ['', '/A']),
  );
  await pose('/Slide', 'linear', 7, 5);
  expectNumbers(
    [5, 10].map((time) => positionOf('/A', time).x),
    [7, 1],
  );
});

test('a general joint has a slider for each axis that is not locked, and reads back past a right angle', async () => {
  const locks = ['transX', 'transY', 'transZ'];
  const lines = locks.flatMap((axis) => [
    `float limit:${axis}:physics:low = 1`,
    `float limit:${axis}:physics:high = -1`,
  ]);
  const apis = locks.map((axis) => `LimitAPI:${axis}`);
  const { pose, valuesOf, worldOf, faults } = open(body('A') + joint('', 'Hip', ['', '/A'], lines, apis));
  for (const [freedom, value] of Object.entries({ rotY: -120, rotX: 20, rotZ: 30 })) await pose('/Hip', freedom, value);
  expectNumbers(await valuesOf('/Hip'), [20, -120, 30]);
  // Z turned by -120° about Y, and then by 20° about X.
  expectNumbers(worldOf('/A').getRow3(2), [-0.866, 0.171, -0.4698]);
  expect(await faults()).toEqual([]);
});

test("a ball joint's swings stay in its cone together", async () => {
  const cones = ['float physics:coneAngle0Limit = 50', 'float physics:coneAngle1Limit = 20'];
  const { pose, valuesOf } = open(body('A') + joint('Spherical', 'Ball', ['', '/A'], cones));
  await pose('/Ball', 'rotZ', 30);
  await pose('/Ball', 'rotY', 90);
  expectNumbers(await valuesOf('/Ball'), [30, 16, 0]);
});

test('what would break a joint is named', async () => {
  const { faults } = open(
    body('A') +
      body('B', at('1, 0, 0', 'float xformOp:rotateX = 30')) +
      'def Xform "Still" {}\n' +
      joint('Fixed', 'Lost', ['/A', '/Gone']) +
      joint('Fixed', 'Idle', ['', '/Still']) +
      joint('Fixed', 'Off', ['/A', '/Gone'], ['bool physics:jointEnabled = 0']) +
      joint('Revolute', 'Apart', ['/A', '/B'], [ABOUT_Z, ...anchors('0.95, 0, 0')]) +
      joint('Revolute', 'Reversed', ['/A', '/B'], [...anchors('1, 0, 0'), ...limits(40, -40)]) +
      joint('Revolute', 'Beyond', ['/A', '/B'], [...anchors('1, 0, 0'), ...limits(-10, 10)]) +
      joint('Distance', 'Rope', ['/A', '/B'], ['float physics:maxDistance = 0.5']) +
      joint('Revolute', 'Sound', ['/A', '/B'], anchors('1, 0, 0')),
  );
  expect(await faults()).toEqual([
    '/Lost: This joint names the body /Gone, which is not on the stage.',
    '/Idle: This joint holds no rigid body.',
    '/Apart: The frames of this joint do not meet: they are 50 mm and 30° apart.',
    '/Reversed: The limits of this joint are reversed: 40 to -40.',
    "/Beyond: This joint's angular position, 30, is outside -10 to 10.",
    '/Rope: The frames of this joint are 1 m apart, which is outside its limits.',
  ]);
});

test('a centre of mass is the authored one, or else that of the colliders', async () => {
  const collider = (type, content) =>
    `def ${type} "${type}" ${withApis(['CollisionAPI', 'MassAPI'])} {\n${content}\n}\n`;
  const tetrahedron = `point3f[] points = [(0, 0, 0), (4, 0, 0), (0, 4, 0), (0, 0, 4)]
    int[] faceVertexCounts = [3, 3, 3, 3]
    int[] faceVertexIndices = [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3]`;
  const { physics } = open(
    body('Given', `${at('1, 0, 0', 'float3 xformOp:scale = (2, 2, 2)')}point3f physics:centerOfMass = (0, 1, 0)`) +
      body('Pair', collider('Cube', '') + collider('Sphere', `${at('4, 0, 0')}float physics:mass = 24000`)) +
      body('Mesh', collider('Mesh', tetrahedron)) +
      body('Cone', collider('Cone', 'double height = 4')),
  );
  expectNumbers((await physics.centersOfMass(0)).flat(), [1, 2, 0, 3, 0, 0, 1, 1, 1, 0, 0, -1]);
});

test('an edit checks again the joints that it touches, and no others', async () => {
  const { stage, physics, faults } = open(ARM);
  const shoulder = stage.getAttributeAtPath('/Shoulder.physics:localPos0');
  shoulder.set([1, 1, 0]);
  const [before] = await physics.faults(0);
  stage.getAttributeAtPath('/Hand.xformOp:translate').set([3, 0, 2]);
  expect(await faults()).toEqual([
    '/Slide: The frames of this joint do not meet: they are 2 m apart.',
    '/Shoulder: The frames of this joint do not meet: they are 1 m apart.',
  ]);
  expect((await physics.faults(0))[1]).toBe(before);
  shoulder.set([1, 0, 0]);
  stage.getPrimAtPath('/Hand').setActive(false);
  expect(await faults()).toEqual(['/Slide: This joint names the body /Hand, which is not on the stage.']);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DrawnScene, material, QUAD, SLIDE, translate } from '../../imaging/testing/drawn-scene.ts';
import { createMemoryResolver } from '../../usd/ar/index.ts';
import { SESSION_LAYER } from '../layers/session-name.ts';
import { openStage } from '../open-stage.ts';

const FILES = {
  '/root.usda': `#usda 1.0
    (subLayers = [@sub.usda@])
    def Xform "World" (kind = "group") {
      ${translate(0, 1)}
      # The first two share a prototype.
      def "A" (instanceable = true; references = @asset.usda@</Asset>) { ${translate(10)} }
      def "B" (instanceable = true; references = @asset.usda@</Asset>) { ${SLIDE}
      }
      def "C" (payload = @asset.usda@</Asset>) { ${translate(20)} }
      def Xform "Cart" { ${SLIDE}
        def Cube "Load" { ${translate(0, 2)}
          double size = 3
        }
      }
    }`,
  '/sub.usda': `#usda 1.0
    over "World" {
      def Sphere "Ball" {
        double radius = 2
        token visibility.timeSamples = { 0: "inherited", 3: "invisible" }
      }
    }`,
  '/asset.usda': `#usda 1.0
    def Xform "Asset" (kind = "component"; variantSets = "shape"; variants = { string shape = "box" }) {
      ${material('/Asset/Look', 'float inputs:roughness = 0.5')}
      def Mesh "Body" { ${QUAD}
        rel material:binding = </Asset/Look>
      }
      variantSet "shape" = {
        "box" {
          def Cube "Top" {
            double size = 1
          }
        }
        "ball" {
          def Sphere "Top" {}
        }
      }
    }`,
};

const path = fc.constantFrom(
  ...['', '/A', '/B', '/C', '/C/Body', '/C/Top', '/A/Top', '/Cart', '/Cart/Load', '/Ball'].map((end) => `/World${end}`),
);
const paths = fc.uniqueArray(path, { minLength: 1, maxLength: 3 });
const time = fc.constantFrom(0, 4);
const orNothing = (...values) => fc.constantFrom(...values, undefined);
const editOf = (kind, members) => fc.record({ kind: fc.constant(kind), ...members });
const place = fc.record({ path, position: fc.tuple(fc.nat(9), fc.nat(9), fc.nat(9)) });

const edit = fc.oneof(
  editOf('variant', { path, set: fc.constant('shape'), variant: fc.constantFrom('box', 'ball', '') }),
  editOf('active', { paths, active: fc.boolean() }),
  editOf('load', { paths, load: fc.boolean() }),
  editOf('visibility', { paths, time, action: fc.constantFrom('show', 'hide', 'only', 'remove', 'reset') }),
  editOf('drawMode', { paths, mode: orNothing('bounds', 'default') }),
  editOf('value', { path, attribute: orNothing('size', 'radius'), text: orNothing('5', '7'), time: orNothing(2) }),
  editOf('move', { prims: fc.array(place, { minLength: 1, maxLength: 2 }), time }),
  editOf('mute', { layer: fc.constantFrom('/sub.usda', '/asset.usda'), muted: fc.boolean() }),
  editOf('layerText', {
    layer: fc.constantFrom(SESSION_LAYER, ...Object.keys(FILES)),
    retype: fc.constantFrom(
      [/= \d$/m, '= 6'],
      [/^.*(size|radius|visibility) =.*\n/m, ''],
      [/"(Cart|Top|C)"/, '"Other"'],
      [/instanceable = true/, 'hidden = true'],
      [/\n$/, '\n# A note\n'],
    ),
  }),
);

const open = (overrides?) => openStage({ url: '/root.usda' }, createMemoryResolver(FILES), { overrides });

/** Gives what takes it back, or nothing if it is refused. */
function apply({ edits }, { retype, ...rest }) {
  const current = edits.overrides().texts.get(rest.layer)?.text ?? FILES[rest.layer] ?? '#usda 1.0\n';
  const result = edits.apply(retype ? { ...rest, text: current.replace(...retype) } : rest);
  return result.then(
    ({ inverse }) => inverse,
    () => undefined,
  );
}

async function stateOf({ stage }, scene = new DrawnScene(stage)) {
  const { draws } = await scene.update(4);
  return { draws, prims: [...stage.traverse({ all: true, instanceProxies: true })].map(describe) };
}

const describe = (prim) => [
  `${prim.path} ${prim.typeName} ${prim.isActive} ${prim.isLoaded} ${prim.isInstance}`,
  ...prim
    .getAuthoredPropertyNames()
    .toSorted()
    .map((name) => `${name} ${[undefined, 0, 2, 4].map((at) => prim.getAttribute(name)?.get(at))}`),
];

test('any edits show at once, outlast a reload, and can all be undone and redone (seed 3)', async () => {
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 8 }), async (sequence) => {
    const live = await open();
    const scene = new DrawnScene(live.stage);
    const states = [await stateOf(live, scene)];
    const undos = [];
    for (const each of sequence) {
      const inverse = await apply(live, each);
      const state = await stateOf(live, scene);
      expect(state).toEqual(inverse ? await stateOf(await open(live.edits.overrides())) : states.at(-1));
      if (inverse && undos.push(inverse)) states.push(state);
    }
    const redos = [];
    for (const [step, undo] of [...undos.entries()].reverse()) {
      redos.unshift((await live.edits.apply(undo)).inverse);
      expect(await stateOf(live, scene)).toEqual(states[step]);
    }
    for (const redo of redos) await live.edits.apply(redo);
    expect(await stateOf(live, scene)).toEqual(states.at(-1));
  });
  await fc.assert(property, { seed: 3, numRuns: 25 });
});

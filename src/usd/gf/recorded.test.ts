import * as gf from './index.ts';
import { gfKinds } from './testing/recorded-kinds.ts';
import { replay } from './testing/replay.ts';

const ANGLES = ['twist', 'frontBack', 'leftRight', 'swing'];
const named = (values) => Object.fromEntries(ANGLES.map((name, i) => [name, values[i]]));

const statics = Object.entries(gf).flatMap(([name, Class]) =>
  Object.getOwnPropertyNames(Class).map((method) => [`${name}.${method}`, (...args) => Class[method](...args)]),
);

replay('gf', {
  kinds: gfKinds,
  calls: {
    ...gf,
    ...Object.fromEntries(statics),
    lerp: undefined,
    isClose: undefined,
    orthogonalizeBasis: (x, y, z, normalize) => gf.orthogonalizeBasis([x, y, z], normalize),
    decompose: (rotation, axes) => rotation.decompose(...axes),
    decomposeRotation: (matrix, axes, omit, hint) =>
      gf.decomposeRotation(matrix, {
        axes: named(axes),
        omit: ANGLES[omit],
        hint: { ...named(hint), [ANGLES[omit]]: 0 },
      }),
    matchClosestEulerRotation: (target, angles) => gf.matchClosestEulerRotation(named(target), named(angles)),
    fitToPoints: (...points) => gf.Plane.fitToPoints(points),
    withViewAndProjection: (camera, frustum) =>
      camera.withViewAndProjection(frustum.computeViewMatrix(), frustum.computeProjectionMatrix()),
  },
  // OpenUSD rounds each step of a float or half sum, and we round once.
  getTolerance: (question) =>
    /(3|Quat)h/.test(question) ? 4e-3 : /(\d|Quat)f|Camera|Triangle/.test(question) ? 2e-5 : 1e-7,
});

import { cross, dot, float } from 'three/tsl';
import { type Float, unit, type Vec2, type Vec3 } from '../gpu/nodes.ts';
import type { ShadingPoint } from './surface.ts';

const signOf = (value: Float) => value.lessThan(0).select(float(-1), float(1));

/** Takes a normal from the space whose x and y follow `st` into eye space. The frame comes from screen derivatives. */
export function fromTangentSpace({ position, normal }: ShadingPoint, st: Vec2, tangentNormal: Vec3): Vec3 {
  const [right, up] = [position.dFdx(), position.dFdy()];
  const [stRight, stUp] = [st.dFdx(), st.dFdy()];
  const stWinding = signOf(stRight.x.mul(stUp.y).sub(stRight.y.mul(stUp.x)));
  const alongS = right.mul(stUp.y).sub(up.mul(stRight.y)).mul(stWinding);
  const tangent = unit(alongS.sub(normal.mul(dot(alongS, normal))));
  const bitangent = cross(normal, tangent).mul(stWinding.mul(signOf(dot(cross(right, up), normal))));
  // The nudge keeps the normal where the map has none to give, as while it loads.
  const { x, y, z } = tangentNormal;
  return unit(
    tangent
      .mul(x)
      .add(bitangent.mul(y))
      .add(normal.mul(z.add(1e-4))),
  );
}

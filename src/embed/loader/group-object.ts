import {
  type BufferGeometry,
  Color,
  DoubleSide,
  Group,
  InstancedMesh,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  type Object3D,
  Points,
  PointsMaterial,
} from 'three';
import type { DrawGroup, GroupUpdate } from '../../imaging/index.ts';
import { createGeometry, fillGeometry, findShapeRanges, type ShapeRange } from './shapes.ts';
import type { StandardMaterial } from './standard-material.ts';

const MIRROR = new Matrix4().makeScale(-1, 1, 1);

/** One appearance of a shape. */
interface Placement {
  part: number;
  instance: number;
  matrix: Matrix4;
}

function matrixAt(table: Float32Array | undefined, index: number): Matrix4 {
  if (!table) return new Matrix4();
  return new Matrix4().fromArray([...table.subarray(12 * index, 12 * index + 12), 0, 0, 0, 1]).transpose();
}

function discard(object: Object3D): void {
  object.removeFromParent();
  if (object instanceof InstancedMesh) object.dispose();
}

/** A draw group as objects of three's: a Mesh for a shape that appears once, and an InstancedMesh for the others. */
export class GroupObject extends Group {
  private readonly ranges: ShapeRange[];
  private readonly geometries: BufferGeometry[];
  private readonly materials = new Map<string, Material>();
  private readonly colorPrimvar: string | undefined;

  constructor(
    private readonly group: DrawGroup,
    private readonly bound: StandardMaterial | undefined,
    private readonly pathOf: (part: number, instance: number) => string,
  ) {
    super();
    this.colorPrimvar = bound ? bound.colorPrimvar : 'displayColor';
    this.ranges = findShapeRanges(group);
    this.geometries = this.ranges.map((range) => createGeometry(range, group));
    this.fillGeometries();
    this.place();
  }

  get materialId(): number | undefined {
    return this.group.style.material;
  }

  /** The same group, drawn with new values of its material. */
  withMaterial(bound: StandardMaterial | undefined): GroupObject {
    return new GroupObject(this.group, bound, this.pathOf);
  }

  update({ primvars = new Map(), ...arrays }: GroupUpdate): void {
    Object.assign(this.group, arrays);
    for (const [name, primvar] of primvars) this.group.primvars.set(name, primvar);
    if (arrays.positions || arrays.normals || primvars.size) this.fillGeometries();
    this.place();
  }

  release(): void {
    this.removeFromParent();
    for (const child of [...this.children]) discard(child);
    for (const owned of [...this.geometries, ...this.materials.values()]) owned.dispose();
  }

  private fillGeometries(): void {
    const primvars = { uv: this.bound?.uvPrimvar, color: this.colorPrimvar };
    for (const [shape, range] of this.ranges.entries())
      fillGeometry(this.geometries[shape], this.group, range, primvars);
  }

  /** A mesh that is still there is kept, with whatever the host has set on it. */
  private place(): void {
    const old = new Map(this.children.map((child) => [child.userData.key, child]));
    const kept = new Set<Object3D>();
    const put = (key: string, make: () => Object3D, first: Placement) => {
      const object = old.get(key) ?? make();
      object.userData.key = key;
      object.name = this.pathOf(first.part, first.instance);
      object.matrixAutoUpdate = false;
      object.matrixWorldNeedsUpdate = true;
      kept.add(object);
      if (!object.parent) this.add(object);
      return object;
    };
    this.position.fromArray(this.group.origin);
    for (const [shape, geometry] of this.geometries.entries()) {
      const placements = this.placementsOf(shape);
      if (placements.length === 1 || this.group.style.primitive !== 'triangles') {
        for (const each of placements) {
          const key = `${each.part} ${each.instance} ${this.colorAt(each)?.getHex()}`;
          put(key, () => this.single(geometry, each), each).matrix.copy(each.matrix);
        }
        continue;
      }
      // three turns a mirrored object's faces round, but not a mirrored instance's.
      for (const isMirrored of [false, true]) {
        const copies = placements.filter(({ matrix }) => matrix.determinant() < 0 === isMirrored);
        if (!copies.length) continue;
        const make = () => new InstancedMesh(geometry, this.materialFor(undefined), copies.length);
        this.fillInstances(
          put(`${shape} ${isMirrored} ${copies.length}`, make, copies[0]) as InstancedMesh,
          copies,
          isMirrored,
        );
      }
    }
    for (const child of old.values()) if (!kept.has(child)) discard(child);
  }

  private placementsOf(shape: number): Placement[] {
    const { copyCount, shapeCount, partVisibility, partTransforms, instanceCount, instanceTransforms } = this.group;
    const placements: Placement[] = [];
    for (let part = shape; part < copyCount * shapeCount; part += shapeCount) {
      if (!partVisibility[part]) continue;
      const local = matrixAt(partTransforms, part);
      for (let instance = 0; instance < instanceCount; instance++) {
        placements.push({ part, instance, matrix: matrixAt(instanceTransforms, instance).multiply(local) });
      }
    }
    return placements;
  }

  private fillInstances(mesh: InstancedMesh, copies: readonly Placement[], isMirrored: boolean): void {
    if (isMirrored) mesh.matrix.copy(MIRROR);
    for (const [index, copy] of copies.entries()) {
      mesh.setMatrixAt(index, isMirrored ? copy.matrix.premultiply(MIRROR) : copy.matrix);
      const color = this.colorAt(copy);
      if (color) mesh.setColorAt(index, color);
    }
    for (const attribute of [mesh.instanceMatrix, mesh.instanceColor]) if (attribute) attribute.needsUpdate = true;
    mesh.boundingBox = null;
    mesh.boundingSphere = null;
  }

  /** The colour of a whole placement, if the colour primvar has one. */
  private colorAt({ part, instance }: Placement): Color | undefined {
    const primvar = this.group.primvars.get(this.colorPrimvar ?? '');
    if (!primvar || primvar.rate === 'vertex' || primvar.size < 3) return undefined;
    return new Color().fromArray(primvar.values, primvar.size * (primvar.rate === 'part' ? part : instance));
  }

  private single(geometry: BufferGeometry, placement: Placement): Object3D {
    const material = this.materialFor(this.colorAt(placement));
    const { primitive } = this.group.style;
    if (primitive === 'points') return new Points(geometry, material);
    return primitive === 'lines' ? new LineSegments(geometry, material) : new Mesh(geometry, material);
  }

  private materialFor(tint: Color | undefined): Material {
    const key = String(tint?.toArray());
    const material = this.materials.get(key) ?? this.createMaterial(tint);
    this.materials.set(key, material);
    return material;
  }

  private createMaterial(tint: Color | undefined): Material {
    const { style, normals, widths, primvars } = this.group;
    const colors = primvars.get(this.colorPrimvar ?? '');
    const color = tint ?? this.bound?.material.color ?? new Color().setScalar(colors ? 1 : 0.5);
    const shared = { color, vertexColors: colors?.rate === 'vertex' };
    if (style.primitive === 'lines') return new LineBasicMaterial(shared);
    if (style.primitive === 'points') return new PointsMaterial({ ...shared, size: widths?.[0] ?? 1 });
    const material = this.bound?.material.clone() ?? new MeshStandardMaterial({ side: DoubleSide, roughness: 0.6 });
    material.setValues({ ...shared, flatShading: !normals });
    return material;
  }
}

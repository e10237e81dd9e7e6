import type { Drawable } from '../../imaging/adapters/reading/drawable.ts';
import { PrimReader } from '../../imaging/adapters/reading/prim-reader.ts';
import { haveSameValues, NO_PRIMVARS } from '../../imaging/geometry/geometry.ts';
import { CONTENT, type SceneNode, TRANSFORM, VISIBILITY } from '../../imaging/index/scene-node.ts';
import { IDENTITY, multiplyMatrices, type Numbers } from '../../usd/gf/index.ts';
import { SkelCache, type SkinningQuery, XformQuery } from '../../usd/schema/index.ts';
import type { Losses } from '../shared/losses.ts';
import { type Constants, Place, type Shape } from './places.ts';
import { passDown, scatter } from './scatter.ts';

/** A prototype with more instances than this gets no node for each. */
const MOST_INSTANCE_NODES = 2000;
const MOST_PLACES = 1_000_000;
const MOST_INSTANCES = 4_000_000;
/** For points that move by themselves, each kept frame is a morph target. */
const POSES = { most: 256, mostBytes: 2 ** 26 };
const PRIMITIVES = ['triangles', 'lines', 'points'];

/** What a node is visited within. */
interface Surround {
  /** The place of its scope. */
  top: Place;
  constants: Constants;
}

/** Follows a scene index from frame to frame, and keeps what glTF needs of each as a tree of places. */
export class Capture {
  readonly root = new Place('');
  /** How many transforms are held. */
  storedMatrices = 0;
  readonly #shapes = new Map<SceneNode, Shape>();
  readonly #skeletons = new SkelCache();
  #placeCount = 0;
  #frame = 0;
  #time = 0;
  #undrawn: ReadonlySet<string> = new Set();

  constructor(
    private readonly frameCount: number,
    private readonly losses: Losses,
  ) {}

  /** `undrawn` are the paths of the prims for which a box stands in. */
  take(world: SceneNode, frame: number, time: number, undrawn: ReadonlySet<string>): void {
    [this.#frame, this.#time, this.#undrawn] = [frame, time, undrawn];
    this.root.show(frame, IDENTITY);
    this.root.isStill ||= this.#visitAll(world.children, this.root, { top: this.root, constants: NO_PRIMVARS });
  }

  /** Like the other visits, it gives true if what it found cannot change. */
  #visitAll(nodes: readonly SceneNode[], parent: Place, surround: Surround): boolean {
    return nodes.map((node) => this.#visit(node, parent, surround)).every(Boolean);
  }

  #visit(node: SceneNode, parent: Place, surround: Surround): boolean {
    const { prim, varying } = node;
    if (varying && this.frameCount === 1)
      this.losses.add('Animation is left out, since the stage states no range of time', prim.path);
    if (!node.isVisible) return !(varying & VISIBILITY);
    const known = parent.children.get(prim.name);
    const xform = node.xform ?? (known ? undefined : new XformQuery(prim));
    const resets = xform?.resetsXformStack === true;
    const place = resets ? surround.top.child(prim.name, `${prim.path}`) : parent.child(prim.name);
    const isNew = place.frames.length === 0;
    this.#show(place, isNew || varying & TRANSFORM ? xform?.evaluate(this.#time) : undefined);
    place.isKept = prim.typeName === 'Xform';
    if (!place.isStill) {
      const results = [
        this.#visitContent(node, place, surround, isNew),
        this.#visitInstances(node, place, surround, isNew),
        this.#visitAll(node.children, place, surround),
      ];
      place.isStill = results.every(Boolean);
    }
    return place.isStill && !(varying & (TRANSFORM | VISIBILITY)) && !resets;
  }

  #show(place: Place, matrix: Numbers | undefined): void {
    if (place.frames.length === 0 && ++this.#placeCount > MOST_PLACES)
      throw new Error(`The stage would need more than ${MOST_PLACES.toLocaleString('en')} glTF nodes.`);
    if (place.show(this.#frame, matrix)) this.storedMatrices++;
  }

  #visitContent(node: SceneNode, place: Place, { top, constants }: Surround, isNew: boolean): boolean {
    const { adapter, prim } = node;
    if (isNew && (adapter.readLight || adapter.readCamera)) {
      const reader = new PrimReader(prim, this.#time);
      place.light = node.isShown ? adapter.readLight?.(reader).light : undefined;
      place.camera = adapter.readCamera?.(reader);
      if (reader.varies) this.losses.add('Lights and lenses keep their first values', prim.path);
    }
    const shape = node.isShown ? this.#followShape(node) : undefined;
    if (!shape) return !(adapter.draw && node.varying & CONTENT);
    Object.assign(place, { shape, constants });
    if (!shape.skinning?.hasJointInfluences) return !node.deforms;
    place.skeletonPlace = this.#poseSkeleton(node, shape.skinning, top);
    return false;
  }

  #followShape(node: SceneNode): Shape | undefined {
    const { prim, drawables } = node;
    const shape = this.#shapes.get(node) ?? this.#meetShape(node);
    if (!shape || shape.lastFrame === this.#frame || (!node.deforms && shape.lastFrame >= 0)) return shape;
    shape.lastFrame = this.#frame;
    if (shape.skinning) shape.shares.set(this.#frame, shape.skinning.computeKeyShares(this.#time));
    if (!haveSameTopology(drawables, shape.drawables))
      this.losses.add('A shape whose topology changes keeps its first frame', prim.path);
    else if (!haveSamePrimvars(drawables, shape.drawables))
      this.losses.add('Animated primvars keep their first values', prim.path);
    if (node.deforms && !shape.skinning) this.#keepPose(shape, drawables);
    return shape;
  }

  #meetShape(node: SceneNode): Shape | undefined {
    const { prim, drawables } = node;
    if (this.#undrawn.has(`${prim.path}`) || drawables.some(({ geometry }) => !PRIMITIVES.includes(geometry.primitive)))
      return void this.losses.add(`Prims of type ${prim.typeName} are left out`, prim.path);
    if (drawables.length === 0) return undefined;
    if (drawables[0].geometry.primitive !== 'triangles') this.losses.add('Curves and points have no width', prim.path);
    if (node.adapter.isMesh && prim.getAttribute('subdivisionScheme')?.get() !== 'none')
      this.losses.add('A subdivision surface is written as its control mesh', prim.path);
    const skinning = drawables[0].geometry.rig?.skin && this.#skeletons.getSkinningQuery(prim);
    if (drawables[0].geometry.rig?.method === 'dualQuaternion')
      this.losses.add('Dual quaternion skinning becomes linear', prim.path);
    const geomBind = skinning?.hasJointInfluences ? skinning.getGeomBindTransform(this.#time) : undefined;
    const shape = { prim, drawables, skinning, geomBind, shares: new Map(), poses: new Map(), lastFrame: -1 };
    this.#shapes.set(node, shape);
    return shape;
  }

  #keepPose(shape: Shape, drawables: readonly Drawable[]): void {
    const bytes = drawables.reduce((sum, { geometry }) => sum + 2 * geometry.positions.byteLength, 0);
    const stride = Math.ceil(this.frameCount / Math.max(2, Math.min(POSES.most, POSES.mostBytes / bytes)));
    if (stride > 1) this.losses.add(`Moving points are kept for one frame in ${stride}`, shape.prim.path);
    const isDue = shape.poses.size === 0 || this.#frame % stride === 0 || this.#frame === this.frameCount - 1;
    if (isDue) shape.poses.set(this.#frame, drawables);
  }

  /** The skeleton prim may be hidden while its meshes show, so its place lies at the top of their scope. */
  #poseSkeleton(node: SceneNode, skinning: SkinningQuery, top: Place): Place {
    const query = skinning.skeleton;
    const place = top.child(query.prim.name, `skeleton ${query.prim.path}`);
    if (place.frames.at(-1) === this.#frame) return place;
    this.#show(place, multiplyMatrices([], skinning.computeFromSkeleton(this.#time) ?? IDENTITY, node.matrix));
    place.skeleton ??= { query, joints: [] };
    const { joints } = place.skeleton;
    const locals = query.computeJointLocalTransforms(this.#time);
    for (const [index, path] of query.joints.entries()) {
      joints[index] ??= (joints[query.parents[index]] ?? place).child(path.replace(/.*\//, ''), `${index}`);
      joints[index].isKept = true;
      this.#show(joints[index], locals?.subarray(16 * index, 16 * index + 16) ?? IDENTITY);
    }
    return place;
  }

  #visitInstances(node: SceneNode, place: Place, surround: Surround, isNew: boolean): boolean {
    const { sources, adapter } = node;
    if (!adapter.readInstances) {
      const [source] = sources;
      if (!source) return true;
      const constants = passDown(source, 0, surround.constants);
      return this.#visitAll(source.scope.root?.children ?? [], place, { top: place, constants });
    }
    if (sources.reduce((sum, { scope }) => sum + scope.layout.count, 0) > MOST_INSTANCE_NODES && isNew)
      return this.#scatter(node, place, surround);
    let isStill = !(node.varying & CONTENT);
    const matrix = new Float64Array(16);
    for (const source of sources) {
      const { root } = source.scope;
      for (let local = 0; root && local < source.count; local++) {
        const top = place.child(`${root.prim.name}_${source.points?.indices[local]}`);
        this.#show(top, source.writeLocalMatrix(matrix, local));
        if (!this.#visit(root, top, { top, constants: passDown(source, local, surround.constants) })) isStill = false;
      }
    }
    return isStill;
  }

  #scatter(instancer: SceneNode, place: Place, { constants }: Surround): true {
    const { path } = instancer.prim;
    if (instancer.sources.some(({ count }) => count > MOST_INSTANCES))
      throw new Error(`${path} has more than ${MOST_INSTANCES.toLocaleString('en')} instances of one prototype.`);
    const groups = instancer.sources.flatMap((source) => scatter(source, IDENTITY, constants));
    for (const [index, { node, matrices, constants }] of groups.entries()) {
      const { prim, drawables } = node;
      const shape = this.#meetShape(node);
      const copies = place.child(prim.name, `${index}`);
      this.#show(copies, IDENTITY);
      const frozen = shape && { ...shape, skinning: undefined, geomBind: undefined, drawables };
      Object.assign(copies, { shape: frozen, constants, copies: matrices });
      if (instancer.varying & CONTENT || node.moves || node.deforms)
        this.losses.add(`An instancer with over ${MOST_INSTANCE_NODES} instances keeps its first frame`, path);
    }
    if (groups.length > new Set(groups.map(({ node }) => node)).size)
      this.losses.add('The primvars of very many instances are rounded', path);
    return true;
  }
}

export const haveSameTopology = (a: readonly Drawable[], b: readonly Drawable[]) =>
  a.length === b.length &&
  a.every(
    ({ geometry }, i) =>
      geometry.positions.length === b[i].geometry.positions.length &&
      geometry.indices?.length === b[i].geometry.indices?.length,
  );

function haveSamePrimvars(a: readonly Drawable[], b: readonly Drawable[]): boolean {
  const agree = (one: Constants, other: Constants) =>
    [...one].every(([name, { values }]) => haveSameValues(values, other.get(name)?.values));
  return a.every(
    ({ constants, geometry }, i) =>
      agree(constants, b[i].constants) && agree(geometry.primvars, b[i].geometry.primvars),
  );
}

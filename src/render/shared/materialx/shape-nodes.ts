// Ramps, and shapes that are drawn over texture coordinates.
import { atan, dot, float, mix, vec2 } from 'three/tsl';
import type { Float, Vec2, Vec4 } from '../gpu/nodes.ts';
import { pick, pickAmong, slopesOf, smoothStep, wide } from './operations.ts';
import type { Compute, Patterns } from './pattern.ts';
import type { Ports } from './ports.ts';

const RAMP_STOPS = 10;
/** Of an equilateral triangle with sides of 1. */
const TRIANGLE_HEIGHT = Math.sqrt(3) / 2;

/** A step that is smoothed over one pixel. */
function softStep(edge: Float, value: Float): Float {
  const reach = vec2(...slopesOf(value))
    .length()
    .mul(Math.SQRT1_2);
  return smoothStep(wide(value), wide(edge.sub(reach)), wide(edge.add(reach))).x;
}

/** Up to the first of two stops the colour is `before`, and so it is everywhere if that stop is not in use. */
function rampSegment(ports: Ports, x: Float, stops: [number, number], before: Vec4, number: Float): Vec4 {
  const [start, end] = stops.map((stop) => ports.vec4(`interval${stop}`));
  const [from, to] = stops.map((stop) => ports.vec4(`color${stop}`));
  const linear = x.sub(start.x).div(end.x.sub(start.x).max(1e-20)).saturate();
  const shares = [linear, linear.smoothstep(0, 1), float(x.greaterThanEqual(end.x))];
  const isReached = x.greaterThan(start.x).and(number.lessThan(ports.float('num_intervals')));
  return pick(isReached, mix(from, to, pickAmong(ports.float('interpolation'), shares).x), before);
}

function ramp(ports: Ports): Vec4 {
  const st = ports.vec2('texcoord');
  const { x, y } = st.sub(0.5);
  const [radial, circular, box] = [
    atan(x, y)
      .div(2 * Math.PI)
      .add(0.5),
    vec2(x, y).length().mul(Math.SQRT2),
    x.abs().max(y.abs()).mul(2),
  ];
  const along = pickAmong(ports.float('type'), [st.x, radial, circular, box]).x;
  let color = ports.vec4('color1');
  for (let stop = 1; stop < RAMP_STOPS; stop++) color = rampSegment(ports, along, [stop, stop + 1], color, float(stop));
  return color;
}

/** 1 inside a shape that lies about the origin, and 0 outside. */
type Shape = (point: Vec2, radius: Float) => Float;

const circle: Shape = (point, radius) => float(dot(point, point).lessThanEqual(radius.mul(radius)));

/** Four circles that meet in the middle. The nearest lies along the longer coordinate. */
const cloverleaf: Shape = (point, radius) => {
  const { x, y } = point.abs().mul(2);
  return circle(vec2(x.max(y).sub(radius.abs()), x.min(y)), radius);
};

/** It stands on a corner, and the radius reaches the middle of a side. */
const hexagon: Shape = (point, radius) => {
  const folded = point.abs().yx;
  const reflect = (value: Vec2, normal: Vec2) => value.sub(normal.mul(dot(normal, value).min(0).mul(2)));
  const { x, y } = reflect(reflect(folded, vec2(-TRIANGLE_HEIGHT, 0.5)), vec2(TRIANGLE_HEIGHT, 0.5));
  const halfSide = radius.div(Math.sqrt(3));
  return float(x.sub(x.max(halfSide.negate()).min(halfSide)).add(y).lessThanEqual(radius));
};

function line(point: Vec2, from: Vec2, to: Vec2, radius: Float): Float {
  const [offset, span] = [point.sub(from), to.sub(from)];
  const nearest = span.mul(dot(offset, span).div(dot(span, span).max(1e-30)).saturate());
  return float(offset.distance(nearest).lessThanEqual(radius));
}

const single =
  (shape: Shape): Compute =>
  (ports) =>
    shape(ports.vec2('texcoord').sub(ports.vec2('center')), ports.float('radius'));

const tiledCoordinates = (ports: Ports) =>
  ports.vec2('texcoord').mul(ports.vec2('uvtiling')).sub(ports.vec2('uvoffset'));

/** From -1 to 1 across each tile. */
const withinTile = (st: Vec2) => st.fract().mul(2).sub(1);

/** Moves every other row along by half a tile, if `amount` is 1. */
const stagger = ({ x, y }: Vec2, rowHeight: number, amount: Float) =>
  vec2(
    x.add(
      float(
        y
          .div(2 * rowHeight)
          .fract()
          .greaterThan(0.5),
      )
        .mul(amount)
        .mul(0.5),
    ),
    y,
  );

const withinBrick = (ports: Ports) => withinTile(stagger(tiledCoordinates(ports), 1, ports.float('staggered')));

const tiled =
  (shape: Shape, rowHeight: number): Compute =>
  (ports) => {
    const [st, size] = [tiledCoordinates(ports), ports.float('size')];
    const cell = vec2(1, rowHeight);
    const point = stagger(st, rowHeight, float(1)).div(cell).fract().mul(cell);
    const [left, right, above] = [vec2(0), vec2(1, 0), vec2(0.5, rowHeight)].map((center) =>
      shape(point.sub(center), size.div(2)),
    );
    return mix(shape(withinTile(st), size), left.max(right).max(above), ports.float('staggered'));
  };

export const SHAPE_PATTERNS: Patterns = {
  ramplr: (ports) => mix(ports.vec4('valuel'), ports.vec4('valuer'), ports.vec2('texcoord').x.saturate()),
  ramptb: (ports) => mix(ports.vec4('valueb'), ports.vec4('valuet'), ports.vec2('texcoord').y.saturate()),
  ramp4(ports) {
    const { x, y } = ports.vec2('texcoord').saturate();
    const across = (row: string) => mix(ports.vec4(`value${row}l`), ports.vec4(`value${row}r`), x);
    return mix(across('b'), across('t'), y);
  },
  splitlr: (ports) =>
    mix(ports.vec4('valuel'), ports.vec4('valuer'), softStep(ports.float('center'), ports.vec2('texcoord').x)),
  splittb: (ports) =>
    mix(ports.vec4('valueb'), ports.vec4('valuet'), softStep(ports.float('center'), ports.vec2('texcoord').y)),
  ramp,
  ramp_gradient: (ports) =>
    rampSegment(ports, ports.float('x'), [1, 2], ports.vec4('prev_color'), ports.float('interval_num')),

  checkerboard(ports) {
    const { x, y } = tiledCoordinates(ports).floor();
    return mix(ports.vec3('color2'), ports.vec3('color1'), x.add(y).div(2).fract().mul(2));
  },
  line: (ports) =>
    line(
      ports.vec2('texcoord').sub(ports.vec2('center')),
      ports.vec2('point1'),
      ports.vec2('point2'),
      ports.float('radius'),
    ),
  circle: single(circle),
  cloverleaf: single(cloverleaf),
  hexagon: single(hexagon),
  grid(ports) {
    const { x, y } = withinBrick(ports).abs();
    return float(x.max(y).greaterThan(ports.float('thickness').oneMinus()));
  },
  crosshatch: (ports) => line(withinBrick(ports).abs(), vec2(0), vec2(1), ports.float('thickness')),
  tiledcircles: tiled(circle, TRIANGLE_HEIGHT),
  tiledcloverleafs: tiled(cloverleaf, 0.5),
  tiledhexagons: tiled(hexagon, TRIANGLE_HEIGHT),
};

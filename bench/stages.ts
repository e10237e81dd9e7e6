// The stages of the browser benchmark, written on first use.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readLayer, writeUsdc } from '../src/usd/formats/index.ts';

export const STAGE_FOLDER = '.cache/bench';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const layer = (body) => `#usda 1.0\n(\ndefaultPrim = "World"\n)\n${body}\n`;
const world = (prims) => layer(`def Xform "World" {\n${prims.join('\n')}\n}`);
const moved = (value) => `double3 xformOp:translate${value}\nuniform token[] xformOpOrder = ["xformOp:translate"]`;
const random = (index) => Math.abs(Math.sin(index * 12.9898) * 43758.5453) % 1;
const short = (value) => Number(value.toPrecision(8));

/** Prims in groups of a hundred. */
const grouped = (count, make) =>
  times(
    count / 100,
    (group) => `def Xform "Group${group}" {\n${times(100, (index) => make(100 * group + index)).join('\n')}\n}`,
  );

const gridOf = (side, point) =>
  `[${times(side * side, (index) => `(${point((index % side) / (side - 1), Math.floor(index / side) / (side - 1)).map(short)})`).join(', ')}]`;
const wave = (side, phase) => gridOf(side, (u, v) => [u, 0.1 * Math.sin(9 * u + phase) * Math.cos(7 * v), v]);

function sheet(name, side, points, more) {
  const corners = times((side - 1) ** 2, (face) => face + Math.floor(face / (side - 1)));
  return `def Mesh "${name}" {
    int[] faceVertexCounts = [${corners.map(() => 4).join(', ')}]
    int[] faceVertexIndices = [${corners.flatMap((at) => [at, at + side, at + side + 1, at + 1]).join(', ')}]
    point3f[] points${points}
    texCoord2f[] primvars:st = ${gridOf(side, (u, v) => [u, v])} (interpolation = "vertex")
    ${more}
  }`;
}

const inRows = (index) => `(${index % 100}, 0, ${Math.floor(index / 100)})`;

const asset = (number) =>
  layer(`class "_class" {}
  def Xform "World" (kind = "component"\ninherits = </_class>\npayload = @./geometry.usdc@\nvariantSets = "look") {
    variantSet "look" = {
      ${['old', 'new'].map((look, red) => `"${look}" { color3f[] primvars:displayColor = [(${red}, ${number / 200}, 0.5)]\n}`).join('\n')}
    }
  }`);

const assembly = (count, instanceable) =>
  world(
    grouped(
      count,
      (index) => `def "Prop${index}" (
        references = @./assets/${Math.floor(200 * random(index))}/asset.usda@
        instanceable = ${instanceable}
        variants = { string look = "${random(index + 0.5) < 0.5 ? 'old' : 'new'}" }
      ) { ${moved(` = ${inRows(index)}`)}\n}`,
    ),
  );

const STAGES = {
  'set.usda': () => assembly(2000, false),
  'city.usda': () => assembly(50_000, true),
  ...Object.fromEntries(
    times(200, (number) => [
      [`assets/${number}/asset.usda`, () => asset(number)],
      [
        `assets/${number}/geometry.usdc`,
        () =>
          world(
            times(8, (part) =>
              sheet(`Part${part}`, 12, ` = ${wave(12, number + part)}`, moved(` = (0, ${part / 8}, 0)`)),
            ),
          ),
      ],
    ]).flat(),
  ),
};

/** Gives the names of all the files. */
export function writeStages() {
  for (const [name, text] of Object.entries(STAGES)) {
    const file = join(STAGE_FOLDER, name);
    if (existsSync(file)) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, name.endsWith('.usdc') ? writeUsdc(readLayer(text())) : text());
  }
  return Object.keys(STAGES);
}

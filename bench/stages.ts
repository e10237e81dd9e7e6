// The stages of the browser benchmark, written on first use.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readLayer, writeUsdc } from '../src/usd/formats/index.ts';

export const STAGE_FOLDER = '.cache/bench';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const layer = (body, metadata = '') => `#usda 1.0\n(\ndefaultPrim = "World"\n${metadata}\n)\n${body}\n`;
const world = (prims, metadata) => layer(`def Xform "World" {\n${prims.join('\n')}\n}`, metadata);
const moved = (value) => `double3 xformOp:translate${value}\nuniform token[] xformOpOrder = ["xformOp:translate"]`;
const random = (index) => Math.abs(Math.sin(index * 12.9898) * 43758.5453) % 1;
const short = (value) => Number(value.toPrecision(8));
const frames = (valueAt) => `.timeSamples = {${times(100, (index) => `${index + 1}: ${valueAt(index + 1)}`).join()}}`;

/** Prims in groups of a hundred. */
const grouped = (count, make) =>
  times(
    count / 100,
    (group) => `def Xform "Group${group}" {\n${times(100, (index) => make(100 * group + index)).join('\n')}\n}`,
  );

const gridOf = (side, point) =>
  `[${times(side * side, (index) => `(${point((index % side) / (side - 1), Math.floor(index / side) / (side - 1)).map(short)})`).join(', ')}]`;
const wave = (side, phase) => gridOf(side, (u, v) => [u, 0.1 * Math.sin(9 * u + phase) * Math.cos(7 * v), v]);

function sheet(name, side, points, more = '') {
  const corners = times((side - 1) ** 2, (face) => face + Math.floor(face / (side - 1)));
  return `def Mesh "${name}" {
    int[] faceVertexCounts = [${corners.map(() => 4).join(', ')}]
    int[] faceVertexIndices = [${corners.flatMap((at) => [at, at + side, at + side + 1, at + 1]).join(', ')}]
    point3f[] points${points}
    texCoord2f[] primvars:st = ${gridOf(side, (u, v) => [u, v])} (interpolation = "vertex")
    ${more}
  }`;
}

const inRows = (index, y = 0) => `(${index % 100}, ${y}, ${Math.floor(index / 100)})`;

const shot = (still) =>
  world(
    [
      ...grouped(1000 + still, (index) =>
        sheet(
          `Part${index}`,
          4,
          ` = ${wave(4, index)}`,
          moved(index < 1000 ? frames((frame) => inRows(index, Math.sin(index + frame / 9))) : ` = ${inRows(index)}`),
        ),
      ),
      sheet(
        'Cloth',
        224,
        frames((frame) => wave(224, frame / 9)),
      ),
    ],
    'startTimeCode = 1\nendTimeCode = 100',
  );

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

const forest = (count) =>
  world([
    `def PointInstancer "Forest" {
      rel prototypes = [${times(4, (tree) => `</World/Forest/Tree${tree}>`)}]
      int[] protoIndices = [${times(count, (index) => index % 4)}]
      point3f[] positions = [${times(count, (index) => `(${short(900 * random(index))}, 0, ${short(900 * random(index + 0.5))})`)}]
      ${times(4, (tree) => sheet(`Tree${tree}`, 3, ` = ${wave(3, tree)}`)).join('\n')}
    }`,
  ]);

const scan = () => world([sheet('Scan', 707, ` = ${wave(707, 0)}`)]);

const STAGES = {
  'scan.usda': scan,
  'scan.usdc': scan,
  'parts.usdc': () =>
    world(grouped(10_000, (index) => sheet(`Part${index}`, 5, ` = ${wave(5, index)}`, moved(` = ${inRows(index)}`)))),
  'set.usda': () => assembly(2000, false),
  'city.usda': () => assembly(50_000, true),
  'forest.usdc': () => forest(500_000),
  'shot.usdc': () => shot(4000),
  'crowded-shot.usdc': () => shot(40_000),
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

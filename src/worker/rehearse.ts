import { SceneDelegate } from '../imaging/index.ts';
import { createMemoryResolver } from '../usd/ar/index.ts';
import { writeUsdc } from '../usd/formats/index.ts';
import { nextTask, Stage } from '../usd/stage/index.ts';

const SIDE = 100;
const ROUNDS = 4;

function writeGrid(): Uint8Array {
  const points = new Float32Array(SIDE * SIDE * 3);
  const cells = Array.from({ length: SIDE * (SIDE - 1) - 1 }, (_, at) => [at, at + SIDE, at + SIDE + 1, at + 1]);
  for (let at = 0; at < SIDE * SIDE; at++) points.set([at % SIDE, Math.sin(at) / 9, Math.floor(at / SIDE)], at * 3);
  const quads = cells.filter(([first]) => first % SIDE < SIDE - 1);
  const stage = Stage.createInMemory();
  const mesh = stage.definePrim('/Grid', 'Mesh');
  mesh.createAttribute('points', 'point3f[]').set(points);
  mesh.createAttribute('faceVertexCounts', 'int[]').set(new Int32Array(quads.length).fill(4));
  mesh.createAttribute('faceVertexIndices', 'int[]').set(Int32Array.from(quads.flat()));
  return writeUsdc(stage.rootLayer);
}

/** Opens a small mesh a few times, so that the engine is compiled by the time that a real stage comes. */
export async function rehearse(isWanted: () => boolean): Promise<void> {
  if (!isWanted()) return;
  const resolver = createMemoryResolver({ 'grid.usdc': writeGrid() });
  for (let round = 0; round < ROUNDS; round++) {
    await nextTask();
    if (!isWanted()) return;
    const stage = await Stage.open('/grid.usdc', { resolver });
    for await (const batch of new SceneDelegate(stage).update(0)) if (batch.complete) stage.close();
  }
}

export type { BoundsOptions, OpenOptions, OrientedBox, Sound, StageInfo, StageSource } from '../protocol.ts';
export { StageClient } from './stage-client.ts';
export { StageWorker } from './stage-worker.ts';

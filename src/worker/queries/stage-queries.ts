import type { Stage } from '../../usd/stage/index.ts';

export declare class StageQueries {
  constructor(stage: Stage);
}

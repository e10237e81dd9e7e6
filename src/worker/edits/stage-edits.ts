import type { Stage } from '../../usd/stage/index.ts';
import type { Edit } from './edit.ts';

export declare class StageEdits {
  constructor(stage: Stage);
  /** Applies an edit whole, or throws and changes nothing. */
  apply(edit: Edit): Promise<void>;
  /** Takes back the latest edit that is still applied. */
  undo(): Promise<void>;
}

export type { Edit } from './edit.ts';
export { StageEdits } from './stage-edits.ts';

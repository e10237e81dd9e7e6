export { applyEdit, redo, undo } from './edit-log.ts';
export { followLocalChanges, IS_LOCAL } from './local-server.ts';
export {
  addFiles,
  allowOrigin,
  cancelLoading,
  closeStage,
  openStage,
  openUrl,
  reloadStage,
  reopenStage,
} from './open.ts';
export { missingFilesOf, refreshProblems, reportProblems } from './problems.ts';
export { onStageOpened, useSession } from './store.ts';

export { StageLoader } from './loader/stage-loader.ts';
export { StageObject } from './loader/stage-object.ts';

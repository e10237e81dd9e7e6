export { StageQueries } from './stage-queries.ts';

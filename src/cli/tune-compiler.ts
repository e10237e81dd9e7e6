import { setFlagsFromString } from 'node:v8';

/** From this V8 on, Node has a middle compiler that bridges the wait for the optimising one. */
const FIRST_WITH_MAGLEV = 13;

/**
 * Loading a stage of many prims is mostly waiting for V8's one optimising thread, so this gives that thread less to do.
 * It suits only a command that loads no more code afterwards: a changed flag makes V8 refuse cached code.
 */
export function tuneCompiler(): void {
  if (Number.parseInt(process.versions.v8, 10) >= FIRST_WITH_MAGLEV) return;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  // Each decision to allocate in the old space throws away the optimised code that allocates.
  setFlagsFromString('--no-allocation-site-pretenuring');
}

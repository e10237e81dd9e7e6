import { nextTask } from './next-task.ts';
import type { PrimNode } from './prim-node.ts';
import type { StageCore } from './stage-core.ts';

/** How long composition may keep the thread. */
const SLICE_MILLISECONDS = 20;
const PRIMS_BETWEEN_CLOCK_READS = 256;

/**
 * Composes whole subtrees ahead of their use, which is the only way to learn what layers they need.
 * Prims that lack a layer wait for it while the others go on. Subtrees without arcs or clips are left out.
 */
export class Population {
  /** Subtrees that are not yet known to be complete. */
  readonly #unvisited = new Set<PrimNode>();
  readonly #stack: PrimNode[] = [];
  readonly #waiting = new Map<string, PrimNode[]>();
  /** About how many prims this run has left uncomposed. */
  #skipped = 0;
  #arrived: PrimNode[] = [];
  #wake: (() => void) | undefined;
  #run: Promise<void> | undefined;
  #isStopped = false;

  constructor(private readonly core: StageCore) {}

  add(subtree: PrimNode): void {
    this.#unvisited.add(subtree);
  }

  wait(node: PrimNode, identifier: string): void {
    const nodes = this.#waiting.get(identifier);
    if (nodes) nodes.push(node);
    else this.#waiting.set(identifier, [node]);
  }

  arrived(identifier: string): void {
    const nodes = this.#waiting.get(identifier);
    if (!nodes) return;
    this.#waiting.delete(identifier);
    for (const node of nodes) this.#arrived.push(node);
    this.#wake?.();
    // A failure here is a limit, which the next read of the prim meets again.
    if (!this.#run) this.settle().catch(() => {});
  }

  /** Resolves when no prim lacks a layer. */
  settle(): Promise<void> {
    this.#run ??= Promise.resolve().then(() => this.#populate());
    return this.#run;
  }

  stop(): void {
    this.#isStopped = true;
    this.#wake?.();
  }

  async #populate(): Promise<void> {
    try {
      let deadline = performance.now() + SLICE_MILLISECONDS;
      while (!this.#isStopped) {
        const isDone = this.core.notices.batch(() => this.#work(deadline));
        this.core.reportProgress();
        if (!isDone) {
          await nextTask();
          deadline = performance.now() + SLICE_MILLISECONDS;
        } else if (this.#arrived.length + this.#unvisited.size === 0) {
          if (this.#waiting.size === 0 || this.#isStopped) return;
          await new Promise<void>((resolve) => {
            this.#wake = resolve;
          });
          deadline = performance.now() + SLICE_MILLISECONDS;
        }
      }
    } finally {
      this.#run = undefined;
      this.#skipped = 0;
    }
  }

  /** False if time ran out first. */
  #work(deadline: number): boolean {
    for (const node of this.#arrived) if (node.known && !node.known.index) this.core.resync(node);
    this.#arrived = [];
    this.core.hasBeenWalked = true;
    const stack = this.#stack;
    for (const node of this.#unvisited) stack.push(node);
    this.#unvisited.clear();
    for (let count = 1; stack.length > 0; count++) {
      if (count % PRIMS_BETWEEN_CLOCK_READS === 0 && performance.now() > deadline) return false;
      const node = stack.pop();
      if (node && !node.inPrototype && !this.#skips(node)) node.pushOwnChildren(stack);
    }
    return true;
  }

  /** A stage that may have too many prims is walked again in full, so that it is refused now and not while it is drawn. */
  #skips(node: PrimNode): boolean {
    const { core } = this;
    const size = this.#skipped === Infinity ? Infinity : node.arclessSize;
    if (size === Infinity) return false;
    this.#skipped += size;
    if (core.primCount + this.#skipped > core.maxPrims) {
      this.#skipped = Infinity;
      this.#stack.push(core.root);
    }
    return true;
  }
}

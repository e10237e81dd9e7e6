import { Path } from '../../sdf/index.ts';
import type { IndexNode } from '../graph/node.ts';
import { compareStrength, isAncestorOf } from './strength.ts';

/** The steps of building an index, most urgent first. Variants come late, since any other arc may select one. */
export const Step = {
  relocations: 0,
  impliedRelocations: 1,
  references: 2,
  payloads: 3,
  inherits: 4,
  specializes: 5,
  propagateSpecializes: 6,
  impliedClasses: 7,
  ancestralVariantSets: 8,
  ancestralSelection: 9,
  ancestralFallback: 10,
  ancestralUnselected: 11,
  variantSets: 12,
  selection: 13,
  fallback: 14,
  unselected: 15,
  checkTarget: 16,
} as const;
export type Step = (typeof Step)[keyof typeof Step];

/** A variant set of a node's site or of an ancestor of it. */
export interface VariantSetSite {
  readonly path: Path;
  readonly name: string;
  /** Its place among the sets of that prim. */
  readonly number: number;
}

export interface Task {
  step: Step;
  readonly node: IndexNode;
  readonly variantSet: VariantSetSite | undefined;
}

/** Among tasks of one step whose order follows the graph, which changes while they wait. */
function compareByGraph(a: Task, b: Task): number {
  if (a.variantSet && b.variantSet) {
    return (
      compareStrength(a.node, b.node) ||
      Path.compare(a.variantSet.path, b.variantSet.path) ||
      a.variantSet.number - b.variantSet.number
    );
  }
  // Classes travel upwards, so descendants go first.
  const areNested = (upper: IndexNode, lower: IndexNode) => upper.parent !== undefined && isAncestorOf(upper, lower);
  return areNested(a.node, b.node) ? 1 : areNested(b.node, a.node) ? -1 : compareStrength(a.node, b.node);
}

const leastUrgentFirst = (a: Task, b: Task) => b.step - a.step || b.node.serial - a.node.serial;

/** The work that is left on one graph. */
export class TaskQueue {
  /** Least urgent first. */
  private readonly tasks: Task[] = [];

  add(step: Step, node: IndexNode, variantSet?: VariantSetSite): void {
    const { tasks } = this;
    const task = { step, node, variantSet };
    let low = 0;
    let high = tasks.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (leastUrgentFirst(tasks[middle], task) < 0) low = middle + 1;
      else high = middle;
    }
    tasks.splice(low, 0, task);
  }

  addOnce(step: Step, node: IndexNode): void {
    if (!this.tasks.some((task) => task.step === step && task.node === node)) this.add(step, node);
  }

  take(): Task | undefined {
    const { tasks } = this;
    const last = tasks.at(-1);
    if (!last?.variantSet && last?.step !== Step.impliedClasses) return tasks.pop();
    let first = tasks.length - 1;
    for (let i = first - 1; i >= 0 && tasks[i].step === last.step; i--)
      if (compareByGraph(tasks[i], tasks[first]) < 0) first = i;
    return tasks.splice(first, 1)[0];
  }

  /** Has the variant sets that found no selection look again. */
  retryVariantSets(): void {
    for (const task of this.tasks) {
      if (task.variantSet) task.step = task.step < Step.variantSets ? Step.ancestralSelection : Step.selection;
    }
    this.tasks.sort(leastUrgentFirst);
  }
}

import { Path } from '../../sdf/index.ts';
import type { IndexNode } from '../node.ts';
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

function compareTasks(a: Task, b: Task): number {
  if (a.step !== b.step) return a.step - b.step;
  if (a.variantSet && b.variantSet) {
    return (
      compareStrength(a.node, b.node) ||
      Path.compare(a.variantSet.path, b.variantSet.path) ||
      a.variantSet.number - b.variantSet.number
    );
  }
  if (a.step !== Step.impliedClasses) return a.node.serial - b.node.serial;
  // Classes travel upwards, so descendants go first.
  const areNested = (upper: IndexNode, lower: IndexNode) => upper.parent !== undefined && isAncestorOf(upper, lower);
  return areNested(a.node, b.node) ? 1 : areNested(b.node, a.node) ? -1 : compareStrength(a.node, b.node);
}

/** The work that is left on one graph. It is short, so a scan beats a heap. */
export class TaskQueue {
  private readonly tasks: Task[] = [];

  add(step: Step, node: IndexNode, variantSet?: VariantSetSite): void {
    this.tasks.push({ step, node, variantSet });
  }

  addOnce(step: Step, node: IndexNode): void {
    if (!this.tasks.some((task) => task.step === step && task.node === node)) this.add(step, node);
  }

  take(): Task | undefined {
    const { tasks } = this;
    let first = 0;
    for (let i = 1; i < tasks.length; i++) if (compareTasks(tasks[i], tasks[first]) < 0) first = i;
    return tasks.length > 1 ? tasks.splice(first, 1)[0] : tasks.pop();
  }

  /** Has the variant sets that found no selection look again. */
  retryVariantSets(): void {
    for (const task of this.tasks) {
      if (task.variantSet) task.step = task.step < Step.variantSets ? Step.ancestralSelection : Step.selection;
    }
  }
}

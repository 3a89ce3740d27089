import { toSource } from './native';
import { flatten, patternLimit, type PatternNode } from './tree';

const MAX_STEPS = 100_000;

export type Step =
  /** Matches one character, or an anchor, and moves past it. */
  | { readonly op: 'take'; readonly sticky: RegExp }
  /** Goes to `first`, and comes back for `second` if that fails. */
  | { readonly op: 'fork'; first: number; second: number; readonly number: number }
  | { readonly op: 'jump'; to: number }
  /** `save` notes the place in a slot. `leave-if-still` ends a loop whose last round took nothing. */
  | { readonly op: 'save'; readonly slot: number }
  | { readonly op: 'leave-if-still'; readonly slot: number; to: number }
  | { readonly op: 'backreference'; readonly slot: number; readonly ignoreCase: boolean }
  | { readonly op: 'look'; readonly inner: Step[]; readonly behind: boolean; readonly negated: boolean }
  | { readonly op: 'atomic'; readonly inner: Step[] };

/** A pattern as steps for `BoundedBacktracker`. Running off the end of the steps is a match. */
export class Program {
  readonly steps: Step[];
  readonly hasBackreference: boolean;
  forks = 0;
  /** Two for each group, then one for each loop. */
  slots: number;
  private size = 0;
  private readonly takes = new Map<PatternNode, Step>();

  constructor(tree: PatternNode) {
    const nodes = flatten(tree);
    this.hasBackreference = nodes.some(({ kind }) => kind === 'backreference');
    this.slots = 2 * (1 + nodes.filter(({ kind }) => kind === 'group').length);
    this.steps = this.emit(tree, []);
  }

  private emit(node: PatternNode, steps: Step[]): Step[] {
    if (++this.size > MAX_STEPS) throw patternLimit('its size with counts written out', MAX_STEPS);
    switch (node.kind) {
      case 'sequence':
        for (const part of node.parts) this.emit(part, steps);
        break;
      case 'choice':
        this.emitChoice(node.parts, steps);
        break;
      case 'repeat':
        this.emitRepeat(node, steps);
        break;
      case 'group':
        steps.push({ op: 'save', slot: node.number * 2 });
        this.emit(node.body, steps).push({ op: 'save', slot: node.number * 2 + 1 });
        break;
      case 'backreference':
        steps.push({ op: 'backreference', slot: node.number * 2, ignoreCase: node.ignoreCase });
        break;
      case 'look':
        steps.push({
          op: 'look',
          inner: this.emit(node.body, []),
          behind: node.behind,
          negated: node.negated,
        });
        break;
      case 'atomic':
        steps.push({ op: 'atomic', inner: this.emit(node.body, []) });
        break;
      default:
        if (!this.takes.has(node)) {
          const flags = node.kind !== 'anchor' && node.ignoreCase ? 'iuy' : 'uy';
          this.takes.set(node, { op: 'take', sticky: new RegExp(toSource(node), flags) });
        }
        steps.push(this.takes.get(node)!);
    }
    return steps;
  }

  private emitChoice(branches: readonly PatternNode[], steps: Step[]): void {
    const exits = branches.slice(0, -1).map((branch) => {
      const fork = this.fork(steps);
      const exit: Step = { op: 'jump', to: 0 };
      fork.second = this.emit(branch, steps).push(exit);
      return exit;
    });
    this.emit(branches.at(-1)!, steps);
    for (const exit of exits) exit.to = steps.length;
  }

  private emitRepeat({ body, min, max, lazy }: PatternNode & { kind: 'repeat' }, steps: Step[]): void {
    for (let round = 0; round < min; round++) this.emit(body, steps);
    const forks = [];
    if (max === Infinity) {
      const [top, slot] = [steps.length, this.slots++];
      const exit: Step = { op: 'leave-if-still', slot, to: 0 };
      forks.push(this.fork(steps));
      steps.push({ op: 'save', slot });
      exit.to = this.emit(body, steps).push(exit, { op: 'jump', to: top });
    } else {
      for (let round = min; round < max; round++) {
        forks.push(this.fork(steps));
        this.emit(body, steps);
      }
    }
    for (const fork of forks) {
      [fork.first, fork.second] = lazy ? [steps.length, fork.first] : [fork.first, steps.length];
    }
  }

  private fork(steps: Step[]): Step & { op: 'fork' } {
    const fork: Step = { op: 'fork', first: steps.length + 1, second: 0, number: this.forks++ };
    steps.push(fork);
    return fork;
  }
}

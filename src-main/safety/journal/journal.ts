import type { RefMove } from '../../../src-shared/journal';
import type { Oid } from '../../store/objects/object';
import { parsePerson } from '../../store/objects/person';
import { readTag } from '../../store/objects/tag';
import type { Ref } from '../../store/refs/ref';
import type { History } from '../history';
import { type ReflogMention, ReflogMentions } from '../lost/reflog-mentions';
import { parseReflogMessage } from '../reflog/message';
import { joinLogs, type Move, type Operation } from './operations';

/** Just after an operation, or at a time. Index -1 is before the first. */
export type Moment = { readonly index: number } | { readonly time: number };

export interface PastRefs {
  /** By full name, with the best guess for those that are uncertain. */
  readonly refs: Map<string, Oid>;
  /** The refs that no log vouches for at that moment. They may have been elsewhere, or not there. */
  readonly uncertain: Set<string>;
  /** By each HEAD's name. The branch is a full name, or null for a detached one. */
  readonly heads: Map<string, { readonly branch: string | null; readonly oid: Oid }>;
}

/** A HEAD as an entry of its log left it. */
interface HeadState {
  readonly time: number;
  readonly operation: Operation;
  readonly step: ReflogMention;
  /** In full. Null unless it is sure that HEAD was on it. */
  branch: string | null;
}

const HEADS = 'refs/heads/';

/** All of a repository's reflogs, as operations, and the refs between any two of them. */
export class Journal {
  readonly operations: readonly Operation[];
  readonly present: Map<string, Ref>;
  private readonly movesByRef = new Map<string, Move[]>();
  private readonly headStates = new Map<string, HeadState[]>();
  /** By branch: when a HEAD was on it. For a deleted branch, that is all that is left. */
  private readonly checkouts = new Map<string, HeadState[]>();
  private readonly madeAt = new Map<string, number>();

  constructor(readonly history: History) {
    const { repo } = history;
    this.present = new Map(
      repo.refs
        .list()
        .filter(({ target }) => target === null)
        .map((ref) => [ref.name, ref]),
    );
    this.operations = joinLogs(repo, new ReflogMentions(history).logs);
    for (const operation of this.operations) {
      for (const move of operation.moves) addTo(this.movesByRef, move.ref, move);
      for (const step of operation.steps) {
        const { branch, isRebasing } = step.after;
        const state = {
          time: step.entry.time,
          operation,
          step,
          branch: branch === null || isRebasing ? null : HEADS + branch,
        };
        addTo(this.headStates, operation.head!, state);
      }
    }
    for (const states of this.headStates.values()) forgetDoubtfulBranches(states);
    for (const state of [...this.headStates.values()]
      .flat()
      .sort((a, b) => a.operation.index - b.operation.index))
      if (state.branch !== null) addTo(this.checkouts, state.branch, state);
  }

  /** With those that only a HEAD's log tells of: of a branch that is gone, or of that HEAD itself. */
  movesOf({ head, steps, moves, kind }: Operation): RefMove[] {
    const own = moves.map(({ ref, from, to }) => ({ ref, from, to }));
    const [first, last] = [steps[0], steps.at(-1)];
    if (!first || !last) return own;
    const { branch, isRebasing } = last.after;
    const isSwitch = kind === 'checkout' || kind === 'branch';
    const ref = isSwitch || branch === null || isRebasing ? head! : HEADS + branch;
    const from = first.entry.from === this.history.repo.hash.zero ? null : first.entry.from;
    const isTold = !isSwitch && (own.length > 0 || from === last.entry.to);
    return isTold ? own : [...own, { ref, from, to: last.entry.to }];
  }

  refsAt(moment: Moment): PastRefs {
    const time = 'time' in moment ? moment.time : (this.operations[Math.max(0, moment.index)]?.time ?? 0);
    const doneIn = (events: readonly { readonly time: number; readonly operation: Operation }[]): number =>
      events.findLastIndex((event) =>
        'time' in moment ? event.time <= time : event.operation.index <= moment.index,
      );
    const past: PastRefs = { refs: new Map(), uncertain: new Set(), heads: new Map() };
    const checkedOut = new Map<string, Oid>();
    for (const [name, states] of this.headStates) {
      const state = states[doneIn(states)];
      const { entry, before } = states[0]!.step;
      if (state) past.heads.set(name, { branch: state.branch, oid: state.step.entry.to });
      else if (entry.from !== this.history.repo.hash.zero)
        past.heads.set(name, { branch: before.branch && HEADS + before.branch, oid: entry.from });
      if (state?.branch && !state.step.endsInGap) checkedOut.set(state.branch, state.step.entry.to);
    }

    for (const name of new Set([
      ...this.present.keys(),
      ...this.movesByRef.keys(),
      ...this.checkouts.keys(),
    ])) {
      const [moves, checkouts] = [this.movesByRef.get(name) ?? [], this.checkouts.get(name) ?? []];
      const done = doneIn(moves);
      const [last, next] = [moves[done], moves[done + 1]];
      const now = this.present.get(name);
      // What the ref was when it was next heard of.
      const later = next ? next.from : (now?.oid ?? null);
      // A HEAD was on a branch of this name while no log of its own says that it was there.
      const others = (last?.to ? [] : checkouts).filter(
        ({ operation: { index } }) =>
          index >= (last?.operation.index ?? 0) && index < (next?.operation.index ?? Infinity),
      );
      let oid: Oid | null;
      let isCertain: boolean;
      if (others.length > 0) {
        const seen = doneIn(others);
        const isKnownLater =
          seen < others.length - 1 || later !== null || this.isBeingLeft(others[seen], moment);
        isCertain = checkedOut.has(name);
        oid = checkedOut.get(name) ?? (seen >= 0 && isKnownLater ? others[seen]!.step.entry.to : null);
      } else if (last) [oid, isCertain] = [last.to, last.to === later];
      else if (next) [oid, isCertain] = [later, later === null];
      else [oid, isCertain] = [this.creationOf(now!) <= time ? later : null, false];
      if (oid !== null) past.refs.set(name, oid);
      // To drop a stash takes its entry out of the log.
      if (!isCertain || name === 'refs/stash') past.uncertain.add(name);
    }
    return past;
  }

  /** A branch is there for as long as the operation that leaves it. */
  private isBeingLeft(state: HeadState | undefined, moment: Moment): boolean {
    const left = state?.step.next?.entry;
    return 'index' in moment && left !== undefined && this.operations[moment.index]?.steps[0]?.entry === left;
  }

  /** For a ref with no log: it cannot be older than its tag or its commit. */
  private creationOf(ref: Ref): number {
    const { history, madeAt } = this;
    const read = (): number => {
      const commit = history.commits.peelRef(ref);
      if (commit >= 0 && history.commits.oid(commit) === ref.oid) return history.time(commit);
      return parsePerson(readTag(history.repo.objects, ref.oid).tagger ?? '')?.date?.time ?? 0;
    };
    if (!madeAt.has(ref.name)) madeAt.set(ref.name, history.orElse(read, 0));
    return madeAt.get(ref.name)!;
  }
}

/** `git rebase main topic` switches to the branch and logs no checkout, so what came before may have been on another. */
function forgetDoubtfulBranches(states: readonly HeadState[]): void {
  for (let [start, at] = [0, 0]; at < states.length; at++) {
    const { operation, step } = states[at]!;
    if (
      operation.kind === 'checkout' ||
      operation.kind === 'branch' ||
      operation.kind === 'rename' ||
      (operation.kind === 'rebase' && step === operation.steps.at(-1))
    )
      start = at;
    if (operation.kind !== 'rebase' || step !== operation.steps[0] || at === start) continue;
    const opening = parseReflogMessage(states[start]!.step.entry.message);
    const named =
      opening.kind === 'checkout' || opening.kind === 'renamed'
        ? opening.to
        : opening.kind === 'rebase'
          ? opening.branch
          : null;
    const own = states
      .slice(start, at)
      .flatMap((state) => state.operation.moves)
      .find(({ ref }) => ref.startsWith(HEADS))?.ref;
    if (named !== step.after.branch) for (const state of states.slice(start, at)) state.branch = own ?? null;
  }
}

function addTo<Value>(groups: Map<string, Value[]>, key: string, value: Value): void {
  (groups.get(key) ?? groups.set(key, []).get(key)!).push(value);
}

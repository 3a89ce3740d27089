import { ifReadable } from '../../../src-shared/errors';
import type { Damage } from '../../../src-shared/safety/model';
import { readCommit, splitMessage } from '../../store/objects/commit';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { shortName } from '../head/resolve';
import { parseReflogMessage } from '../reflog/message';
import {
  blankObjects,
  brokenCommitTest,
  hasOtherCopy,
  isBlankRef,
  readableIndex,
  sourceOf,
} from './blank-files';

/** What a crash has left, and how to mend it. */
export interface Diagnosis {
  /** Loose objects that are empty or zeroed, each with the file of the work tree that has its content, if one does. */
  readonly objects: readonly { readonly oid: Oid; readonly source: string | null }[];
  /** Each ref's new value: an id, `ref: <name>`, or null where no log tells and the ref must go. */
  readonly refs: readonly { readonly name: string; readonly value: string | null }[];
  /** The commits that cannot be made whole. Reflog entries that name them must go, or `git gc` fails. */
  readonly isBroken: (oid: Oid) => boolean;
  readonly rebuildsIndex: boolean;
  readonly damage: readonly Damage[];
}

/** `sound` has the loose objects that an earlier call found whole. */
export function diagnose(repo: Repository, sound: Set<Oid> = new Set()): Diagnosis {
  const { refs } = repo;
  const damage: Damage[] = [];
  const index = repo.workTree === null ? null : readableIndex(repo);
  const blank = blankObjects(repo, sound);
  const objects = blank.map((oid) => ({ oid, source: sourceOf(repo, oid, index) }));
  const gone = new Set(
    objects.filter(({ oid, source }) => source === null && !hasOtherCopy(repo, oid)).map(({ oid }) => oid),
  );
  const isBroken = brokenCommitTest(repo, new Set(blank), gone);
  if (objects.length > 0) {
    const rewritten = objects.filter(({ source }) => source !== null).length;
    damage.push({
      problem: `${objects.length === 1 ? '1 object is' : `${objects.length} objects are`} empty or filled with zeros.`,
      remedy: `Set them aside${rewritten > 0 ? `, and write ${rewritten} again from the work tree` : ''}.`,
    });
  }

  const lastSound = (name: string): Oid | null =>
    (refs.reflog(name, () => {}) ?? [])
      .flatMap(({ from, to }) => [from, to])
      .findLast((oid) => oid !== repo.hash.zero && !isBroken(oid)) ?? null;
  const fixes = new Map<string, string | null>();
  const unreadable: string[] = [];
  const listed = refs.list('refs/', (name) => isBlankRef(repo, name) && unreadable.push(name));
  const stranded =
    blank.length === 0
      ? []
      : listed.filter(({ name, oid, target }) => !target && isWorkRef(name, oid, gone) && isBroken(oid));
  for (const name of [...unreadable, ...stranded.map((ref) => ref.name)]) {
    // A branch that has never moved here may have no log, but HEAD's log knows the one that it is on.
    const value = lastSound(name) ?? (headTarget(repo) === name ? lastSound('HEAD') : null);
    fixes.set(name, value);
    damage.push({
      problem: `${shortName(name)} ${unreadable.includes(name) ? 'is empty or filled with zeros' : 'points at a commit that is damaged'}.`,
      remedy: value
        ? `Put it at ${describe(repo, value)}, its last whole commit in the reflog.`
        : 'No reflog tells where it was. Set its file aside.',
    });
  }

  const head = refs.read('HEAD');
  if (isBlankRef(repo, 'HEAD') || (head?.kind === 'direct' && blank.length > 0 && isBroken(head.oid))) {
    const branch = head?.kind === 'direct' ? null : lastBranch(repo, fixes);
    const oid = lastSound('HEAD');
    const target = branch ?? (oid === null ? defaultBranch(repo) : null);
    fixes.set('HEAD', target === null ? oid : `ref: ${target}`);
    damage.push({
      problem: `HEAD ${head?.kind === 'direct' ? 'points at a commit that is damaged' : 'is empty or filled with zeros'}.`,
      remedy:
        target === null
          ? `Detach it at ${describe(repo, oid!)}, where its reflog ends.`
          : `Put it on ${shortName(target)}${branch ? ', where its reflog ends' : ''}.`,
    });
  }

  const rebuildsIndex =
    index === 'damaged' ||
    [...(index?.entries ?? []), ...(index?.trees ?? [])].some(({ oid }) => gone.has(oid));
  if (rebuildsIndex)
    damage.push({
      problem: index === 'damaged' ? 'The index is damaged.' : 'The index needs objects that are damaged.',
      remedy: 'Make it again from HEAD. No file changes, but what was staged will no longer be.',
    });
  return {
    objects,
    refs: [...fixes].map(([name, value]) => ({ name, value })),
    isBroken,
    rebuildsIndex,
    damage,
  };
}

/** A tag may name something other than a commit. */
function isWorkRef(name: string, oid: Oid, gone: ReadonlySet<Oid>): boolean {
  return !name.startsWith('refs/tags/') || gone.has(oid);
}

function headTarget(repo: Repository): string | null {
  const head = repo.refs.read('HEAD');
  return head?.kind === 'symbolic' ? head.target : null;
}

/** The branch that HEAD's log last went to, or else one that is where the log ends. Null if HEAD was detached. */
function lastBranch({ refs }: Repository, fixes: ReadonlyMap<string, string | null>): string | null {
  const log = refs.reflog('HEAD', () => {}) ?? [];
  const end = log.at(-1)?.to;
  const isAtEnd = (name: string): boolean => fixes.has(name) || refs.oid(name) === end;
  for (const { message } of [...log].reverse()) {
    const move = parseReflogMessage(message);
    const name =
      move.kind === 'checkout' || move.kind === 'renamed' ? move.to : move.kind === 'rebase' && move.branch;
    if (move.kind === 'rebase' && !name) return null;
    if (name) return isAtEnd(`refs/heads/${name}`) ? `refs/heads/${name}` : null;
  }
  // HEAD has never left its first branch, so that branch's log is the same as HEAD's.
  const branches = [...refs.list('refs/heads/').map(({ name }) => name), ...fixes.keys()].filter(isAtEnd);
  return (
    branches.find((name) => refs.reflog(name, () => {})?.at(-1)?.message === log.at(-1)?.message) ??
    branches[0] ??
    null
  );
}

function defaultBranch({ refs, config }: Repository): string {
  const names = refs.list('refs/heads/').map(({ name }) => name);
  const usual = [config.string('init.defaultBranch') ?? 'main', 'main', 'master'].map(
    (name) => `refs/heads/${name}`,
  );
  return usual.find((name) => names.includes(name)) ?? names[0] ?? usual[0]!;
}

function describe({ objects }: Repository, oid: Oid): string {
  const subject = ifReadable(
    () => splitMessage(readCommit(objects, oid).message).subject,
    () => '',
  );
  return `${oid.slice(0, 8)}${subject && ` (${subject.slice(0, 80)})`}`;
}

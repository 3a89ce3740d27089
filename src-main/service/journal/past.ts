import { History } from '../../safety/history';
import { Journal } from '../../safety/journal/journal';
import { FixedRefs } from '../../store/refs/fixed-refs';
import type { Ref, RefValue } from '../../store/refs/ref';
import { RefStore } from '../../store/refs/ref-store';
import { listWorktrees } from '../../store/worktrees';
import { type Engine, perEngine } from '../engine';

export const journalOf = perEngine(({ commits }) => new Journal(new History(commits)));

/** Only the last is kept, since stepping on may extend the history that it was listed from. */
const lastPast = perEngine((): { index?: number; engine?: Engine } => ({}));

/** Runs `work` on the repository as it stood just after an entry of the journal. */
export function inPast<T>(present: Engine, index: number, work: (engine: Engine) => T): T {
  const last = lastPast(present);
  if (last.index !== index) Object.assign(last, { engine: pastEngine(present, index), index });
  present.commits.repo = last.engine!.repo;
  try {
    return work(last.engine!);
  } finally {
    present.commits.repo = present.repo;
  }
}

function pastEngine(present: Engine, index: number): Engine {
  const { repo, commits } = present;
  const journal = journalOf(present);
  const operation = journal.operations[index];
  const { refs, heads, uncertain } = journal.refsAt({ index });
  const listed = [...refs].flatMap(([name, oid]): Ref | [] => {
    const now = journal.present.get(name);
    if (now?.oid === oid) return now;
    return repo.objects.has(oid) ? { name, oid, peeled: null, target: null } : [];
  });
  const values = new Map<string, RefValue>();
  for (const [name, { branch, oid }] of heads) {
    if (branch !== null && refs.get(branch) === oid) values.set(name, { kind: 'symbolic', target: branch });
    else if (repo.objects.has(oid)) values.set(name, { kind: 'direct', oid });
  }
  const head = values.get('HEAD') ?? repo.refs.read('HEAD');
  const own = listWorktrees(repo).find(({ isCurrent }) => isCurrent)?.refPrefix ?? '';
  if (head) values.set('HEAD', head).set(`${own}HEAD`, head);
  const backend = new FixedRefs(
    listed,
    values,
    (name) => repo.refs.reflog(name)?.filter(({ time }) => time <= (operation?.time ?? 0)) ?? null,
    (prefix) => repo.refs.reflogNames(prefix),
  );
  const moved = new Set(operation ? journal.movesOf(operation).map(({ ref }) => ref) : []);
  return { repo: { ...repo, refs: new RefStore(backend, backend) }, commits, past: { moved, uncertain } };
}

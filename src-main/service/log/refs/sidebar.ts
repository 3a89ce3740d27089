import path from 'node:path';
import type { RefKind, SidebarPage, SidebarRequest, SidebarRow } from '../../../../src-shared/contract/log';
import { listWorktrees } from '../../../store/worktrees';
import { type Engine, perEngine } from '../../engine';
import { type KnownRef, knownRefs, shortNameOf } from './known-refs';

interface Group {
  readonly id: string;
  readonly label: string;
  readonly refs: readonly KnownRef[];
  /** How much of each short name the groups above have spelt. */
  readonly spelt: number;
  children?: readonly (Group | KnownRef)[];
}

/** A ref's row is made only if it is asked for. */
type Entry =
  | SidebarRow
  | { readonly kind: 'unmade'; readonly ref: KnownRef; readonly depth: number; readonly spelt: number };

const SECTIONS: readonly (readonly [string, RefKind])[] = [
  ['Branches', 'branch'],
  ['Remotes', 'remote'],
  ['Tags', 'tag'],
  ['Stashes', 'stash'],
  ['Other refs', 'other'],
];
/** A larger group starts closed. */
const MAX_OPEN = 12;

const byName = new Intl.Collator('en', { numeric: true }).compare;

const sectionsOf = perEngine((engine): Group[] => {
  const { all } = knownRefs(engine);
  return SECTIONS.map(([label, kind]) => ({
    id: label,
    label,
    spelt: 0,
    refs: all.filter((ref) => ref.kind === kind),
  }));
});

/** Among eighty release branches, this is the one that people look for. */
const isTrunk = ({ name }: KnownRef): boolean =>
  /^refs\/(heads|remotes\/[^/]+)\/(main|master|trunk)$/.test(name);

/** Refs, then a folder for each next part of a name. Tags go newest version first, and stashes keep their order. */
function childrenOf({ id, refs, spelt }: Group): (Group | KnownRef)[] {
  const folders = new Map<string, KnownRef[]>();
  const leaves: KnownRef[] = [];
  for (const ref of refs) {
    const name = shortNameOf(ref);
    const slash = name.indexOf('/', spelt);
    const folder = name.slice(spelt, slash);
    if (slash < 0) leaves.push(ref);
    else if (folders.has(folder)) folders.get(folder)!.push(ref);
    else folders.set(folder, [ref]);
  }
  leaves.sort((a, b) =>
    a.kind === 'tag'
      ? byName(b.name, a.name)
      : Number(isTrunk(b)) - Number(isTrunk(a)) || byName(a.name, b.name),
  );
  const groups = [...folders].map(([label, inside]) => ({
    id: `${id}/${label}`,
    label,
    refs: inside,
    spelt: spelt + label.length + 1,
  }));
  return [...leaves, ...groups.sort((a, b) => byName(a.label, b.label))];
}

function worktreeRows({ repo }: Engine): SidebarRow[] {
  const worktrees = listWorktrees(repo);
  return (worktrees.length > 1 ? worktrees : []).map(({ id, path: folder, refPrefix, isCurrent, exists }) => {
    const head = repo.refs.resolve(`${refPrefix}HEAD`);
    const branch = head?.name.startsWith('refs/heads/') ? head.name.slice('refs/heads/'.length) : 'detached';
    const label = folder ? path.basename(folder) : id!;
    return {
      kind: 'worktree',
      id: refPrefix,
      label,
      depth: 1,
      path: exists ? folder : null,
      oid: head?.oid ?? null,
      detail: exists ? branch : 'missing',
      isCurrent,
    };
  });
}

function reflogRows(engine: Engine): SidebarRow[] {
  const { currentBranch, head } = knownRefs(engine);
  const names = head < 0 ? [] : ['HEAD', ...(currentBranch ? [currentBranch] : [])];
  const moves = names.map((ref): SidebarRow => ({
    kind: 'reflog',
    id: `reflog/${ref}`,
    label: `Moves of ${ref.replace('refs/heads/', '')}`,
    depth: 1,
    ref,
  }));
  return head < 0 ? [] : [{ kind: 'journal', id: 'journal', label: 'Journal', depth: 1 }, ...moves];
}

function entriesOf(engine: Engine, { search, open }: SidebarRequest): Entry[] {
  const { currentBranch } = knownRefs(engine);
  const wanted = search.trim().toLowerCase();
  const entries: Entry[] = [];
  const addGroup = (
    id: string,
    label: string,
    depth: number,
    count: number,
    startsOpen: boolean,
  ): boolean => {
    const isOpen = wanted !== '' || (Object.hasOwn(open, id) ? open[id]! : startsOpen);
    const folder = /^Other refs(\/[^*?[\\]+)$/.exec(id)?.[1];
    if (count > 0)
      entries.push({
        kind: 'group',
        id,
        label,
        depth,
        count,
        isOpen,
        ...(folder && { revision: `--glob=refs${folder}` }),
      });
    return isOpen && count > 0;
  };
  const addTree = (group: Group, depth: number): void => {
    const { id, label, refs, spelt } = group;
    const startsOpen =
      id === 'Branches' ||
      id === 'Remotes' ||
      (refs.length <= MAX_OPEN && id !== 'Other refs') ||
      refs.some(({ name }) => name === currentBranch);
    if (!addGroup(id, label, depth, refs.length, startsOpen)) return;
    for (const child of (group.children ??= childrenOf(group))) {
      if ('refs' in child) addTree(child, depth + 1);
      else entries.push({ kind: 'unmade', ref: child, depth: depth + 1, spelt });
    }
  };
  const addMatches = ({ id, label, refs }: Group): void => {
    const found = refs.filter((ref) => labelOf(engine, ref, 0).toLowerCase().includes(wanted));
    addGroup(id, label, 0, found.length, true);
    for (const ref of found) entries.push({ kind: 'unmade', ref, depth: 1, spelt: 0 });
  };

  for (const section of sectionsOf(engine)) {
    if (wanted) addMatches(section);
    else addTree(section, 0);
  }
  for (const [label, all] of Object.entries({
    Worktrees: worktreeRows(engine),
    Reflog: reflogRows(engine),
  })) {
    const rows = all.filter((row) => row.label.toLowerCase().includes(wanted));
    if (addGroup(label, label, 0, rows.length, true)) entries.push(...rows);
  }
  return entries;
}

function labelOf(engine: Engine, ref: KnownRef, spelt: number): string {
  return (
    (ref.kind === 'stash' && knownRefs(engine).stashMessages.get(ref.name)) || shortNameOf(ref).slice(spelt)
  );
}

const lastEntries = perEngine(() => ({ key: '', entries: [] as Entry[] }));

/** A window on the sidebar's tree, with closed groups folded away. */
export function sidebarPage(engine: Engine, request: SidebarRequest): SidebarPage {
  const { search, open, first, count } = request;
  const refs = knownRefs(engine);
  const last = lastEntries(engine);
  const key = JSON.stringify([search, open]);
  if (last.key !== key) Object.assign(last, { key, entries: entriesOf(engine, request) });
  const rows = last.entries.slice(first, first + count).map((entry): SidebarRow => {
    if (entry.kind !== 'unmade') return entry;
    const { ref, depth, spelt } = entry;
    return {
      kind: 'ref',
      id: ref.name,
      label: labelOf(engine, ref, spelt),
      depth,
      ref: refs.describe(ref),
      revision: refs.revisionOf(ref),
    };
  });
  return { total: last.entries.length, first, rows };
}

import { aboutWord, BelayError } from '../../../src-shared/errors';
import { didYouMean } from '../../../src-shared/suggest';
import { NO_COMMIT } from '../../history/commit-queue';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { isOid, type Oid } from '../../store/objects/object';
import { peel } from '../../store/objects/tag';
import type { Repository } from '../../store/repository';
import { searchMessages } from './message-search';
import { findInIndex, findInTree } from './paths';
import { expandBranchMarks, findRefs } from './ref-names';
import { valueInReflog } from './reflog-position';
import type { Revision } from './revision';
import { describeAmbiguity, narrowShortId, type Preference } from './short-id';
import { UntrackedError } from './tracking';

export interface NameListener {
  readonly warn?: (text: string) => void;
  /** Hears of each commit that is read on the way. */
  readonly onRead?: (commit: CommitId) => void;
}

const PEELED_TYPES = ['', 'object', 'commit', 'tree', 'blob', 'tag'];

/** Reads the names of gitrevisions(7), from their last suffix inwards. */
export class NameReader {
  private readonly repo: Repository;
  /** Why the last name was not found: the innermost cause. Lazy, since many a word is tried and found to be a path. */
  private reason: (() => string) | null = null;

  constructor(
    readonly commits: CommitTable,
    private readonly listener: NameListener = {},
  ) {
    this.repo = commits.repo;
  }

  /**
   * Null if the text names nothing. An `@{upstream}` or `@{push}` that leads nowhere throws, unless `quiet` is set
   * and no `~`, `^` or `:` follows it.
   */
  find(text: string, prefer?: Preference, { quiet = false } = {}): Revision | null {
    return aboutWord(text, () => this.lookUp(text, prefer, quiet));
  }

  private lookUp(text: string, prefer: Preference | undefined, quiet: boolean): Revision | null {
    this.reason = null;
    const oid = this.object(text, prefer, quiet);
    if (oid !== null) return plain(oid);
    const colon = pathColon(text);
    if (colon < 0) return null;
    this.reason = null;
    if (/^:\/./s.test(text)) return this.searchEverywhere(text.slice(2));
    const tree = colon > 0 ? this.peeled(this.object(text.slice(0, colon), 'treeish'), 'tree') : null;
    if (colon > 0 && tree === null) return null;
    const found =
      tree === null
        ? findInIndex(this.repo, text.slice(1))
        : findInTree(this.repo, tree, text.slice(0, colon), text.slice(colon + 1));
    return typeof found === 'string' ? this.fail(() => found) : found;
  }

  resolve(text: string, prefer?: Preference): Revision {
    const found = this.find(text, prefer);
    if (!found) throw this.failure(text);
    return found;
  }

  /** The error for the text that `find` last turned down, or for the argument that held it. */
  failure(text: string): BelayError {
    return new BelayError('bad-revision', `'${text}' names no revision${this.reason?.() ?? ''}`, text);
  }

  /** `NO_COMMIT` unless the object is a commit, or a tag of one. */
  commitOf(oid: Oid | null): CommitId {
    const commit = oid === null ? NO_COMMIT : this.commits.peel(oid);
    if (commit !== NO_COMMIT) this.listener.onRead?.(commit);
    else if (oid !== null) this.fail(() => `: ${oid} is not a commit`);
    return commit;
  }

  private fail(reason: () => string): null {
    this.reason ??= reason;
    return null;
  }

  private object(text: string, prefer: Preference | undefined, quiet: boolean = false): Oid | null {
    // A run of steps is taken in a loop, so that no length of name can exhaust the stack.
    const steps: string[] = [];
    let end = text.length;
    for (let at = end - 1; at >= 0 && /[\d~^]/.test(text[at]!); at--) {
      if (/\d/.test(text[at]!)) continue;
      steps.push(text.slice(at, end));
      end = at;
    }
    if (steps.length === 0)
      return (
        this.withBraces(text) ??
        (quiet ? this.namedQuietly(text) : this.named(text)) ??
        this.abbreviated(text, prefer)
      );
    let commit = this.commitOf(this.object(text.slice(0, end), 'committish'));
    for (const step of steps.reverse()) if (commit !== NO_COMMIT) commit = this.step(commit, step);
    return commit === NO_COMMIT ? null : this.commits.oid(commit);
  }

  private step(start: CommitId, step: string): CommitId {
    const { commits } = this;
    const number = step.length === 1 ? 1 : Number(step.slice(1));
    const [times, index] = step.startsWith('~') ? [number, 0] : [Math.min(number, 1), number - 1];
    let commit = start;
    for (let done = 0; done < times; done++) {
      this.listener.onRead?.(commit);
      const count = commits.parentCount(commit);
      if (index >= count) {
        const oid = commits.oid(commit);
        this.fail(() => `: ${oid} has ${['no parent', 'only one parent'][count] ?? `only ${count} parents`}`);
        return NO_COMMIT;
      }
      commit = commits.parent(commit, index);
    }
    return commit;
  }

  /** `name^{type}` and `name^{/text}`. */
  private withBraces(text: string): Oid | null {
    const open = text.endsWith('}') ? text.lastIndexOf('^{') : -1;
    if (open <= 0) return null;
    const [name, inside] = [text.slice(0, open), text.slice(open + 2, -1)];
    if (inside.startsWith('/')) {
      const start = this.commitOf(this.object(name, 'committish'));
      if (start === NO_COMMIT) return null;
      return inside === '/' ? this.commits.oid(start) : this.search([start], inside.slice(1));
    }
    if (!PEELED_TYPES.includes(inside)) return this.fail(() => `: '${inside}' is not a type of object`);
    const prefer = inside === 'commit' ? 'committish' : inside === 'tree' ? 'treeish' : undefined;
    return this.peeled(this.object(name, prefer), inside);
  }

  private peeled(oid: Oid | null, wanted: string): Oid | null {
    if (oid === null) return null;
    const { objects } = this.repo;
    const type = objects.type(oid);
    if (type === wanted || (type && wanted === 'object')) return oid;
    const end = peel(objects, oid);
    if (!end) return this.fail(() => `: ${objects.absence(oid).message}`);
    if (wanted === '' || end.type === wanted) return end.oid;
    if (end.type === 'commit' && wanted === 'tree') return this.commits.tree(this.commitOf(end.oid));
    return this.fail(() => `: it leads to a ${end.type}, not to a ${wanted}`);
  }

  /** A full id, a ref, or a place in a ref's log. */
  private named(text: string): Oid | null {
    const { repo } = this;
    if (isOid(text, repo.hash)) return text.toLowerCase();
    const warn = (message: string): void => this.listener.warn?.(message);
    const open = text.endsWith('}') ? text.lastIndexOf('@{', text.length - 4) : -1;
    const selector = text.slice(open + 2, -1);
    if (open >= 0 && !/^(-.*|(u|upstream|push)(\}.*)?|)$/is.test(selector)) {
      return valueInReflog(repo, text.slice(0, open), selector, warn);
    }
    // Where HEAD was detached, Git passes over a suffix in braces that found nothing.
    const [, earlier] = /^(@\{-\d+\})([~^].*\})?$/s.exec(text) ?? [];
    const detached = earlier ? expandBranchMarks(repo, earlier) : '';
    if (isOid(detached, repo.hash)) return detached;
    const [ref, rival] = findRefs(repo, text);
    if (rival && repo.config.boolean('core.warnAmbiguousRefs') !== false)
      warn(`'${text}' is ambiguous: more than one ref has that name.`);
    return ref?.oid ?? null;
  }

  private namedQuietly(text: string): Oid | null {
    try {
      return this.named(text);
    } catch (error) {
      if (error instanceof UntrackedError) return null;
      throw error;
    }
  }

  /** A short id, alone or at the end of what `git describe` prints. */
  private abbreviated(text: string, prefer: Preference | undefined): Oid | null {
    const described = /^[^:]+-g([0-9a-f]+)$/i.exec(text)?.[1];
    const digits = described ?? text;
    const found = narrowShortId(this.repo, digits, described ? 'commit' : prefer);
    if (found.length === 1) return found[0]!;
    if (found.length > 1) return this.fail(() => `: ${describeAmbiguity(this.repo, digits, found)}`);
    return this.fail(() => didYouMean(text.replace(/@\{.*/s, ''), shortRefNames(this.repo, text)));
  }

  private searchEverywhere(pattern: string): Revision | null {
    const { commits, repo } = this;
    const head = repo.refs.oid('HEAD');
    const refs = [...repo.refs.list(), ...(head ? [{ oid: head }] : [])].reverse();
    const tips = refs.map((ref) => commits.peelRef(ref)).filter((commit) => commit !== NO_COMMIT);
    const oid = this.search(tips, pattern);
    return oid === null ? null : plain(oid);
  }

  private search(tips: readonly CommitId[], pattern: string): Oid | null {
    const commit = searchMessages(this.commits, tips, pattern, this.listener.onRead);
    if (commit !== NO_COMMIT) return this.commits.oid(commit);
    return this.fail(() => `: no commit message matches '${pattern}'`);
  }
}

function plain(oid: Oid): Revision {
  return { oid, path: null, mode: null };
}

/** The first colon outside braces; -1 if there is none. */
function pathColon(text: string): number {
  for (let at = 0, depth = 0; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && depth > 0) depth--;
    else if (text[at] === ':' && depth === 0) return at;
  }
  return -1;
}

/** What could have been meant. A name that was right but for its `@{…}` is not offered again. */
function shortRefNames({ refs }: Repository, typed: string): string[] {
  const full = refs.list().map(({ name }) => name);
  const names = ['HEAD', ...full.map((name) => (typed.startsWith('refs/') ? name : shortened(name)))];
  return names.includes(typed.replace(/@\{.*/s, '')) ? [] : names;
}

function shortened(name: string): string {
  return name.replace(/^refs\/(heads\/|tags\/|remotes\/)?/, '');
}

import path from 'node:path';
import { readTextFile } from '../../base/files';
import type { Ref } from '../../store/refs/ref';
import type { Repository } from '../../store/repository';

export interface BisectRefs {
  /** The words in use for the two verdicts, such as `new` and `old`. */
  readonly terms: { readonly bad: string; readonly good: string };
  readonly bad: readonly Ref[];
  readonly good: readonly Ref[];
  readonly skipped: readonly Ref[];
}

/** What `git bisect` has recorded in this worktree. */
export function readBisectRefs({ gitDir, refs }: Repository): BisectRefs {
  const [first, second] = (readTextFile(path.join(gitDir, 'BISECT_TERMS')) ?? '').split('\n');
  const terms = { bad: first || 'bad', good: second || 'good' };
  const marked = (word: string): Ref[] => refs.list(`refs/bisect/${word}`);
  return { terms, bad: marked(terms.bad), good: marked(terms.good), skipped: marked('skip-') };
}

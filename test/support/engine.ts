import { onTestFinished } from 'vitest';
import { CommitTable } from '../../src-main/history/commit-table';
import { openRepository } from '../../src-main/store/repository';
import type { Fixture } from './fixture';

/** Opens a fixture in the engine, until the test ends. */
export function open(
  fixture: Pick<Fixture, 'dir' | 'env'>,
  from = fixture.dir,
  env: Record<string, string> = {},
) {
  const repo = openRepository(from, { env: { ...fixture.env, ...env } });
  const commits = new CommitTable(repo);
  onTestFinished(() => commits.release());
  return { repo, commits };
}

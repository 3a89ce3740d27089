import { expect, test } from 'vitest';
import { bisect, readBisection } from '../../src-main/revision/bisect/state';
import { NO_COMMIT } from '../../src-main/revision/walk';
import { open } from '../support/engine';
import { sketch } from './sketch';

// A---B---C---D---H---I---J---K
//      \         /
//       E---F---G
function braid() {
  const parents = { A: '', B: 'A', C: 'B', D: 'C', E: 'B', F: 'E', G: 'F', H: 'DG', I: 'H', J: 'I', K: 'J' };
  return sketch(
    Object.fromEntries(Object.entries(parents).map(([name, of]) => [name, [of, { "it's": name }]])),
  );
}

test('follows a git bisect step by step, to the first bad commit', () => {
  const fixture = braid();
  const { repo, commits } = open(fixture);
  expect(readBisection(repo)).toBeNull();
  let said = fixture.git('bisect', 'start', '--term-old=fast', '--term-new=slow', 'K', 'A', '--', "it's");
  for (;;) {
    const progress = readBisection(repo)!;
    expect(progress).toMatchObject({ terms: { bad: 'slow', good: 'fast' }, paths: ["it's"] });
    const { suspects, midpoint, steps } = bisect(commits, { ...progress, bad: progress.bad! });
    if (said.includes('is the first')) {
      expect([[...suspects].map((commit) => commits.oid(commit)), midpoint]).toEqual([
        fixture.ids('F'),
        NO_COMMIT,
      ]);
      break;
    }
    expect(commits.oid(midpoint)).toBe(fixture.git('rev-parse', 'HEAD'));
    expect(said).toContain(`roughly ${steps} step`);
    const isSlow = fixture.run(['merge-base', '--is-ancestor', 'F', 'HEAD']).status === 0;
    said = fixture.git('bisect', isSlow ? 'slow' : 'fast');
  }
});

test('a skipped commit is never the midpoint', () => {
  const fixture = braid();
  const { commits } = open(fixture);
  const next = (...skipped: string[]) =>
    bisect(commits, { bad: fixture.id('K'), good: fixture.ids('H'), skipped: fixture.ids(...skipped) })
      .midpoint;
  expect(commits.oid(next('I'))).toBe(fixture.id('J'));
  expect(commits.oid(next('J'))).toBe(fixture.id('I'));
  expect(next('I', 'J')).toBe(NO_COMMIT);
});

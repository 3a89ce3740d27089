import { expect, test } from 'vitest';
import { explainHidden } from '../../src-main/revision/explain';
import { runQuery } from '../../src-main/revision/walk';
import { isFailure } from '../../src-shared/errors';
import { parseQuery } from '../../src-shared/query/parse';
import { printQuery } from '../../src-shared/query/print';
import { Dice } from '../differential/dice';
import { UNTIMED } from '../differential/harness';
import { RandomHistory } from '../differential/history';
import { anyQuery } from '../differential/queries';
import { open } from '../support/engine';
import { EPOCH } from '../support/fixture';
import { sketch } from './sketch';
import type { Query } from '../../src-shared/query/query';

//   .-S---.            S changes `file`, but M keeps the version of A. K has a clock that is far behind.
//  /       \
// I---K--A--M---T
//         \
//          P           P makes the same change as T.
const repo = sketch({
  I: ['', { other: 'i' }, 10],
  K: ['I', {}, 0],
  S: ['I', { file: 'side' }, 12],
  A: ['K', { file: 'trunk' }, 13],
  M: ['AS', {}, 14],
  P: ['A', { other: 't' }, 15],
  T: ['M', { other: 't' }, 16],
});

function explain(name: string, args: string) {
  const { commits } = open(repo);
  const found = explainHidden(commits, parseQuery(args.split(' ')).query, commits.intern(repo.id(name)));
  return found && { ...found, commits, command: printQuery(found.query).join(' ') };
}

test('a commit that is listed needs no explaining', () => {
  expect(explain('A', 'T -- file')).toBeNull();
});

test('names the merge that pruned a commit, and offers full history', () => {
  const { causes, command, commits } = explain('S', 'T -- file')!;
  const merge = repo.id('M');
  expect(causes).toMatchObject([
    {
      reason: `It was pruned at merge ${merge.slice(0, 7)}, which took file from its other parent.`,
      at: commits.intern(merge),
    },
  ]);
  expect(command).toBe('T --full-history -- file');
});

test.each([
  ['P', 'T', 'not in the history of T', `T ${repo.id('P')}`],
  ['A', 'M..T', 'excluded by M..T', 'T'],
  ['A', 'P...T', 'Both sides', 'P T'],
  ['S', 'T --first-parent', 'through a merge', 'T'],
  ['M', 'T --no-merges', 'It is a merge', 'T'],
  ['A', 'T --author=Zoë', 'author does not match “Zoë”', 'T'],
  ['A', 'T --grep=A --invert-grep', 'which is left out', 'T --invert-grep'],
  ['A', 'T -2', 'number 3, and the list stops after 2', 'T'],
  ['T', 'T --skip=1 -1', 'skipped', 'T --max-count=1'],
  ['A', 'T --no-walk', 'Only the named', 'T'],
  ['I', `A --since=${EPOCH + 300}`, 'lies behind it', `A --since-as-filter=${EPOCH + 300}`],
  ['P', 'P...T --cherry-pick', 'same change', 'P...T --cherry-mark'],
  ['P', 'P...T --right-only', 'not on the right', 'P...T'],
  ['S', 'A..T --ancestry-path', 'ancestry path', 'A..T'],
  ['T', 'T -- file', 'does not change file', 'T'],
  ['M', 'T -- file', 'took file from one of its parents', 'T --full-history -- file'],
])('%s is hidden from "%s": %s', (name, args, reason, command) => {
  expect(explain(name, args)).toMatchObject({
    causes: [{ reason: expect.stringContaining(reason) }],
    command,
  });
});

test('gives every cause when there are several', () => {
  const { causes } = explain('S', 'T --first-parent --grep=T -- file')!;
  expect(causes.map(({ part }) => part)).toEqual(['firstParent', 'messages', 'simplification']);
});

test('any commit that a random query hides is explained, and the query offered lists it', UNTIMED, () => {
  let explained = 0;
  const cases = Number(process.env.BELAY_CASES ?? 400);
  for (let seed = 0; seed * 100 < cases; seed++) {
    const dice = new Dice(seed);
    const history = RandomHistory.generate(dice);
    if (seed % 2 === 1) history.writeGraph(dice);
    const { commits } = open(history);
    for (let number = 0; number < 100; number++) {
      const args = dice.chance(0.05)
        ? ['-g', 'main', ...dice.maybe(0.5, '--grep-reflog=reset', '-2')]
        : anyQuery(dice, history);
      const commit = commits.intern(dice.pick(history.commits));
      const options = { rewriteParents: dice.chance(0.5) };
      const label = `seed ${seed}, ${commits.oid(commit)}: ${args.join(' ')}`;
      let query: Query;
      let isListed: boolean;
      try {
        ({ query } = parseQuery(args));
        isListed = runQuery(commits, query, options).list.includes(commit);
      } catch (error) {
        if (isFailure(error, 'bad-revision', 'usage')) continue;
        throw error;
      }
      let found = null as ReturnType<typeof explainHidden>;
      expect(() => (found = explainHidden(commits, query, commit, options)), label).not.toThrow();
      expect(found === null, label).toBe(isListed);
      if (found) expect(runQuery(commits, found.query, options).list, label).toContain(commit);
      if (found) explained++;
    }
  }
  expect(explained).toBeGreaterThan(cases / 3);
});

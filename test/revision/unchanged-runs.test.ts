import { expect, test } from 'vitest';
import { runQuery } from '../../src-main/revision/walk';
import { EMPTY_QUERY } from '../../src-shared/query/query';
import { expectSameAsGit } from '../support/cli';
import { open } from '../support/engine';
import { indexNow } from '../support/index';
import { seeded } from '../support/seeded';
import { sketch } from './sketch';

const nameOf = (number: number) => String.fromCodePoint(0x4e00 + number);
const COMMITS = 120;

/** Long lines of commits that leave `f` alone, with many equal times and some wrong clocks. */
function quietHistory(seed: number) {
  const { below } = seeded(seed);
  const tips = [0, 0, 0, 0];
  const steps = { [nameOf(0)]: ['', { f: '0' }, 100] };
  for (let number = 1, line = 0; number < COMMITS; number++) {
    if (below(3) === 0) line = below(tips.length);
    const other = below(4) === 0 ? Math.max(0, number - 1 - below(25)) : tips[line];
    const parents = [...new Set([tips[line], other])].map(nameOf).join('');
    const files = below(parents.length > 1 ? 2 : 7) === 0 ? { f: `${below(5)}` } : { g: `${number}` };
    const skew = below(12) === 0 ? below(24) - 12 : 0;
    steps[nameOf(number)] = [parents, files, 100 + Math.floor(number / (1 + (seed % 4) * 3)) + skew];
    tips[line] = number;
  }
  return { repo: sketch(steps), tips: tips.map(nameOf) };
}

test.for(Array.from({ length: 24 }, (_, seed) => seed))(
  'skipping unchanged commits alters no order and no parent, seed %i',
  async (seed) => {
    const { repo, tips } = quietHistory(seed);
    indexNow(repo, seed % 5 === 0 ? [repo.id(nameOf(80))] : undefined);
    for (const order of [[], ['--date-order'], ['--topo-order'], ['--author-date-order'], ['--graph']])
      for (const more of [[], ['--parents'], ['--parents', '--show-pulls', '-12']])
        await expectSameAsGit(repo, ['log', '--format=%s %p', ...order, ...more, ...tips, '--', 'f']);
  },
);

test('the commits between two changes of a file are not listed or sorted', () => {
  const repo = sketch(
    Object.fromEntries(
      Array.from({ length: COMMITS }, (_, number) => [
        nameOf(number),
        [number > 0 ? nameOf(number - 1) : '', number % 50 === 0 ? { f: `${number}` } : { g: `${number}` }],
      ]),
    ),
  );
  indexNow(repo);
  const { commits } = open(repo);
  const { list, walk } = runQuery(commits, { ...EMPTY_QUERY, order: 'date', paths: ['f'] });
  expect(list).toHaveLength(3);
  expect(walk.candidates.list!.length).toBeLessThan(10);
});

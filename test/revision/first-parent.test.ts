import { expect, test } from 'vitest';
import { Log } from '../log/support';
import type { Fixture } from '../support/fixture';
import { expectGit255, sketch } from './sketch';

/* What `--first-parent` prints can depend on which commits Git has read by then, and that changed after 2.39. */

/** Each command, with `--first-parent` and a commit-graph, prints these lines in Git 2.55. */
async function expectRecorded(repo: Fixture, answers: [command: string, lines: string][], version = 2) {
  repo.git('-c', `commitGraph.generationVersion=${version}`, 'commit-graph', 'write', '--reachable');
  await expectGit255(
    repo,
    answers.map(([command, lines]) => [command.replace(' ', ' --first-parent '), lines]),
  );
}

test('second parents are read first, which shows in sources, boundaries and rewritten parents', async () => {
  const repo = sketch({
    A: ['', { f: '1' }, 0],
    B: ['A', {}, 1],
    C: ['A', { f: '2' }, 2],
    D: ['BC', {}, 3],
    E: ['C', {}, 9],
    F: ['DEB', { f: '3' }, 5],
    G: ['E', {}, 6],
    H: ['GF', {}, 4],
    I: ['FG', { f: '1' }, 8],
    J: ['IDH', {}, 9],
    K: ['HI', { f: '3' }, 10],
    L: ['JEK', { f: '2' }, 11],
    M: ['KC', {}, 7],
    N: ['LM', {}, 13],
  });
  await expectRecorded(repo, [
    [
      'log --format=%H<%S --topo-order E H N',
      'N<N, L<N, J<N, I<N, F<%S, D<%S, B<%S, H<H, G<H, E<E, C<E, A<%S',
    ],
    ['log --format=%H<%S --date-order N J', 'N<N, L<N, J<J, I<J, F<%S, D<%S, B<%S, A<%S'],
    ['log --format=%H<%S --topo-order D J', 'J<J, I<J, F<J, D<D, B<D, A<%S'],
    ['rev-list --parents --boundary --topo-order K H G', 'K H I, H G F, G E, E C, C A, A, -I F G, -F D E B'],
    ['rev-list --parents --boundary --date-order D', 'D B C, B A, A, -C A'],
    [
      'rev-list --parents --boundary --topo-order N G',
      'N L M, L J E K, J I D H, I F G, F D E B, D B C, B A, G E, E C, C A, A, -M K C, -K H I, -H G F',
    ],
    ['rev-list --parents --date-order N -- f', 'L I C K, I F C, F A C, A'],
    ['rev-list --parents --date-order D J -- f', 'I F C, F A C, A'],
    ['rev-list --parents --date-order F I L -- f', 'L I C K, I F C, F A C, A'],
    ['rev-list --parents --boundary -2 --topo-order N L', 'N L M, L J E K, -E C, -J I D H, -M K C, -K H I'],
    ['rev-list --parents --boundary -2 --date-order H', 'H G F, G E, -F D E B, -E C'],
    [
      'rev-list --parents --boundary -2 --topo-order L',
      'L J E K, J I D H, -D B C, -K H I, -I F G, -H G F, -E C',
    ],
    ['log --format=%H --graph I M N -- f', '* L, * I, * F, | * K, | * C, |/, * A'],
    ['log --format=%H --graph M L -- f', '* L, * I, * F, | * K, | * C, |/, * A'],
    ['log --format=%H --graph L M I -- f', '* L, * I, * F, | * K, | * C, |/, * A'],
    ['rev-list --parents --boundary --topo-order N ^C -- f', 'L I C K, I F C, F A C, -K H I, -C A, -A'],
    [
      'rev-list --parents --boundary --topo-order L ^D -- f',
      'L I C K, I F C, F D C B, -D B C, -C A, -B A, -K H I',
    ],
    ['rev-list --parents --boundary --topo-order E N D ^E -- f', 'L I E K, I F E, F A E, -A, -K H I, -E C'],
  ]);
});

test('a boundary behind a commit that was printed early stays unread, and so comes last', async () => {
  // E reads C while C is next in line, which holds the reading up until P has been printed. G is never reached.
  const repo = sketch({
    A: ['', {}, 0],
    C: ['', {}, 1],
    E: ['C', {}, 2],
    G: ['', {}, 3],
    H: ['', {}, 4],
    I: ['AC', {}, 5],
    J: ['IG', {}, 6],
    N: ['AIE', {}, 7],
    P: ['J', {}, 8],
    Y: ['HN', {}, 9],
  });
  await expectRecorded(repo, [
    ['rev-list --parents --date-order --boundary P Y', 'Y H N, P J, J I G, I A C, H, A, -N A I E, -C, -G'],
    [
      'rev-list --parents --date-order --boundary -4 P Y',
      'Y H N, P J, J I G, I A C, -N A I E, -H, -C, -A, -G',
    ],
  ]);
});

test('a commit that was printed early passes its source on late', async () => {
  // F reads E while E is next in line, and L is printed meanwhile. So B reaches A before D does.
  const repo = sketch({
    A: ['', {}, 0],
    B: ['A', {}, 1],
    D: ['AB', {}, 2],
    E: ['A', {}, 3],
    F: ['E', {}, 4],
    I: ['B', {}, 5],
    K: ['', {}, 6],
    L: ['D', {}, 7],
    M: ['KFE', {}, 8],
    Q: ['LM', {}, 9],
  });
  await expectRecorded(repo, [['log --format=%H<%S --date-order Q I', 'Q<Q, L<Q, I<I, D<Q, B<I, A<I']], 1);
});

test('the search for a merge base reads one step further, and so excludes a second parent', async () => {
  // It visits G and reads D, so A is excluded at once and cannot outweigh D as a parent of E.
  const repo = sketch({
    A: ['', {}, 0],
    D: ['A', {}, 3],
    E: ['DA', { f: '3' }, 4],
    G: ['D', {}, -10],
    H: ['G', {}, 7],
    K: ['HG', {}, 15],
  });
  await expectRecorded(repo, [
    ['rev-list E K...H -- f', 'E'],
    ['rev-list E K ^H -- f', ''],
  ]);
});

test('the search for a merge base reads one step further, and so excludes a first parent', async () => {
  // It visits C and reads B, so A is excluded at once and H outweighs it as a parent of L.
  const repo = sketch({
    A: ['', {}, 0],
    B: ['A', {}, 1],
    C: ['B', {}, 2],
    D: ['C', {}, 3],
    H: ['DC', {}, 4],
    I: ['H', {}, 5],
    L: ['AH', { f: '3' }, 6],
    T: ['L', {}, 7],
  });
  await expectRecorded(repo, [
    ['rev-list T D...I -- f', ''],
    ['rev-list T D..I -- f', 'L'],
  ]);
});

test('the window keeps a first parent that is also a second parent further up', () => {
  // A---B---C---D---E    Rewriting E's second parent, B, would look at it before it is read, and never again.
  //      \_________/
  const repo = sketch({
    A: ['', { f: '1' }],
    B: ['A', { f: '2' }],
    C: ['B', { f: '3' }],
    D: ['C', { f: '4' }],
    E: ['DB', { f: '5' }],
  });
  const log = new Log(repo);
  for (const options of [['--parents'], []]) {
    const args = ['--first-parent', ...options, 'E', '--', 'f'];
    expect(log.subjects(`git log ${args.join(' ')}`)).toEqual(repo.lines('log', '--format=%s', ...args));
  }
  expect(log.edges('git log --first-parent E -- f')).toEqual(['E: D', 'D: C', 'C: B', 'B: A', 'A:']);
  expect(log.subjects('git log --first-parent --parents E -- f')).not.toContain('A');
});

test('the order of reading decides what --exclude-first-parent-only leaves of a range', async () => {
  const repo = sketch({
    A: ['', { f: '3' }],
    B: ['A', { f: '2' }],
    C: ['AB'],
    D: ['BC'],
    E: ['BD', { f: '1' }],
    F: ['CB', { f: '1' }],
  });
  // Git 2.39 lists B too.
  await expectRecorded(repo, [['rev-list --date-order --exclude-first-parent-only E ^F -- f', 'E']]);
});

test('the order of reading decides whether a merge at the end of a range counts as a change', async () => {
  const repo = sketch({
    A: [''],
    B: ['A'],
    C: ['BA', { f: '3' }],
    D: ['B'],
    E: ['CA'],
    F: ['DC'],
    G: ['FC', { f: '1' }],
  });
  // Git 2.39 lists C too.
  await expectRecorded(repo, [['rev-list --date-order G E ^D -- f', 'G']]);
});

import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { Pickaxe } from '../../src-main/diff/search/pickaxe';
import { service } from '../changes/ask';
import { belay } from '../support/cli';
import { Fixture } from '../support/fixture';
import { cacheFiles, indexChangesNow, indexNow, NO_CACHE } from '../support/index';
import { seeded } from '../support/seeded';

const WORDS = [
  'alpha',
  'Alpha',
  'beta_one',
  'gamma(x)',
  'délta',
  'DÉLTA',
  'caſe',
  'case',
  'x',
  '}',
  'nul\0byte',
  'cr\r',
];

/** Lines are added, moved and removed, and files are renamed, copied and made huge, on two branches that merge. */
function randomHistory(seed: number) {
  const { below, pick } = seeded(seed);
  const repo = Fixture.init();
  const line = () => `${pick(WORDS)} ${below(4) ? `word${below(40)}` : pick(WORDS)}`;
  for (let step = 0; step < 60; step++) {
    const names = repo.lines('ls-files');
    const name = below(5) && names.length > 0 ? pick(names) : `f${step}`;
    const lines = names.includes(name)
      ? fs.readFileSync(repo.path(name), 'utf8').split('\n')
      : Array.from({ length: 12 }, line);
    const at = () => below(lines.length);
    const way = below(12);
    if (way < 4) lines.splice(at(), below(3), line());
    else if (way < 6) lines.splice(at(), 0, ...lines.splice(at(), 2));
    else if (way === 6)
      lines.push(
        ...Array.from({ length: 900 }, (_, n) => `${(n * 7919 + step).toString(36)}${(n * 31).toString(36)}`),
        line(),
      );
    else lines.splice(at(), 1);
    const files =
      way === 7
        ? { [`copy${step}`]: lines.slice(1).join('\n'), [name]: lines.join('\n') }
        : way === 8 && names.includes(name)
          ? { [name]: null, [`moved${step}`]: lines.join('\n') }
          : { [name]: lines.join('\n') };
    repo.commit(`c${step}`, { files });
    if (step % 20 === 5) repo.git('switch', '-qC', 'side', 'HEAD~2');
    if (step % 20 === 10) repo.git('switch', '-q', 'main');
    if (step % 20 === 14) repo.git('merge', '-q', '-s', 'ours', 'side');
  }
  return repo;
}

test.for([...Array(Number(process.env.BELAY_CHANGE_SEEDS ?? 2)).keys()])(
  'history %i: the index alters no answer, whole, partial or damaged',
  async (seed) => {
    const repo = randomHistory(seed);
    const { below, pick } = seeded(seed + 100);
    const queries = Array.from({ length: 70 }, () => {
      const text = pick([
        `word${below(40)}`,
        `word${below(40)}`,
        pick(WORDS.slice(0, -2)),
        `a word${below(40)}`,
        'CASE',
        `\n${pick(['alpha', 'x'])}`,
      ]);
      const search = pick([
        [`-S${text}`],
        [`-G${text.replace(/[()\n]/g, '.')}`],
        [`-G(word${below(40)}|beta)$`],
        ['-Sword1.', '--pickaxe-regex'],
      ]);
      const option = () =>
        pick([
          [],
          [],
          [],
          ['-i'],
          ['-a'],
          ['-m'],
          ['-C'],
          ['-B'],
          ['-R'],
          ['--no-renames'],
          ['--first-parent'],
          ['--pickaxe-all'],
        ]);
      return [
        'log',
        '--all',
        '--format=%s',
        '--name-status',
        ...search,
        ...option(),
        ...option(),
        ...(below(5) ? [] : ['--', 'f*']),
      ];
    });
    const answers = async (env = {}) => {
      const all = [];
      for (const args of queries) all.push(`${args.join(' ')}\n${(await belay(repo, args, { env })).stdout}`);
      return all;
    };
    const expected = await answers(NO_CACHE);
    expect(expected.filter((answer) => answer.includes('\nc')).length).toBeGreaterThan(35);

    indexChangesNow(repo, indexNow(repo, repo.ids('c30')));
    expect(await answers()).toEqual(expected);
    indexChangesNow(repo, indexNow(repo));
    expect(await answers()).toEqual(expected);
    const compared = vi.spyOn(Pickaxe.prototype, 'matches');
    const comparisons = async (env = {}) => (
      compared.mockClear(),
      await belay(repo, ['log', '-Sword17'], { env }),
      compared.mock.calls.length
    );
    expect(await comparisons()).toBeLessThan((await comparisons(NO_CACHE)) / 2);

    const [cut, garbled] = cacheFiles(repo).filter((file) => file.endsWith('.changes'));
    fs.truncateSync(cut!, fs.statSync(cut!).size - 4000);
    fs.writeFileSync(garbled!, fs.readFileSync(garbled!).fill(0, 2000));
    expect(await answers()).toEqual(expected);
    compared.mockRestore();
  },
);

test('a blame that meets an earlier one gives what it would have given alone', () => {
  const repo = randomHistory(7);
  const warm = service(repo);
  const blamed = ({ runs, origins }) => runs.map((run) => ({ ...run, origin: origins[run.origin] }));
  for (const commit of repo.lines('rev-list', '--reverse', 'main').filter((_, at) => at % 3 === 0)) {
    for (const path of repo.lines('ls-tree', '--name-only', commit).slice(0, 3)) {
      const input = { commit, path, ignoreWhitespace: false, ignoreRevs: false };
      expect(blamed(warm.ask('blame', input))).toEqual(blamed(service(repo).ask('blame', input)));
    }
  }
});

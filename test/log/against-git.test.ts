import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import type { LogRow } from '../../src-shared/contract/log';
import { widenedLine } from '../../src-shared/filter/widen';
import { quoteArgument } from '../../src-shared/filter/words';
import { EDGE } from '../../src-shared/lanes';
import { Dice } from '../differential/dice';
import { FILES, RandomHistory, WORDS } from '../differential/history';
import { anyQuery } from '../differential/queries';
import { followLines, Log } from './support';

const HISTORIES = Number(process.env.BELAY_LOG_HISTORIES ?? 5);
const CASES_FOR_A_HISTORY = 40;

const oidsOf = (rows: LogRow[]) => rows.map(({ oid }) => oid);

function anyChanges(dice: Dice) {
  return dice.pick([
    ['--follow', '--all', '--', dice.pick(FILES)],
    [
      `-${dice.pick(['S', 'G'])}${dice.pick(['1', '2', 'e'])}`,
      '--all',
      ...dice.maybe(0.4, '-2', '--first-parent'),
    ],
    [`--diff-filter=${dice.pick(['A', 'D', 'M'])}`, '--all', '--', ...dice.maybe(0.5, 'dir')],
  ]);
}

function anyTyped(dice: Dice) {
  return dice
    .shuffled([
      ...dice.several(0, 2, () => dice.pick(WORDS)),
      ...dice.maybe(0.4, 'author:ADA', 'author:build[bot]', 'author:ZOË', '--author=^A'),
      ...dice.maybe(0.2, '--grep=a+b', "--grep='\\(fix\\|leak\\)$'", "-E --grep='\\<[[:lower:]]+e\\>'"),
      ...dice.maybe(0.3, 'not-author:[BOT]', 'not-author:zoë'),
      ...dice.maybe(0.3, 'path:DIR', 'path:a.txt'),
      ...dice.maybe(0.3, 'topic', 'main..side', '^v1'),
      ...dice.maybe(0.3, '--no-merges', '--first-parent', '-5', '--topo-order'),
      ...dice.maybe(0.2, 'since:2023-11-14', 'until:2023-11-14'),
    ])
    .join(' ');
}

/** Gives a check that every solid line leads to a parent, and every dashed one to an ancestor. */
function laneCheck(history: RandomHistory) {
  const lines = history.lines('rev-list', '--parents', ...history.commits).map((text) => text.split(' '));
  const parents = new Map(lines.map(([oid, ...rest]) => [oid!, new Set(rest)]));
  const ancestors = new Map<string, Set<string>>();
  for (const oid of history.commits)
    ancestors.set(
      oid,
      new Set([...parents.get(oid)!].flatMap((parent) => [parent, ...ancestors.get(parent)!])),
    );
  return (rows: LogRow[], line: string) => {
    const lanes = rows.map((row) => row.lanes);
    const untrue = rows.flatMap(({ oid }, from) =>
      followLines(lanes, from).filter(
        ({ row, kind }) =>
          row !== null && !(kind === EDGE.direct ? parents : ancestors).get(oid)!.has(rows[row]!.oid),
      ),
    );
    expect(untrue, line).toEqual([]);
  };
}

test.for(Array.from({ length: HISTORIES }, (_, seed) => seed))(
  'random history %i: the rows, the copied command and every remedy agree with Git',
  { timeout: 120_000 },
  (seed) => {
    const dice = new Dice(seed);
    const history = RandomHistory.generate(dice);
    if (seed % 2 === 1) history.writeGraph(dice);
    const log = new Log(history);
    const listedBy = (command: string) =>
      spawnSync('sh', ['-c', command.replace('git log', 'git log --format=%H')], {
        cwd: history.dir,
        env: history.env,
        encoding: 'utf8',
      });

    const all = log.page('').rows;
    expect(oidsOf(all)).toEqual(history.lines('rev-list', '--all', '--date-order'));
    const lanes = all.map((row: LogRow) => row.lanes);
    expect(all.map((_, from: number) => followLines(lanes, from).map(({ row }) => all[row!].oid))).toEqual(
      all.map(({ parents }: LogRow) => [...new Set(parents)]),
    );

    const expectTrueLanes = laneCheck(history);
    let answered = 0;
    for (let number = 0; number < CASES_FOR_A_HISTORY; number++) {
      const isTyped = number % 4 === 0;
      const args = number % 8 === 1 ? anyChanges(dice) : anyQuery(dice, history);
      const line = isTyped ? anyTyped(dice) : ['git log', ...args.map(quoteArgument)].join(' ');
      const command = () => log.call('log.command', log.read(line));
      const git = listedBy(isTyped ? command() : line);
      if (git.status !== 0) {
        expect(() => log.page(line), `${line}: ${git.stderr}`).toThrow();
        continue;
      }
      const { rows } = log.page(line);
      const listed = oidsOf(rows).sort();
      expect(listed, line).toEqual(git.stdout.split('\n').filter(Boolean).sort());
      if (!isTyped) expect(listedBy(command()).stdout, command()).toBe(git.stdout);
      expectTrueLanes(rows, line);
      if (listed.length > 0) answered++;

      const oid = dice.pick(history.commits);
      const explanation = log.call('log.explain', { ...log.read(line), oid });
      expect(explanation === null, line).toBe(listed.includes(oid));
      const wider = explanation && widenedLine(log.read(line), explanation.fix.query);
      if (wider !== null) expect(oidsOf(log.page(wider).rows), `${line} => ${wider}`).toContain(oid);
    }
    expect(answered).toBeGreaterThan(CASES_FOR_A_HISTORY / 5);
  },
);

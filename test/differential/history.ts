import fs from 'node:fs';
import { EPOCH, Fixture } from '../support/fixture';
import type { Dice } from './dice';

export const FILES = [
  'a.txt',
  'b.c',
  'dir/c.txt',
  'dir/d.c',
  'dir/sub/e.txt',
  'other/c.txt',
  'other/sub/e.txt',
];
export const PEOPLE = [
  'Ada Author <ada@example.com>',
  'Zoë Ünal <zoe@example.org>',
  'build[bot] <bot@example.com>',
  'ada <ADA@old.example.com>',
];
export const WORDS = ['fix', 'Fix', 'parser', 'cache', 'a+b', 'leak', 'déjà', 'docs'];
export const BRANCHES = ['main', 'topic', 'side', 'feature/x'];
export const TAGS = ['v1', 'v2', 'light', 'nested'];
export const REMOTE_BRANCHES = ['origin/main', 'origin/topic'];

type Files = ReadonlyMap<string, string>;

interface Draft {
  readonly parents: readonly number[];
  readonly files: Files;
  readonly time: number;
}

/** A repository full of what makes walks go wrong: octopus and criss-cross merges, several roots, bad clocks. */
export class RandomHistory extends Fixture {
  /** In the order they were made, so parents come first. */
  commits: string[] = [];
  times: number[] = [];
  hasGraph = false;
  /** Whether every commit is later than its parents. */
  hasRightClocks = true;

  static generate(dice: Dice) {
    const repo = new RandomHistory(Fixture.init().dir);
    const drafts = draftCommits(dice);
    const marks = repo.path('.git/marks');
    repo.gitWith({ input: importStream(dice, drafts) }, 'fast-import', '--quiet', `--export-marks=${marks}`);
    const ids = new Map(
      fs
        .readFileSync(marks, 'utf8')
        .split('\n')
        .map((line) => line.split(' ') as [string, string]),
    );
    repo.commits = drafts.map((_, number) => ids.get(`:${number + 1}`)!);
    repo.times = drafts.map(({ time }) => time);
    repo.hasRightClocks = drafts.every(({ parents, time }) =>
      parents.every((parent) => drafts[parent]!.time < time),
    );
    repo.addRefs(dice);
    repo.git('reset', '-q', '--hard');
    repo.addReflogs(dice);
    if (dice.chance(0.5)) repo.git('pack-refs', '--all');
    return repo;
  }

  /** Covers every commit, or only some, as it does in a repository that has moved on since. */
  writeGraph(dice: Dice) {
    const covered = dice.chance(0.7) ? this.commits : [dice.pick(this.commits)];
    const version = dice.chance(0.2) ? 1 : 2;
    const write = [
      '-c',
      `commitGraph.generationVersion=${version}`,
      'commit-graph',
      'write',
      '--stdin-commits',
    ];
    this.gitWith({ input: covered.join('\n') }, ...write);
    this.hasGraph = true;
  }

  private addRefs(dice: Dice) {
    const late = () => this.commits.at(-1 - dice.below(1 + dice.below(this.commits.length)))!;
    const tag = (name: string, type: string, target: string) =>
      this.writeObject(
        'tag',
        `object ${target}\ntype ${type}\ntag ${name}\ntagger ${PEOPLE[0]} ${EPOCH} +0000\n\n${name}\n`,
      );
    const v1 = tag('v1', 'commit', dice.pick(this.commits));
    const tree = this.git('rev-parse', `${late()}^{tree}`);
    const patterns = this.writeObject(
      'blob',
      dice.pick(['/dir/\n!sub/\n', '*.c\n/other/sub\n', '/*\n!/*/\n/dir/\n']),
    );
    const refs = [
      ...BRANCHES.map((name) => [`heads/${name}`, name === 'main' ? this.commits.at(-1) : late()]),
      ...REMOTE_BRANCHES.map((name) => [`remotes/${name}`, late()]),
      ['tags/v1', v1],
      ['tags/v2', tag('v2', 'commit', late())],
      ['tags/light', dice.pick(this.commits)],
      ['tags/nested', tag('nested', 'tag', v1)],
      ['tags/tree', tag('tree', 'tree', tree)],
      ['tags/patterns', patterns],
      ['bisect/bad', late()],
      ...dice.several(0, 2, () => dice.pick(this.commits)).map((oid, n) => [`bisect/good-${n}`, oid]),
    ];
    const updates = refs.map(([name, oid]) => `update refs/${name} ${oid}\n`).join('');
    this.gitWith({ input: `${updates}delete refs/import\n` }, 'update-ref', '--stdin');
    fs.appendFileSync(
      this.path('.git/config'),
      '[remote "origin"]\nurl = .\nfetch = +refs/heads/*:refs/remotes/origin/*\n' +
        '[branch "main"]\nremote = origin\nmerge = refs/heads/main\n' +
        '[branch "side"]\nremote = .\nmerge = refs/heads/topic\n',
    );
    this.write('.git/refs/remotes/origin/HEAD', 'ref: refs/remotes/origin/main\n');
    this.write('.mailmap', `${PEOPLE[0]} <ada@old.example.com>\n`);
  }

  /** Each log runs without a gap up to its ref's present value. Git lists logs in the folder's order, so few exist. */
  private addReflogs(dice: Dice) {
    fs.rmSync(this.path('.git/logs'), { recursive: true, force: true });
    for (const ref of ['HEAD', 'refs/heads/main', 'refs/heads/topic']) {
      const values = [...dice.several(1, 6, () => dice.pick(this.commits)), this.git('rev-parse', ref)];
      let time = EPOCH;
      const lines = values.map((oid, index) => {
        const moved = `checkout: moving from ${dice.pick([...BRANCHES, oid])} to main`;
        const message = dice.pick([moved, `commit: ${dice.pick(WORDS)}`, 'reset: moving to HEAD~']);
        time += dice.below(3) * 300;
        return `${values[index - 1] ?? '0'.repeat(40)} ${oid} ${dice.pick(PEOPLE)} ${time} +0100\t${message}\n`;
      });
      this.write(`.git/logs/${ref}`, lines.join(''));
    }
  }
}

function draftCommits(dice: Dice) {
  const clock = dice.pick(['steady', 'tied', 'skewed', 'wild'] as const);
  const reach = dice.pick([2, 4, 8]);
  const drafts: Draft[] = [];
  for (let number = 0, count = 4 + dice.below(dice.pick([12, 30, 60])); number < count; number++) {
    const near = () => number - 1 - dice.below(Math.min(number, dice.chance(0.9) ? reach : number));
    const wanted = number === 0 || dice.chance(0.05) ? 0 : dice.pick([1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4]);
    const crossed = drafts.at(-1)?.parents ?? [];
    const isCrissCross = crossed.length === 2 && dice.chance(0.2);
    const parents = isCrissCross
      ? [...crossed].reverse()
      : [...new Set(Array.from({ length: wanted }, near))];
    const steps = {
      steady: number,
      tied: Math.floor(number / 5),
      skewed: number + (dice.chance(0.2) ? dice.below(30) - 20 : 0),
      wild: dice.below(20),
    };
    const sides = parents.map((parent) => drafts[parent]!.files);
    drafts.push({ parents, files: nextFiles(dice, sides), time: EPOCH + steps[clock] * 100 });
  }
  return drafts;
}

/** There are few files and few edits, so that branches often make the same change. */
function nextFiles(dice: Dice, sides: readonly Files[]): Files {
  const files = new Map(sides.length > 0 ? dice.pick(sides) : []);
  if (sides.length > 1 && dice.chance(0.6)) {
    for (const file of FILES) {
      const text = dice.pick(sides).get(file);
      if (text !== undefined) files.set(file, text);
    }
  }
  const edits = sides.length > 1 ? dice.pick([0, 0, 1]) : dice.pick([0, 1, 1, 1, 1, 2, 3]);
  for (let edit = 0; edit < edits; edit++) {
    const [file, other] = [dice.pick(FILES), dice.pick(FILES)];
    const lines = files.get(file)?.split('\n') ?? [...WORDS.map((word) => `${word} ${file.slice(-3)}`), ''];
    if (files.has(file)) lines[dice.pick([0, 7])] = dice.pick(['one', 'two']);
    if (!files.has(file) || dice.chance(0.8)) files.set(file, lines.join('\n'));
    else {
      if (!files.has(other)) files.set(other, files.get(file)!);
      files.delete(file);
    }
  }
  return files;
}

function importStream(dice: Dice, drafts: readonly Draft[]) {
  const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const words = () => dice.several(1, 3, () => dice.pick(WORDS)).join(' ');
  const commands = drafts.map(({ parents, files, time }, number) => [
    `reset refs/import\ncommit refs/import\nmark :${number + 1}\n`,
    `author ${dice.pick(PEOPLE)} ${time - dice.pick([0, 0, 100, 700])} ${dice.pick(['+0000', '-0800', '+0530'])}\n`,
    // Git 2.39 skips the mailmap for a committer whose author is not in it, so nobody in it commits.
    `committer ${dice.pick(PEOPLE.slice(0, 3))} ${time} +0100\n`,
    data(`c${number} ${words()}\n${dice.chance(0.4) ? `\n${words()}\n${words()}\n` : ''}`),
    ...parents.map((parent, index) => `${index === 0 ? 'from' : 'merge'} :${parent + 1}\n`),
    'deleteall\n',
    ...[...files].map(([file, text]) => `M 100644 inline ${file}\n${data(text)}`),
  ]);
  return commands.flat().join('');
}

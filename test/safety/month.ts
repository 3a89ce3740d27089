import fs from 'node:fs';
import path from 'node:path';
import { Fixture } from '../support/fixture';
import { seeded } from '../support/seeded';

/** Real files to work in, as the lock file pins them. */
const SOURCES = path.resolve(import.meta.dirname, '../../node_modules/ws/lib');
const WORDS =
  'card limit retry frame token owner queue batch cursor header window buffer offset socket'.split(' ');

export const LOSSES = [
  'deleted branch',
  'dropped stash',
  'dropped untracked stash',
  'dropped from a rebase',
  'lost in a conflict',
  'hard reset',
  'amended away',
  'indented and reset',
  'detached',
  'force-pushed over',
  'after the squash',
  'staged and reset',
] as const;

/** A month of ordinary work on feature branches, with every habit that leaves commits behind, and some true losses. */
export class Month {
  readonly repo = Fixture.init();
  /** By id, the commits and blobs that are truly lost. */
  readonly planted = new Map<string, (typeof LOSSES)[number]>();
  private readonly host: Fixture;
  private readonly dice;
  private readonly files = fs.readdirSync(SOURCES).map((name) => `lib/${name}`);
  private serial = 0;

  /** `onStep` runs after each command that a person would type. */
  constructor(
    seed: number,
    private readonly onStep: () => void = () => {},
  ) {
    this.dice = seeded(seed);
    const contents = this.files.map((file) => [
      file,
      fs.readFileSync(path.join(SOURCES, path.basename(file))),
    ]);
    this.host = Fixture.init();
    this.host.commit('start', { files: Object.fromEntries(contents) });
    this.host.git('config', 'receive.denyCurrentBranch', 'updateInstead');
    for (const repo of [this.repo, this.host]) repo.git('config', 'maintenance.auto', 'false');
    this.repo.git('remote', 'add', 'origin', this.host.dir);
    this.repo.git('pull', '-q', 'origin', 'main');
    this.repo.git('branch', '-q', '-u', 'origin/main');
  }

  run(branches = 40) {
    const at = new Map<number, (typeof LOSSES)[number]>();
    for (const loss of LOSSES) {
      let number = this.dice.below(branches);
      while (at.has(number)) number = (number + 1) % branches;
      at.set(number, loss);
    }
    for (let number = 0; number < branches; number++) this.feature(`feature-${number}`, at.get(number));
    return this;
  }

  private feature(name: string, loss?: (typeof LOSSES)[number]) {
    const { repo, dice } = this;
    const file = dice.pick(this.files);
    this.git('switch', '-qc', name);
    for (let left = 1 + dice.below(3); left > 0; left--)
      this.work(this.chance(70) ? file : dice.pick(this.files));
    if (this.chance(40)) this.amend(file);
    if (this.chance(25)) this.stashAndPop(file);
    if (this.chance(20)) this.fixup(file);
    if (this.chance(30)) this.rebase(file, this.chance(50));
    if (this.chance(12)) this.pullWithAutostash(file);
    if (this.chance(10)) this.squashByHand(file);
    if (loss) this.plant(loss, name, file);
    if (loss !== 'deleted branch') this.land(name);
    if (loss === 'after the squash') this.planted.set(this.work(file), loss);
    this.git('switch', '-q', 'main');
    this.git('pull', '-q', '--ff-only');
    this.git('branch', '-D', name);
    expectClean(repo);
  }

  private plant(loss: (typeof LOSSES)[number], name: string, file: string) {
    const { repo } = this;
    const plant = (revision: string) => this.planted.set(repo.git('rev-parse', revision), loss);
    switch (loss) {
      case 'deleted branch':
        return plant('HEAD');
      case 'dropped stash':
      case 'dropped untracked stash':
        if (loss === 'dropped stash') this.edit(repo, file);
        else repo.write(`notes-${name}.md`, `${this.statement()}\n`);
        this.git('stash', '-qu');
        plant('stash');
        this.git('stash', 'drop', '-q');
        return this.work(file);
      case 'dropped from a rebase':
        this.work(`lib/${name}.js`);
        plant('HEAD');
        this.work(file);
        return this.git('-c', 'sequence.editor=sed -i 1d', 'rebase', '-qi', 'HEAD~2');
      case 'lost in a conflict': {
        this.land(name);
        this.git('fetch', '-q');
        this.git('reset', '-q', '--hard', 'origin/main');
        const line = this.anyLine(repo, file);
        this.rewrite(repo, file, line);
        this.commit();
        plant('HEAD');
        this.work(`lib/${name}.js`);
        this.rewrite(this.host, file, line);
        this.commitOnHost();
        this.git('fetch', '-q');
        return this.git('rebase', '-q', '-Xours', 'origin/main');
      }
      case 'hard reset':
        this.work(file);
        plant('HEAD');
        this.git('reset', '-q', '--hard', 'HEAD~');
        return this.work(file);
      case 'amended away':
        this.edit(repo, file);
        this.edit(repo, `lib/${name}.js`);
        this.commit();
        plant('HEAD');
        repo.git('rm', '-q', `lib/${name}.js`);
        return this.git('commit', '-q', '--amend', '--no-edit');
      case 'indented and reset':
        this.change(repo, file, (lines) => {
          const at = this.anyLine(repo, file);
          lines[at] = `  ${lines[at]}`;
        });
        this.git('commit', '-qa', '--amend', '--no-edit');
        plant('HEAD');
        return this.git('reset', '-q', '--hard', 'HEAD@{1}');
      case 'detached':
        this.git('switch', '-qd');
        plant(this.work(file));
        return this.git('switch', '-q', name);
      case 'force-pushed over':
        plant(this.work(file));
        this.git('push', '-qu', 'origin', name);
        this.host.git('branch', '-f', name, `${name}~`);
        return this.git('pull', '-q', '--rebase');
      case 'staged and reset':
        // An edit that leads back to a stored version loses nothing.
        do this.edit(repo, file);
        while (repo.run(['cat-file', '-e', repo.git('hash-object', file)]).status === 0);
        repo.git('add', '-A');
        plant(`:${file}`);
        this.git('reset', '-q', '--hard');
        return this.work(file);
    }
  }

  private work(file: string) {
    for (let left = 1 + this.dice.below(2); left > 0; left--) this.edit(this.repo, file);
    if (this.chance(15)) {
      this.repo.git('add', '-A');
      this.edit(this.repo, file);
    }
    return this.commit(this.chance(50) ? file : undefined);
  }

  /** With a file, a pre-commit tool makes a backup, and now and then reformats a line of that file. */
  private commit(formatted?: string) {
    const { repo } = this;
    repo.git('add', '-A');
    if (formatted) {
      this.git('stash', 'store', '-m', 'automatic backup', repo.git('stash', 'create'));
      if (this.chance(35)) this.touchOwnLine(formatted, (line) => line.replace(/;$/, '').replace(/\(/, '( '));
      repo.git('add', '-A');
      this.git('stash', 'drop', '-q');
    }
    this.git('commit', '-qm', `Handle the ${this.word()} ${this.serial++}`);
    return repo.git('rev-parse', 'HEAD');
  }

  private amend(file: string) {
    const way = this.dice.below(3);
    if (way === 1) this.edit(this.repo, file);
    if (way === 2) this.touchOwnLine(file, (line) => line.replace(/\d+/, `${this.serial++}`));
    this.git('commit', '-qa', '--amend', '-m', `Rework the ${this.word()} ${this.serial++}`);
  }

  private stashAndPop(file: string) {
    this.edit(this.repo, file);
    this.edit(this.repo, file);
    this.git('stash', '-q');
    this.git('stash', 'pop', '-q');
    if (this.chance(50)) this.touchOwnLine(file, (line) => line.replace(/;$/, ' ?? null;'));
    this.work(file);
  }

  private fixup(file: string) {
    const target = this.work(file);
    this.touchOwnLine(file, (line) => line.replace(/\w+\(/, `${this.word()}Safely(`));
    this.work(`lib/extra-${this.serial++}.js`);
    this.edit(this.repo, file);
    this.git('commit', '-qa', `--fixup=${target}`);
    this.rebaseOnto('-i', '--autosquash', `${target}~`);
  }

  private rebase(file: string, conflicts: boolean) {
    if (conflicts) {
      // The colleague changes the line that this branch is about to.
      const ours = new Set(fs.readFileSync(this.repo.path(file), 'utf8').split('\n'));
      const theirs = fs.readFileSync(this.host.path(file), 'utf8').split('\n');
      const shared = theirs.filter(
        (line) => /\w{4}/.test(line) && ours.has(line) && theirs.indexOf(line) === theirs.lastIndexOf(line),
      );
      const line = this.dice.pick(shared);
      this.change(this.repo, file, (lines) => void (lines[lines.indexOf(line)] = this.statement()));
      this.commit();
      this.rewrite(this.host, file, theirs.indexOf(line));
    } else this.edit(this.host, this.dice.pick(this.files));
    this.commitOnHost();
    this.git('fetch', '-q');
    this.rebaseOnto('origin/main');
  }

  private pullWithAutostash(file: string) {
    this.edit(this.host, `lib/other-${this.serial++}.js`);
    this.commitOnHost();
    this.git('fetch', '-q');
    this.edit(this.repo, file);
    this.rebaseOnto('--autostash', 'origin/main');
    this.resolve();
    this.work(file);
    if (this.repo.git('stash', 'list')) this.git('stash', 'drop', '-q');
  }

  private squashByHand(file: string) {
    this.git('reset', '-q', '--soft', this.repo.git('merge-base', 'HEAD', 'origin/main'));
    this.work(file);
  }

  /** The host squashes the branch, once it has no conflict. */
  private land(name: string) {
    const { host } = this;
    if (this.chance(50)) {
      this.edit(host, this.dice.pick(this.files));
      this.commitOnHost();
    }
    this.git('push', '-qf', 'origin', name);
    host.clock = this.repo.clock += 60;
    if (host.run(['merge', '-q', '--squash', name]).status !== 0) {
      host.git('reset', '-q', '--hard');
      this.git('fetch', '-q');
      this.rebaseOnto('origin/main');
      this.git('push', '-qf', 'origin', name);
      host.git('merge', '-q', '--squash', name);
    }
    host.git('commit', '-q', '--allow-empty', '-m', `${name} (#${this.serial++})`);
    host.git('branch', '-D', name);
    this.git('fetch', '-qp');
  }

  private rebaseOnto(...args: string[]) {
    const { repo } = this;
    repo.clock += 60;
    for (
      let result = repo.run(['rebase', '-q', ...args]);
      result.status !== 0;
      result = repo.run(['rebase', '--continue'])
    ) {
      this.onStep();
      if (!this.resolve()) throw new Error(result.stderr);
    }
    this.onStep();
  }

  /** Keeps both sides of each conflict, or writes one line for a line from each. */
  private resolve() {
    const files = this.repo.lines('diff', '--name-only', '--diff-filter=U');
    for (const file of files) {
      const text = fs.readFileSync(this.repo.path(file), 'utf8');
      const resolved = text.replace(
        /^<{7} .*\n([^]*?)^={7}\n([^]*?)^>{7} .*\n/gm,
        (_, theirs: string, ours: string) =>
          /^.+\n.+\n$/.test(theirs + ours) && this.chance(50)
            ? `${theirs.trimEnd()} ${ours.trim()}\n`
            : theirs + ours,
      );
      this.repo.write(file, resolved);
      this.repo.git('add', file);
    }
    return files.length > 0;
  }

  /** In the middle of the file: a new line, a new block with lines that the file has many of, a change, or a deletion. */
  private edit(repo: Fixture, file: string) {
    if (!fs.existsSync(repo.path(file)))
      return repo.write(file, `${Array.from({ length: 6 }, () => this.statement()).join('\n')}\n`);
    const at = this.anyLine(repo, file);
    const way = this.dice.below(10);
    const block = [`  if (${this.word()}${this.serial++}) {`, this.statement(), '    return;', '  }', ''];
    this.change(repo, file, (lines) => {
      if (way < 3) lines.splice(at, 0, this.statement());
      else if (way < 6) lines.splice(at, 0, ...block);
      else if (way < 9) lines[at] = this.statement();
      else lines.splice(at, 1);
    });
  }

  private rewrite(repo: Fixture, file: string, line: number) {
    this.change(repo, file, (lines) => void (lines[line] = this.statement()));
  }

  /** Changes the newest line that this month has written in the file, if it is not on main yet. */
  private touchOwnLine(file: string, change: (line: string) => string) {
    const onMain = this.repo.run(['show', `origin/main:${file}`]).stdout.toString();
    const number = (line: string) =>
      onMain.includes(line) ? 0 : Number(/const [a-z]+(\d+) =/.exec(line)?.[1] ?? 0);
    this.change(this.repo, file, (lines) => {
      const newest = lines.reduce((best, line, at) => (number(line) > number(lines[best]!) ? at : best), 0);
      if (number(lines[newest]!) > 0) lines[newest] = change(lines[newest]!);
    });
  }

  private change(repo: Fixture, file: string, edit: (lines: string[]) => void) {
    const lines = fs.readFileSync(repo.path(file), 'utf8').split('\n');
    edit(lines);
    repo.write(file, lines.join('\n'));
  }

  private anyLine(repo: Fixture, file: string) {
    const lines = fs.readFileSync(repo.path(file), 'utf8').split('\n');
    return this.dice.pick([...lines.keys()].filter((at) => /\w/.test(lines[at]!)));
  }

  private commitOnHost() {
    this.host.commit(`colleague-${this.serial++}`, { files: {}, time: (this.repo.clock += 60) });
  }

  private statement() {
    return `    const ${this.word()}${this.serial++} = ${this.word()}(this._${this.word()}, ${this.dice.below(90)});`;
  }

  private word() {
    return this.dice.pick(WORDS);
  }

  private chance(percent: number) {
    return this.dice.below(100) < percent;
  }

  private git(...args: string[]) {
    this.repo.clock += 60;
    this.repo.git(...args);
    this.onStep();
  }
}

function expectClean(repo: Fixture) {
  const status = repo.git('status', '--porcelain');
  if (status) throw new Error(`The month left changes behind: ${status}`);
}

import fs from 'node:fs';
import { build, Fixture } from '../support/fixture';

/* The ways in which people lose work. Each gives the repository as the person finds it. */

export const lines = (name: string, count = 12) =>
  Array.from({ length: count }, (_, at) => `${name} line ${at + 1}\n`).join('');

function project() {
  const repo = Fixture.init();
  repo.commit('start', {
    files: { 'cart.js': lines('cart'), 'pay.py': 'def pay():\n    check()\ncharge()\n', 'a.txt': 'a\n' },
  });
  repo.commit('second');
  return repo;
}

function later(repo: Fixture, ...args: string[]) {
  repo.clock += 60;
  return repo.git(...args);
}

function stashed(repo: Fixture, ...flags: string[]) {
  repo.write('cart.js', lines('cart').replace('line 6', 'line 6, with a discount'));
  later(repo, 'stash', 'push', '-qm', 'discount', ...flags);
  repo.name('stash', 'stash');
}

function withRemote() {
  const remote = project();
  const repo = remote.clone();
  repo.clock = remote.clock;
  remote.git('switch', '-qd');
  return { remote, repo };
}

const zeros = (file: string) => fs.writeFileSync(file, Buffer.alloc(fs.statSync(file).size));

export function blankObject(repo: Fixture, revision: string) {
  const oid = repo.git('rev-parse', revision);
  const file = repo.path('.git/objects', oid.slice(0, 2), oid.slice(2));
  return () => {
    fs.rmSync(file);
    fs.writeFileSync(file, '');
  };
}

export const STORIES = {
  stagedAndReset() {
    const repo = project();
    repo.write('cart.js', `${lines('cart')}two days of work\n`);
    repo.write('brand-new.js', lines('coupon'));
    repo.git('add', '-A');
    later(repo, 'reset', '-q', '--hard');
    return repo;
  },
  neverStaged() {
    const repo = project();
    repo.write('cart.js', 'edited');
    repo.git('checkout', '.');
    return repo;
  },
  hardReset() {
    const repo = project();
    for (const name of ['one', 'two', 'three']) repo.commit(name);
    later(repo, 'reset', '-q', '--hard', 'HEAD~3');
    return repo;
  },
  forcePushed() {
    const { remote, repo } = withRemote();
    for (const name of ['mine', 'mine too']) repo.commit(name);
    later(repo, 'push', '-q');
    remote.commit('theirs', { time: repo.clock + 60 });
    remote.git('branch', '-f', 'main');
    repo.clock += 60;
    later(repo, 'pull', '-q', '--rebase');
    return repo;
  },
  droppedFromRebase() {
    const repo = project();
    repo.commit('newer');
    repo.git('switch', '-qc', 'feature', 'HEAD~');
    for (let step = 1; step <= 10; step++)
      repo.commit(step === 4 ? 'Validate the card number' : `Step ${step}`);
    later(repo, '-c', 'sequence.editor=sed -i.bak 4d', 'rebase', '-qi', 'main');
    return repo;
  },
  abortedRebase() {
    const repo = project();
    repo.git('switch', '-qc', 'feature');
    repo.commit('planned');
    repo.run(['rebase', '--exec', 'false', 'main']);
    repo.commit('meanwhile');
    later(repo, 'rebase', '--abort');
    return repo;
  },
  poppedAndDiscarded() {
    const repo = project();
    stashed(repo);
    repo.git('stash', 'pop', '-q');
    repo.git('checkout', '.');
    return repo;
  },
  clearedStash() {
    const repo = project();
    stashed(repo);
    repo.git('stash', 'clear');
    return repo;
  },
  untrackedStash() {
    const repo = project();
    repo.write('notes/plan.md', 'the plan\n');
    later(repo, 'stash', 'push', '-qum', 'notes');
    repo.name('stash', 'stash');
    repo.git('stash', 'drop', '-q');
    return repo;
  },
  pausedWithAutostash() {
    const repo = project();
    repo.git('switch', '-qc', 'feature');
    repo.commit('planned');
    repo.write('cart.js', 'not committed\n');
    repo.run(['rebase', '--autostash', '--exec', 'false', 'main']);
    return repo;
  },
  deletedUnderStash(popped = true) {
    const repo = project();
    repo.git('switch', '-qc', 'coupons');
    repo.commit('Add coupons');
    stashed(repo);
    if (popped) repo.git('stash', 'pop', '-q');
    later(repo, 'switch', '-qf', 'main');
    repo.git('branch', '-D', 'coupons');
    return repo;
  },
  indentedAndReset() {
    const repo = project();
    repo.commit('Refund too', { files: { 'pay.py': 'def pay():\n    check()\ncharge()\nrefund()\n' } });
    repo.write('pay.py', 'def pay():\n    check()\ncharge()\n    refund()\n');
    later(repo, 'commit', '-qa', '--amend', '--no-edit');
    repo.name('indented', 'HEAD');
    later(repo, 'reset', '-q', '--hard', 'HEAD@{1}');
    return repo;
  },
  submoduleUpdated() {
    const repo = project();
    repo.git(
      '-c',
      'protocol.file.allow=always',
      'submodule',
      'add',
      '-q',
      build('lib main').dir,
      'vendor/lib',
    );
    repo.commit('Add the library', { files: {} });
    const inner = new Fixture(repo.path('vendor/lib'));
    inner.git('switch', '-qd');
    repo.names.set('inner', inner.commit('Fix the library', { time: repo.clock + 60 }));
    repo.git('submodule', 'update', '-q');
    return repo;
  },
  deletedTag() {
    const repo = project();
    repo.git('tag', '-am', 'The first release', 'v1.0');
    repo.name('tag', 'v1.0');
    repo.git('tag', '-d', 'v1.0');
    return repo;
  },
  prunedRemoteBranch() {
    const { remote, repo } = withRemote();
    remote.commit('Try a new checkout', { author: 'Zoe Remote <zoe@example.com>' });
    remote.git('branch', 'checkout-v2');
    repo.git('fetch', '-q');
    remote.git('branch', '-D', 'checkout-v2');
    repo.git('remote', 'prune', 'origin');
    return repo;
  },
  zeroedHead() {
    const repo = project();
    repo.git('switch', '-qc', 'feature');
    repo.commit('latest');
    zeros(repo.path('.git/HEAD'));
    return repo;
  },
  zeroedBranch() {
    const repo = project();
    repo.git('branch', 'older');
    repo.commit('latest');
    zeros(repo.path('.git/refs/heads/main'));
    return repo;
  },
  emptiedTip() {
    const repo = project();
    repo.commit('latest');
    for (const blank of ['HEAD', 'HEAD^{tree}', 'HEAD:latest.txt'].map((name) => blankObject(repo, name)))
      blank();
    return repo;
  },
  zeroedIndex() {
    const repo = project();
    zeros(repo.path('.git/index'));
    return repo;
  },
};

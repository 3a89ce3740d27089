import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { rawTree } from '../support/changes';
import { build, EPOCH, Fixture, tempDir } from '../support/fixture';

/* Repositories that people really have. Each builder gives the fixture, with `dir` where the user opens it. */

/** Two branches, a merge, a tag, and a commit lost to an amend. */
function ordinary(...flags: string[]) {
  const repo = Fixture.init(...flags);
  repo.commit('a', { files: { 'src/a.txt': 'a\n' } });
  repo.git('switch', '-qc', 'topic');
  repo.commit('b');
  repo.git('switch', '-q', 'main');
  repo.commit('lost');
  repo.git('commit', '-q', '--amend', '-m', 'c');
  repo.git('merge', '-q', '--no-edit', 'topic');
  repo.git('tag', '-am', 'One', 'v1');
  return repo;
}

function then(change: (repo: Fixture) => unknown) {
  return () => {
    const repo = ordinary();
    const result = change(repo);
    return result instanceof Fixture ? result : repo;
  };
}

/** Puts a commit on main exactly as given. */
function rawCommit(repo: Fixture, headers: string | Buffer, message: string | Buffer, tree = 'HEAD^{tree}') {
  const [treeId, parent] = repo.lines('rev-parse', tree, 'HEAD');
  const content = Buffer.concat(
    [`tree ${treeId}\nparent ${parent}\n`, headers, '\n', message].map((part) => Buffer.from(part)),
  );
  repo.write('.git/refs/heads/main', `${repo.writeObject('commit', content)}\n`);
}

const by = (person: string) => `author ${person}\ncommitter ${person}\n`;
const usual = (n: number) => by(`Ada <ada@example.com> ${EPOCH + 1000 + n} +0000`);

function stopped(...args: string[]) {
  return () => {
    const repo = build('a main', 'a-b topic');
    repo.commit('ours', { files: { 'both.txt': 'ours\n' } });
    repo.commit('again', { files: { 'both.txt': 'again\n' } });
    repo.git('switch', '-q', 'topic');
    repo.commit('theirs', { files: { 'both.txt': 'theirs\n' } });
    repo.git('switch', '-q', 'main');
    if (repo.run(args).status !== 1) throw new Error(`git ${args.join(' ')} did not stop at a conflict`);
    return repo;
  };
}

export const SHAPES: Record<string, () => Fixture> = {
  'a subfolder': then((repo) => new Fixture(repo.path('src'))),
  'the .git folder': then((repo) => new Fixture(repo.path('.git'))),
  'a bare repository': then((repo) => repo.clone('--bare')),
  'a .git file': () => ordinary(`--separate-git-dir=${path.join(tempDir(), 'apart')}`),
  'a submodule': then((inner) => {
    const outer = build('x main');
    outer.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', inner.dir, 'lib');
    return new Fixture(outer.path('lib'));
  }),
  'a link to a path with spaces and accents': then((repo) => {
    const [moved, link] = [path.join(tempDir(), 'Zoë’s  dépôt 日本'), path.join(tempDir(), 'link')];
    fs.renameSync(repo.dir, moved);
    fs.symlinkSync(moved, link);
    return new Fixture(link);
  }),
  'a linked worktree, beside a locked and a deleted one': then((repo) => {
    const [own, locked, deleted] = [new Fixture(tempDir()), new Fixture(tempDir()), new Fixture(tempDir())];
    for (const [n, tree] of [own, locked, deleted].entries()) {
      repo.git('worktree', 'add', '-q', '--detach', tree.dir);
      tree.commit(`only in worktree ${n}`, { time: EPOCH + 1000 + n });
    }
    repo.git('worktree', 'lock', locked.dir);
    fs.rmSync(deleted.dir, { recursive: true });
    return own;
  }),
  'no commits': () => Fixture.init(),
  'an unborn branch beside others': then((repo) => repo.git('switch', '-q', '--orphan', 'fresh')),
  'SHA-256': () => ordinary('--object-format=sha256'),
  shallow: then((repo) => repo.clone('--depth=2', '--no-single-branch')),
  'alternates, nested and relative': then((repo) => {
    const [middle, last] = [new Fixture(tempDir()), new Fixture(tempDir())];
    repo.git('clone', '-q', '--shared', '.', middle.dir);
    middle.commit('middle', { time: EPOCH + 1000 });
    middle.git('clone', '-q', '--shared', '.', last.dir);
    last.write(
      '.git/objects/info/alternates',
      `${path.relative(last.path('.git/objects'), middle.path('.git/objects'))}\n`,
    );
    return last;
  }),
  'a cruft pack, a multi-pack-index and a split commit-graph': then((repo) => {
    repo.git('reflog', 'expire', '--expire=now', '--all');
    repo.git('repack', '-dq', '--cruft');
    repo.git('commit-graph', 'write', '--reachable', '--split', '--changed-paths');
    repo.commit('newer');
    repo.git('repack', '-dq', '--write-midx');
    repo.commit('loose');
  }),
  'odd refs': then((repo) => {
    repo.git('tag', '-am', 'Nested', 'nested', 'v1');
    repo.git('tag', '-am', 'A tree', 'tree', 'HEAD^{tree}');
    repo.git('tag', 'blob', 'HEAD:src/a.txt');
    repo.git('tag', 'topic', 'HEAD~');
    repo.git('pack-refs', '--all');
    repo.git('branch', '-f', 'topic', 'HEAD');
    repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/heads/topic');
    repo.git('symbolic-ref', 'refs/heads/dangling', 'refs/heads/nothing');
    repo.git('update-ref', 'refs/heads/--all', 'HEAD~');
    repo.git('branch', '<img/src=x/onerror=alert(1)>$(id)');
  }),
  'a replace ref': then((repo) => repo.git('replace', '--graft', 'HEAD~')),
  grafts: then((repo) =>
    repo.write('.git/info/grafts', `${repo.git('rev-parse', 'HEAD~')} ${repo.id('b')}\n`),
  ),
  'odd people and dates': then((repo) => {
    for (const person of [
      'Ada <ada@example.com> 1700001000 +051800',
      'Ada <ada@example.com> 1700001001 --700',
      ' <nameless@example.com> 1700001002 +0000',
      'Mailless <> 1700001003 -0000',
      'Stray <a> <<b@example.com>> 1700001004 +0100',
      'No Brackets 1700001005 +0100',
      'Ada <ada@example.com> 0 +0000',
      'Ada <ada@example.com> 4400000000 +0000',
      'Ada <ada@example.com> 1600000000 +0000',
    ]) {
      rawCommit(repo, by(person), 'An odd person\n');
    }
  }),
  'odd messages': then((repo) => {
    const samples = { 'Windows-1251': 'Привет, мир', Shift_JIS: '日本語の表示', 'ISO-8859-1': 'Zoë à côté' };
    for (const [n, [encoding, text]] of Object.entries(samples).entries()) {
      const headers = `${by(`${text} <a@example.com> ${EPOCH + 900 + n} +0000`)}encoding ${encoding}\n`;
      rawCommit(repo, iconv.encode(headers, encoding), iconv.encode(`${text}\n`, encoding));
    }
    const signed = 'gpgsig -----BEGIN PGP SIGNATURE-----\n \n abc\n -----END PGP SIGNATURE-----\n';
    const mergeTag = `mergetag object ${repo.id('b')}\n type commit\n tag v0\n tagger T <t@example.com> 1 +0000\n \n author Not Me <no@example.com> 1 +0000\n`;
    rawCommit(repo, usual(0) + mergeTag + signed, 'Signed\n');
    for (const [n, message] of [
      Buffer.from('Not UTF-8: \xff\xfe caf\xe9\n', 'latin1'),
      'Control \x07\x1b[31m\x08 characters\n\n\ttabbed\n',
      'CRLF subject\r\n\r\nand body\r\n',
      '',
      `Long\n\n${'a megabyte of words\n'.repeat(52_500)}`,
      '<script>alert(1)</script> <img src=x onerror=alert(1)>\n',
    ].entries()) {
      rawCommit(repo, usual(n + 1), message);
    }
  }),
  'odd trees and files': then((repo) => {
    repo.commit('files', {
      files: {
        'a "quoted"\nname': 'x\n',
        turned: 'a file\n',
        'utf16.txt': iconv.encode('Zoë\r\n', 'utf16'),
        'crlf.txt': 'one\r\ntwo\r\n',
        'big.psd': `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 12345\n`,
        'one-line.js': 'var a=1;'.repeat(655_360),
      },
    });
    fs.symlinkSync('../outside', repo.path('link'));
    repo.commit('turned', { files: { turned: null, 'turned/folder.txt': 'inside\n' } });
    const blob = repo.git('rev-parse', 'HEAD:crlf.txt');
    const inner = rawTree(repo, [['100664', 'legacy', blob]]);
    const tree = rawTree(repo, [
      ['100644', Buffer.from('caf\xe9', 'latin1'), blob],
      ['160000', 'module', repo.id('a')],
      ['040000', 'padded', inner],
    ]);
    rawCommit(repo, usual(0), 'Legacy modes\n', tree);
  }),
  'config and a mailmap typed by hand': then((repo) => {
    repo.write('.git/extra', '\ufeff[LOG]\r\n\tDate = short ; a note\r\n[Core]\r\n\tABBREV = 1\\\r\n2\r\n');
    fs.appendFileSync(repo.path('.git/config'), '[includeIf "onbranch:ma*"]\n\tpath = extra\n');
    repo.write('.mailmap', '# People\r\nAda Lovelace   <lovelace@example.com>  <ADA@Example.COM>\r\n');
  }),
  'in a merge': stopped('merge', 'topic'),
  'in a rebase': stopped('rebase', 'topic'),
  'in a cherry-pick': stopped('cherry-pick', 'topic'),
  'in a revert': stopped('revert', '--no-edit', 'HEAD~'),
  'in a bisect': () => {
    const repo = build('a-b-c-d-e main');
    repo.git('bisect', 'start', 'main', repo.id('a'));
    return repo;
  },
};

/** Git would fetch what these lack, so its answers come from the repository that they were cloned from. */
export function partialClone(filter: 'blob:none' | 'tree:0') {
  const origin = ordinary();
  return { origin, partial: origin.clone(`--filter=${filter}`, '--bare') };
}

/** The commits that no ref, listed stash or worktree HEAD reaches, by Git's own account. */
export function lostByGit(repo: Fixture) {
  const own = (line: string) => line.includes(' commit ');
  const list = ['cat-file', '--batch-all-objects', '--batch-check'];
  // What an alternate holds is the lender's to keep or lose.
  const lent = repo
    .lines('count-objects', '-v')
    .filter((line) => line.startsWith('alternate: '))
    .map((line) => repo.gitWith({ env: { GIT_OBJECT_DIRECTORY: line.slice(11) } }, ...list))
    .join('\n');
  const all = repo.lines(...list).filter((line) => own(line) && !lent.includes(line));
  const kept = new Set(repo.lines('--no-replace-objects', 'rev-list', '--all'));
  return all
    .map((line) => line.split(' ')[0]!)
    .filter((oid) => !kept.has(oid))
    .sort();
}

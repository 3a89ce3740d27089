import fs from 'node:fs';
import path from 'node:path';
import { Fixture } from '../support/fixture';
import { seeded } from '../support/seeded';

const FOLDERS = ['', '', 'src/', 'src/deep/', 'docs/', 'build/', 'ü é/'];
const NAMES = [
  'a.txt',
  'b.c',
  'c.log',
  'keep.log',
  'd.bat',
  'e.bin',
  'src',
  'F.md',
  'with space',
  '#hash',
  'tmp',
];
const IGNORES = [
  '*.log',
  '!keep.log',
  'build/',
  '/tmp',
  'src/**/b.c',
  '\\#hash',
  'deep',
  '!src/',
  '*.[mc]*',
  'docs/*',
  '!docs/a.txt',
];
const ATTRIBUTES = ['* text=auto', '*.txt text', '*.bat eol=crlf', '*.bin binary', '*.c -text', '*.md ident'];
const SETTINGS = [
  ['core.autocrlf', 'true'],
  ['core.autocrlf', 'input'],
  ['core.fileMode', 'false'],
  ['core.eol', 'crlf'],
  ['index.version', '4'],
  ['core.splitIndex', 'true'],
  ['core.untrackedCache', 'true'],
];

/** A repository after a few dozen things that people do to their files and their index. A step may be refused. */
export function randomWorkTree(seed: number) {
  const { below, pick } = seeded(seed);
  const repo = Fixture.init();
  const git = (...args: string[]) => void repo.run(args);
  const anyPath = () => pick(FOLDERS) + pick(NAMES);
  const tracked = () => pick([...repo.git('ls-files', '-z').split('\0').filter(Boolean), anyPath()]);
  const some = (items: string[]) => items.filter(() => below(3) === 0).join('\n') + '\n';
  const text = () => {
    const lines = Array.from({ length: below(12) }, () => `line ${below(1000)}${below(9) ? '' : ' $Id$'}`);
    return lines
      .map((line) => line + (seed % 2 && below(8) === 0 ? '\0' : ''))
      .join(pick(['\n', '\n', '\r\n']));
  };
  const isFile = (file: string) => fs.existsSync(repo.path(file)) && fs.lstatSync(repo.path(file)).isFile();
  /** Clears the way: a folder on it may be a file by now, and the file a folder. */
  const place = (file: string) => {
    for (let folder = path.dirname(file); folder !== '.'; folder = path.dirname(folder)) {
      const stats =
        fs.existsSync(path.dirname(repo.path(folder))) &&
        isFolder(path.dirname(folder)) &&
        fs.lstatSync(repo.path(folder), { throwIfNoEntry: false });
      if (stats && !stats.isDirectory()) fs.rmSync(repo.path(folder));
    }
    fs.mkdirSync(path.dirname(repo.path(file)), { recursive: true });
    fs.rmSync(repo.path(file), { recursive: true, force: true });
    return repo.path(file);
  };
  const isFolder = (folder: string) => fs.lstatSync(repo.path(folder)).isDirectory();
  const onFile = (change: (file: string) => void) => () => {
    const file = tracked();
    if (isFile(file)) change(repo.path(file));
  };
  const commit = () => {
    git('add', '-A');
    git('commit', '-q', '--allow-empty', '-m', 'work');
  };

  const steps = [
    () => fs.writeFileSync(place(anyPath()), text()),
    () => fs.writeFileSync(place(anyPath()), text()),
    () => fs.writeFileSync(place(tracked()), text()),
    onFile((file) => fs.appendFileSync(file, 'more\n')),
    onFile((file) =>
      fs.writeFileSync(file, fs.readFileSync(file, 'latin1').replace('line', 'LINE'), 'latin1'),
    ),
    onFile((file) => fs.writeFileSync(file, fs.readFileSync(file))),
    onFile((file) =>
      fs.writeFileSync(
        file,
        fs.readFileSync(file, 'latin1').replace(/\r?\n/g, pick(['\n', '\r\n'])),
        'latin1',
      ),
    ),
    onFile((file) => fs.chmodSync(file, pick([0o755, 0o644]))),
    () => void place(tracked()),
    () => fs.symlinkSync(pick(['a.txt', 'nowhere']), place(pick(FOLDERS) + pick(['link', 'b.c']))),
    () => fs.writeFileSync(place(`${pick(FOLDERS)}.gitignore`), some(IGNORES)),
    () => repo.write('.git/info/exclude', some(IGNORES)),
    () => git('add', tracked()),
    () => git('add', '-f', pick(['src', 'docs', anyPath()])),
    // In a sparse checkout, this makes Git 2.39 damage its index.
    () => fs.existsSync(repo.path('.git/info/sparse-checkout')) || git('add', '-N', '.', ':!inner'),
    () => git('rm', '-q', '--cached', tracked()),
    () => git('mv', '-k', tracked(), `moved-${below(100)}`),
    () => git('update-index', pick(['--assume-unchanged', '--skip-worktree']), tracked()),
    () => git('status'),
  ];

  for (const setting of SETTINGS) if (below(4) === 0) git('config', ...setting);
  const isSplit = repo.run(['config', 'core.splitIndex']).status === 0;
  const attributes = some(ATTRIBUTES);
  repo.write('.gitattributes', attributes);
  for (let count = 0; count < 25; count++) steps[0]!();
  if (below(10) > 0) commit();
  const shape = below(9);
  if (shape < 3) {
    for (const move of [
      ['-c', 'side'],
      ['-c', 'other', 'main'],
    ]) {
      git('switch', '-q', ...move);
      for (let count = 0; count < 12; count++) steps[pick([0, 2, 2, 8])]!();
      commit();
    }
    git('merge', '-q', 'side');
  } else if (shape < 5)
    git(
      'sparse-checkout',
      'set',
      pick(['--cone', isSplit ? '--cone' : '--sparse-index']),
      pick(['src/deep', 'docs']),
    );
  if (below(5) === 0) {
    git('init', '-q', place('inner'));
    git('-C', 'inner', 'commit', '-q', '--allow-empty', '-m', 'inner');
    if (below(3)) git('add', 'inner');
    if (below(2)) repo.write('inner/new', 'x');
  }
  for (let count = below(40); count > 0; count--) pick(steps)();
  // After a change of attributes, whether Git reads a file again depends on the clock, unless the file looks touched.
  if (!isFile('.gitattributes') || fs.readFileSync(repo.path('.gitattributes'), 'utf8') !== attributes)
    for (const file of repo.git('ls-files', '-z').split('\0'))
      if (isFile(file)) fs.utimesSync(repo.path(file), 1, 1);
  return repo;
}

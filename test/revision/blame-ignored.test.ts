import { format, type Options } from 'prettier';
import { describe, expect, test } from 'vitest';
import { belay, expectSameAsGit } from '../support/cli';
import { Fixture } from '../support/fixture';
import { seeded } from '../support/seeded';

/** Set, it also prints how often Belay and Git name the right author. */
const FILES = Number(process.env.BELAY_BLAME_FILES ?? 2);
const AUTHORS = ['Ann', 'Bob', 'Cyd', 'Dee'];
const WORDS = 'user item count total name path node list index value cache result entry size key row'.split(
  ' ',
);
const MARKS = ['-c', 'blame.markIgnoredLines', '-c', 'blame.markUnblamableLines'];

/** An import, a statement or a paragraph. One author wrote it, and so is right for all its lines in any layout. */
type Piece = { author: string; text: string };

function generate(seed: number) {
  const { below, pick } = seeded(seed);
  const several = <T>(max: number, make: () => T) => Array.from({ length: 1 + below(max) }, make);
  const name = () => pick(WORDS) + pick(['', ...WORDS]).replace(/^./, (first) => first.toUpperCase());
  const value = (depth = 0): string =>
    pick([
      name,
      () => `'${pick(WORDS)} ${pick(WORDS)}'`,
      () => `${name()}.${name()} + ${below(4)}`,
      ...(depth > 1
        ? []
        : [
            () => `${name()}(${several(4, () => value(depth + 1)).join(', ')})`,
            () => `[${several(4, () => value(depth + 1)).join(', ')}]`,
            () => `${name()}.map((${name()}) => ${value(depth + 1)}).filter(${name()})`,
          ]),
    ])();
  const statement = () =>
    pick([
      () => `var ${name()} = ${value()};`,
      () => `${name()}(${several(3, value).join(', ')});`,
      () => `if (${name()} && ${value(1)}) { ${name()} = ${value()}; }`,
      () => `for (const ${name()} of ${value(1)}) { if (${name()}) { ${name()}(${value()}); } }`,
    ])();
  const pieces = (count: number, make: () => string) =>
    Array.from({ length: count }, () => ({ author: pick(AUTHORS), text: make() }));
  return {
    code: pieces(40, statement),
    imports: pieces(25, () => `import { ${[...new Set(several(4, name))].join(', ')} } from './${name()}';`),
    prose: pieces(15, () => several(50, () => pick(WORDS)).join(' ')),
  };
}

const styled = (pieces: Piece[], options: Options) =>
  Promise.all(
    pieces.map(async ({ author, text }) => ({
      author,
      text: await format(text, { parser: 'babel', singleQuote: true, proseWrap: 'always', ...options }),
    })),
  );
const bySource = (pieces: Piece[]) =>
  [...pieces].sort((a, b) => a.text.split(' from ')[1]!.localeCompare(b.text.split(' from ')[1]!, 'en'));
const OTHER_STYLE: Options = { singleQuote: false, semi: false, arrowParens: 'avoid', trailingComma: 'none' };

const CASES: [string, keyof ReturnType<typeof generate>, Options, Options, typeof bySource?][] = [
  ['splitting', 'code', { printWidth: 140 }, { printWidth: 40 }],
  ['joining', 'code', { printWidth: 40 }, { printWidth: 140 }],
  ['re-indenting', 'code', { tabWidth: 2 }, { tabWidth: 4 }],
  ['quotes and semicolons', 'code', {}, OTHER_STYLE],
  ['all of those', 'code', { printWidth: 100 }, { ...OTHER_STYLE, printWidth: 60, useTabs: true }],
  ['re-wrapping prose', 'prose', { parser: 'markdown' }, { parser: 'markdown', printWidth: 50 }],
  ['sorting imports', 'imports', { printWidth: 140 }, { printWidth: 140 }, bySource],
  ['sorting and splitting imports', 'imports', {}, { ...OTHER_STYLE, printWidth: 50 }, bySource],
];

const authorsIn = (stdout: Buffer) => stdout.toString().match(/(?<=^author ).*/gm)!;

test.each(CASES)('the right author is named after %s', async (title, kind, from, to, reorder) => {
  const seeds = Array.from({ length: FILES }, (_, seed) => generate(seed)[kind]);
  const before = await Promise.all(seeds.map((pieces) => styled(pieces, from)));
  const after = await Promise.all(seeds.map((pieces) => styled(reorder?.(pieces) ?? pieces, to)));
  const repo = Fixture.init();
  const files = (versions: Piece[][]) =>
    Object.fromEntries(versions.map((pieces, at) => [`f${at}`, pieces.map(({ text }) => text).join('')]));
  AUTHORS.forEach((name, turn) => {
    const written = before.map((pieces) => pieces.filter(({ author }) => AUTHORS.indexOf(author) <= turn));
    repo.commit(name, { files: files(written), author: `${name} <a@example.com>` });
  });
  repo.commit('format', { files: files(after) });

  const right = { belay: 0, git: 0 };
  let total = 0;
  for (const [at, pieces] of after.entries()) {
    const blame = ['blame', '--line-porcelain', 'HEAD', '--', `f${at}`];
    const ignoring = ['blame', '--ignore-rev=HEAD', ...blame.slice(1)];
    const plain = authorsIn(repo.run(blame).stdout);
    const ours = authorsIn((await belay(repo, ignoring)).stdout);
    const gits = authorsIn(repo.run(ignoring).stdout);
    const expected = pieces.flatMap(({ author, text }) => text.match(/\n/g)!.map(() => author));
    expected.forEach((author, line) => {
      // Only the lines that the formatter changed call for a guess.
      if (AUTHORS.includes(plain[line]!)) return expect(ours[line]).toBe(gits[line]);
      total++;
      if (ours[line] === author) right.belay++;
      if (gits[line] === author) right.git++;
    });
  }
  if (process.env.BELAY_BLAME_FILES) console.log(`${title}: of ${total} lines`, right);
  expect(total).toBeGreaterThan(20);
  expect(right.belay / total).toBeGreaterThanOrEqual(0.99);
});

describe('a line of an ignored commit', () => {
  test.each([
    ['follows a change of case', 'max_size = 1\nmin_size = 2\n', 'minSize = 2\nnew\nmaxSize = 1\n', '2 * 1'],
    [
      'goes to the line that says most, when joined',
      'if (a)\n  launch(big, rocket)\n',
      'if (a) launch(big, rocket)\n',
      '2',
    ],
    [
      'stays with the line above, if it is only added punctuation',
      'x\nreturn a\n',
      'x\nreturn (\n  a\n)\n',
      '1 2 2 2',
    ],
    ['is matched by position, if it was rewritten', 'one\n \ntwo\n', 'uno\n\ndos\n', '1 2 3'],
    ['is unblamable, if it is new', 'f(a)\n', '// Licence\n\nf( a )\nf(b)\n', '* * 1 *'],
    ['is unblamable, if the file was empty', '', 'a\n', '*'],
    ['may be in any script', 'один два\n三四\n', '三\n四\nОДИН\nДВА\n', '2 2 1 1'],
  ])('%s', async (_, before, after, sources) => {
    const repo = Fixture.init();
    repo.commit('write', { files: { f: before } });
    repo.commit('format', { files: { f: after } });
    const { stdout } = await belay(repo, [...MARKS, 'blame', '-sn', '--root', '--ignore-rev=HEAD', 'f']);
    const lines = stdout.toString().trimEnd().split('\n');
    expect(lines.map((line) => (line[0] === '*' ? '*' : line.split(/ +/)[1])).join(' ')).toBe(sources);
  });

  test("is printed in Git's format", async () => {
    const repo = Fixture.init();
    repo.commit('one', { files: { f: 'first(line)\nkept\n' } });
    repo.commit('two', { files: { f: 'first(line)\nsecond(call)\nkept\n' }, author: 'Bob <b@example.com>' });
    repo.commit('format', { files: { f: 'first( line );\nsecond( call );\nkept\n12345\n' } });
    for (const form of ['-s', '-l', '-en', '-fb', '-t', '--root', '--abbrev=10'])
      await expectSameAsGit(repo, [...MARKS, 'blame', form, '--ignore-rev=HEAD', 'f']);
    for (const form of ['--porcelain', '--line-porcelain'])
      await expectSameAsGit(repo, ['blame', form, '--ignore-rev=HEAD', 'f']);
  });
});

import { createHash } from 'node:crypto';
import { EPOCH, Fixture } from '../support/fixture';
import { seeded } from '../support/seeded';

/** Contents and paths hold one character for each byte. */
interface File {
  mode: string;
  content: string;
}
type Tree = Map<string, File>;
export type Random = ReturnType<typeof seeded>;

/** Seeds to try: `BELAY_DIFF_SEEDS=100` for the first hundred, or `40-49`. */
export const SEEDS = ((text: string) => {
  const [from, to] = text.includes('-') ? text.split('-').map(Number) : [1, Number(text)];
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
})(process.env.BELAY_DIFF_SEEDS ?? '2');

export const WORDS = ['alpha', 'beta', 'Gamma', 'delta', 'count', 'total', 'index', 'caf\xc3\xa9', 'x', '42'];
const FOLDERS = [
  '',
  '',
  'src/',
  'src/',
  'src/lib/',
  'src-old/',
  'a rather long folder name/and one more inside it/',
];
const NAMES = [
  'main.c',
  'util.c',
  'read me',
  'notes.txt',
  'th\xc3\xa9.txt',
  'say "hi"',
  'data',
  'lib',
  'Makefile',
];
const AUTHORS = [
  'Ada Author <ada@example.com>',
  'Zo\xc3\xab Long-Name <zoe@example.com>',
  'Bo <bo@example.com>',
];

class Editor {
  constructor(private readonly random: Random) {}

  line() {
    const { below, pick } = this.random;
    if (below(4) === 0) return pick(['', '', '', '}', '{', '\t}', '\treturn;', ' ', '=======', '\t\r']);
    const words = Array.from({ length: 1 + below(5) }, () => pick(WORDS)).join(pick([' ', ' ', ', ']));
    if (below(6) === 0)
      return `void ${words.replace(/\W+/g, '_')}(${below(9) ? '' : `${words}, `.repeat(5)})`;
    return (
      pick(['\t', '\t', '\t\t', '    ', ' \t', '         ']) + words + pick([';', ';', ';', '', ' ', '(1);'])
    );
  }

  lines(count: number) {
    return Array.from({ length: count }, () => `${this.line()}\n`);
  }

  file(): File {
    const { below, pick } = this.random;
    const content = this.lines(pick([0, 1, 4, 20, 40, 40, 60, 150])).join('');
    if (below(12) === 0) return { mode: '120000', content: pick(WORDS) };
    if (below(20) === 0) return { mode: '160000', content: pick(WORDS) };
    return { mode: below(8) ? '100644' : '100755', content: below(9) ? content : `\0\xff${content}` };
  }

  edit({ mode, content }: File): File {
    const { below, pick } = this.random;
    if (!mode.startsWith('100')) return { mode, content: pick(WORDS) };
    const lines = content.split(/(?<=\n)/);
    const rework = (change: (line: string) => string, at: number, count: number) =>
      lines.splice(at, count, ...lines.slice(at, at + count).map(change));
    for (let edits = 1 + below(4); edits > 0; edits--) {
      const [at, count] = [below(lines.length + 1), 1 + below(4)];
      pick([
        () => lines.splice(at, 0, ...this.lines(count)),
        () => lines.splice(at, count),
        () => lines.splice(at, count, ...this.lines(1 + below(4))),
        () => lines.splice(at, 0, ...lines.slice(at, at + count)),
        () => lines.splice(below(lines.length), 0, ...lines.splice(at, count * 2)),
        () => rework((line) => line.replace(/[a-z]+/, pick(WORDS)), at, count),
        () => rework((line) => line.replace(/[ \t]+/, pick(['', '  ', '\t'])), at, count * 2),
        () => rework((line) => line.replace(/\r?\n/, pick([' \n', '\r\n'])), at, count),
        () => lines.splice(below(2) ? at : lines.length, 0, '\n'),
      ])();
    }
    const text = lines.join('');
    return { mode, content: below(10) ? text : text.endsWith('\n') ? text.slice(0, -1) : `${text}\n` };
  }

  /** A file takes the place of a folder of its name, and the other way round. */
  put(tree: Tree, path: string, file: File) {
    for (const other of tree.keys())
      if (other.startsWith(`${path}/`) || path.startsWith(`${other}/`)) tree.delete(other);
    tree.set(path, file);
  }

  change(tree: Tree) {
    const { below, pick } = this.random;
    const fresh = pick(FOLDERS) + pick(NAMES);
    if (tree.size < 5) return this.put(tree, fresh, this.file());
    const [path, file] = pick([...tree]);
    const similar = () => (below(3) ? this.edit(file) : file);
    if (below(2)) return this.put(tree, path, this.edit(file));
    pick([
      () => this.put(tree, fresh, this.file()),
      () => this.put(tree, path, this.file()),
      () => tree.delete(path),
      () => tree.delete(path) && this.put(tree, fresh, similar()),
      () => tree.delete(path) && this.put(tree, pick(FOLDERS) + path.split('/').at(-1), similar()),
      () => this.put(tree, fresh, similar()),
      () =>
        tree.set(path, {
          ...similar(),
          mode: { 100644: '100755', 100755: '100644' }[file.mode] ?? file.mode,
        }),
    ])();
  }

  /** Takes each file from one side, or its top from one and its bottom from the other. */
  merge(ours: Tree, theirs: Tree) {
    const { below } = this.random;
    for (const [path, file] of theirs) {
      const own = ours.get(path);
      if (own?.content === file.content || below(4) === 0) continue;
      if (!own?.mode.startsWith('100') || below(4) === 0) this.put(ours, path, file);
      else {
        const [top, bottom] = [own, file].map(({ content }) => content.split(/(?<=\n)/));
        const cut = below(top.length);
        const mixed = {
          ...own,
          content: [
            ...top.slice(0, cut),
            ...bottom.slice(Math.max(0, bottom.length - top.length + cut)),
          ].join(''),
        };
        ours.set(path, below(3) ? mixed : this.edit(mixed));
      }
    }
  }
}

/**
 * Older Gits leave a file's unfinished last piece out of its similarity. A piece is finished by a newline or at
 * 64 bytes, so a last line of that length gets the same score from every version.
 */
function withWholePieces(content: string) {
  const last = content.length - content.lastIndexOf('\n') - 1;
  return content + '.'.repeat((64 - (last % 64)) % 64);
}

function importLine(path: string, { mode, content: text }: File) {
  const content = withWholePieces(text);
  const name = `"${path.replaceAll('"', '\\"')}"`;
  if (mode === '160000') return `M ${mode} ${createHash('sha1').update(content).digest('hex')} ${name}\n`;
  return `M ${mode} inline ${name}\ndata ${content.length}\n${content}\n`;
}

/**
 * A history of edits, renames, copies, rewrites, binary files, links, submodules, mode changes and merges, checked
 * out at `main`. `trees[n]` holds the files of commit `ids[n]`.
 */
export function editedHistory(seed: number, length = 40) {
  const random = seeded(seed);
  const { below, pick } = random;
  const editor = new Editor(random);
  const trees: Tree[] = [];
  let script = '';
  let heads = [0];
  for (let number = 0; number < length; number++) {
    const merges = heads.length > 1 && (below(4) === 0 || number === length - 1);
    const parents =
      number === 0
        ? []
        : merges
          ? heads.slice(0, below(5) && number < length - 1 ? 2 : undefined)
          : [pick(heads)];
    const tree: Tree = new Map(trees[parents[0]]);
    for (const parent of parents.slice(1)) editor.merge(tree, trees[parent]);
    for (let count = number === 0 ? 10 : merges ? below(3) : below(7); count > 0; count--)
      editor.change(tree);
    trees.push(tree);
    const forks = !merges && number > 0 && heads.length < 4 && below(3) === 0;
    heads = [number, ...heads.filter((head) => head !== number && (forks || !parents.includes(head)))];

    const who = `${pick(AUTHORS)} ${EPOCH + number * 3600 - (below(15) ? 0 : 20_000)} ${pick(['+0000', '-0730'])}`;
    const message = `commit ${number}\n${below(2) ? '' : '\nWith a body.\n'}`;
    script += `commit refs/heads/main\nmark :${number + 1}\nauthor ${who}\ncommitter ${who}\ndata ${message.length}\n${message}`;
    script += parents.map((parent, index) => `${index ? 'merge' : 'from'} :${parent + 1}\n`).join('');
    script += `deleteall\n${[...tree].map(([path, file]) => importLine(path, file)).join('')}\nget-mark :${number + 1}\n`;
  }
  const repo = Fixture.init();
  const ids = repo.gitWith({ input: Buffer.from(script, 'latin1') }, 'fast-import', '--quiet').split('\n');
  repo.git('reset', '-q', '--hard');

  /** The text files of a commit, with their number of lines. */
  const filesAt = (number = length - 1) =>
    [...trees[number]]
      .filter(([, { mode, content }]) => mode.startsWith('100') && !content.includes('\0'))
      .map(([path, { content }]) => ({
        path: Buffer.from(path, 'latin1').toString(),
        lines: content.split(/(?<=\n)/).length,
      }));
  return { repo, ids, filesAt };
}

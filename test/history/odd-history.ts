import { Fixture } from '../support/fixture';
import { type Entry, wholeEntry, writePack } from '../support/packs';
import { seeded } from '../support/seeded';

/* Histories with all that an index could trip on, written without Git, since Git would refuse much of it. */

const NAMES = ['a', 'A', 'b.c', 'dir', 'Dir', 'dir.c', 'sub', 'caf\xe9', 'x y'];
const WORDS = [
  'fix',
  'Fix',
  'leak',
  'the',
  'a+b',
  'build[bot]',
  'ZOË',
  'zoë',
  'ſet',
  'set',
  '\u212aelvin',
  'kelvin',
  '日本語',
  'Привет',
  'привет',
  '\n',
  '\n\n',
  'x',
];
const PEOPLE = ['Ada <ada@example.com>', 'Zoë <zoe@example.com>', ' <>', 'Br>ack <et <b@example.com>'];
const ZONES = ['+0000', '-0700', '+0530', '+0530', '--700', '+051800'];

type Node = { mode: string; oid: string } | { mode: string; entries: Map<string, Node> };

export function oddHistory(seed: number, size: number, { oddTrees = true } = {}) {
  const { below, pick } = seeded(seed);
  const objects = new Map<string, Entry>();
  const store = (type: 'commit' | 'tree' | 'blob', content: Buffer | string) => {
    const entry = wholeEntry(type, content);
    objects.set(entry.oid, entry);
    return entry.oid;
  };
  const isOdd = () => oddTrees && below(6) === 0;

  function edit(entries: Map<string, Node>, depth: number): Map<string, Node> {
    const next = new Map(entries);
    const name = pick(NAMES);
    const old = next.get(name);
    const choice = below(10);
    if (choice === 0) next.delete(name);
    else if (choice < 6 && depth < 2) {
      const inner = edit(old && 'entries' in old ? old.entries : new Map(), depth + 1);
      if (inner.size > 0 || isOdd()) next.set(name, { mode: isOdd() ? '040000' : '40000', entries: inner });
      else next.delete(name);
    } else {
      const mode = isOdd() ? '100664' : pick(['100644', '100644', '100644', '100755', '120000', '160000']);
      next.set(name, { mode, oid: store('blob', `${below(2)}`) });
    }
    return next;
  }

  function writeTree(entries: Map<string, Node>): string {
    const sortKey = ([name, node]: [string, Node]) => ('entries' in node ? `${name}/` : name);
    const sorted = [...entries].sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
    const bytes = sorted.flatMap(([name, node]) => [
      Buffer.from(`${node.mode} ${name}\0`, 'latin1'),
      Buffer.from('entries' in node ? writeTree(node.entries) : node.oid, 'hex'),
    ]);
    return store('tree', Buffer.concat(bytes));
  }

  const trees: Map<string, Node>[] = [];
  const oids: string[] = [];
  for (let n = 0; n < size; n++) {
    const count = n === 0 || below(40) === 0 ? 0 : pick([1, 1, 1, 2, 2, 3]);
    const parents = [...new Set(Array.from({ length: count }, () => Math.max(0, n - 1 - below(5))))];
    const base = count > 0 ? trees[pick(parents)]! : new Map();
    trees.push(below(4) === 0 ? base : edit(base, 0));
    const person = () => `${pick(PEOPLE)} ${1_700_000_000 + n * 60 - below(3) * 100} ${pick(ZONES)}`;
    const isLatin1 = below(12) === 0;
    const text =
      `tree ${writeTree(trees[n]!)}\n${parents.map((parent) => `parent ${oids[parent]}\n`).join('')}` +
      `author ${person()}\ncommitter ${person()}\n${isLatin1 ? 'encoding ISO-8859-1\n' : ''}\n` +
      (isLatin1 ? 'Zoë' : Array.from({ length: below(8) }, () => pick(WORDS)).join(' ')) +
      ` ${n}\n`;
    oids.push(store('commit', Buffer.from(text, isLatin1 || below(12) === 0 ? 'latin1' : 'utf8')));
  }

  const repo = Fixture.init();
  writePack(repo, [...objects.values()]);
  repo.write('.git/refs/heads/main', `${oids.at(-1)}\n`);
  repo.write('.git/packed-refs', oids.map((oid, n) => `${oid} refs/tags/t${n}\n`).join(''));
  return { repo, oids };
}

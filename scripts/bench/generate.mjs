// `npm run bench:generate -- <folder> <commits>`: makes a bare repository with a seeded, lifelike history.
// Topics of a few commits fork from recent mainline commits and are merged later, so about a fifth of the commits
// are merges. People, words and files follow Zipf's law. There are six refs for each hundred commits.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';

const [folder, size] = [process.argv[2], Number(process.argv[3])];
if (!folder || !(size > 0) || fs.existsSync(folder)) {
  console.error('usage: npm run bench:generate -- <new folder> <commits>');
  process.exit(2);
}

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const below = (limit) => Math.floor(random() * limit);
const repeat = (count, make) => Array.from({ length: count }, make);
const zipf = (items) => items[Math.floor((items.length + 1) ** random()) - 1];

const syllable = () =>
  'bcdfghklmnprstvwz'[below(17)] + 'aeiou'[below(5)] + (below(3) ? '' : 'nrstl'[below(5)]);
const word = (least) => repeat(least + below(3), syllable).join('');
const capital = (text) => text[0].toUpperCase() + text.slice(1);

const words = repeat(30_000, (_, rank) => word(rank < 50 ? 1 : 2));
const people = repeat(5000, () => [word(1), word(2)]).map(
  ([first, last]) => `${capital(first)} ${capital(last)} <${first}.${last}@example.com>`,
);
const folders = repeat(20, () => word(2)).flatMap((top) => repeat(15, () => `${top}/${word(2)}`));
const files = repeat(6000, () => `${folders[below(folders.length)]}/${word(2)}.c`);

const sentence = (count) => capital(repeat(count, () => zipf(words)).join(' '));
const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;

let [marks, time, refs] = [0, 1_100_000_000, 0];
const mainline = [];
const topics = [];

function commit(branch, parents, subject, changes) {
  time += 1 + below(Math.ceil(1.2e9 / size));
  const body = repeat(below(10), () => `${sentence(8)}\n`).join('');
  const author = zipf(people);
  return (
    `commit refs/heads/${branch}\nmark :${++marks}\n` +
    `author ${author} ${time - below(86_400)} +0100\ncommitter ${people[below(8)]} ${time} +0000\n` +
    data(`${subject}\n\n${body}\nSigned-off-by: ${author}\n`) +
    parents.map((parent, n) => `${n === 0 ? 'from' : 'merge'} :${parent}\n`).join('') +
    changes.map(([file, text]) => `M 100644 inline ${file}\n${data(text)}`).join('')
  );
}

const edits = () => repeat(1 + below(2), () => [zipf(files), `${sentence(6)}\n`]);

function onMain(others, subject, changes) {
  const text = commit('main', [...mainline.slice(-1), ...others], subject, changes);
  mainline.push(marks);
  return text;
}

function step() {
  if (marks === 0)
    return onMain(
      [],
      'Begin',
      files.map((file) => [file, `${file}\n`]),
    );
  if (below(10) === 0) return onMain([], sentence(6), edits());
  if (topics.length > 20) {
    const [{ tip, name, changes }] = topics.splice(below(topics.length), 1);
    return onMain([tip], `Merge branch '${name}'`, changes);
  }
  const topic = { tip: mainline.at(-1 - below(Math.min(50, mainline.length))), name: word(2), changes: [] };
  topics.push(topic);
  return repeat(Math.min(1 + below(6), size - marks), () => {
    const changes = edits();
    const text = commit('topic', [topic.tip], sentence(6), changes);
    topic.changes.push(...changes);
    topic.tip = marks;
    return text;
  }).join('');
}

const git = (...args) => execFileSync('git', ['-C', folder, ...args], { stdio: 'inherit' });
execFileSync('git', ['init', '-q', '--bare', '-b', 'main', folder]);
const importer = spawn('git', ['-C', folder, 'fast-import', '--quiet', '--force'], {
  stdio: ['pipe', 'inherit', 'inherit'],
});
const name = (ref, mark) => `reset ${ref}\nfrom :${mark}\n`;
while (marks < size) {
  let text = step();
  for (; refs < (marks * 6) / 100; refs++) {
    text +=
      refs % 3
        ? name(`refs/tags/build-${refs}`, mainline.at(-1))
        : name(`refs/remotes/origin/topic-${refs}`, marks);
  }
  if (!importer.stdin.write(text)) await once(importer.stdin, 'drain');
}
importer.stdin.end(topics.map(({ tip }, n) => name(`refs/heads/open-${n}`, tip)).join(''));
if ((await once(importer, 'exit'))[0] !== 0) process.exit(1);
git('pack-refs', '--all');
git('repack', '-a', '-d', '-q', '--no-write-bitmap-index');

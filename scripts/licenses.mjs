import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './steps.mjs';

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

/** The packages that the source imports by name. */
function importedPackages() {
  const files = ['src-main', 'src-renderer', 'src-shared'].flatMap((folder) =>
    fs.readdirSync(path.join(ROOT, folder), { recursive: true }).map((file) => path.join(folder, file)),
  );
  return files
    .filter((file) => /\.(tsx?|css)$/.test(file))
    .flatMap((file) => [...read(ROOT, file).matchAll(/(?:from |import[ (])'((?:@[\w-]+\/)?\w[\w.-]*)['/]/g)])
    .map(([, name]) => name)
    .filter((name) => name !== 'electron');
}

function folderOf(name, from) {
  const folder = path.join(from, 'node_modules', name);
  if (fs.existsSync(folder)) return folder;
  return from === ROOT ? null : folderOf(name, path.dirname(from));
}

/** Bundling drops the libraries' licences, which must ship with their code. Electron brings its own. */
export function writeLicenses() {
  const folders = new Set(importedPackages().map((name) => folderOf(name, ROOT)));
  const notices = [];
  for (const folder of folders) {
    if (folder === null) continue;
    const { name, version, license, dependencies = {} } = JSON.parse(read(folder, 'package.json'));
    for (const needed of Object.keys(dependencies)) folders.add(folderOf(needed, folder));
    const texts = fs
      .readdirSync(folder)
      .filter((file) => /^(licen[cs]e|notice)/i.test(file))
      .map((file) => read(folder, file).trim());
    notices.push([`${name} ${version} (${license})`, ...texts].join('\n\n'));
  }
  fs.writeFileSync(
    path.join(ROOT, 'dist/third-party-licenses.txt'),
    `${notices.sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`,
  );
}

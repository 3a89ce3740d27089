import fs from 'node:fs';
import path from 'node:path';
import { Fixture, tempDir } from '../support/fixture';

/** Past Windows' old limit of 260 characters. */
export const LONG = `${Array(12).fill('a folder with a long name').join('/')}/deep.txt`;

/** `first---second---third` on main, and `lost` on nothing, in a folder with spaces and accents. */
export function sample() {
  const repo = new Fixture(path.join(tempDir(), 'Mes Dépôts', 'café app'));
  fs.mkdirSync(repo.dir, { recursive: true });
  repo.git('init', '-q', '-b', 'main', '--template=');
  repo.commit('first', {
    files: { 'src/Déjà vu.txt': 'one\ntwo\n', 'README.md': 'read\n' },
    author: 'Zoë Ünal <zoe@example.org>',
  });
  repo.git('repack', '-adq');
  repo.commit('second', { files: { [LONG]: 'deep\n' }, message: 'Fix the parser' });
  repo.commit('third', { files: { 'src/Déjà vu.txt': 'one\n2\n' }, time: 1_720_000_000 });
  repo.commit('lost');
  repo.git('reset', '-q', '--hard', 'HEAD~');
  return repo;
}

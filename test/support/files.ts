import fs from 'node:fs';
import path from 'node:path';
import { tempDir } from './fixture';

export function filesUnder(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(file) : [file];
  });
}

/** Every file under a folder, with its bytes. */
export function snapshot(folder: string) {
  const read = (file: string) =>
    fs.lstatSync(file).isSymbolicLink() ? fs.readlinkSync(file) : fs.readFileSync(file, 'latin1');
  return Object.fromEntries(filesUnder(folder).map((file) => [file, read(file)]));
}

/** Moves a file or folder elsewhere, leaves a symbolic link in its place, and gives its new path. */
export function moveBehindLink(file: string) {
  const moved = path.join(tempDir(), 'moved');
  fs.renameSync(file, moved);
  fs.symlinkSync(moved, file);
  return moved;
}

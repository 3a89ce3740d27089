import path from 'node:path';
import { z } from 'zod';
import { readFile, readTextFile } from '../../base/files';
import { decodeText, encodeText } from '../../base/text';
import { hashObject } from '../../store/objects/hash-object';
import { loosePath } from '../../store/objects/loose';
import { locateRef } from '../../store/refs/ref';
import type { Repository } from '../../store/repository';
import { changeFiles, refusal } from '../write/git-files';
import { InstalledGit } from '../write/installed-git';
import { runGit, type Warn } from '../write/run-git';
import { type Diagnosis, diagnose } from './diagnose';

/** The files that a repair replaced, by their paths in the Git folder, each with a hash of what it left there. */
interface Manifest {
  readonly version: 1;
  readonly files: readonly { readonly path: string; readonly left: string | null }[];
}

/** Made on need, since zod takes longer to load than a thread does to start. */
const manifestSchema = (): z.ZodType<Manifest> =>
  z.object({
    version: z.literal(1),
    files: z.array(z.object({ path: z.string(), left: z.string().nullable() })),
  });

function backupFolder({ commonDir }: Repository, name: string): string {
  return path.join(commonDir, 'belay', name);
}

function contentId(repo: Repository, file: string): string | null {
  const data = readFile(file);
  return data && hashObject(repo.hash, 'blob', data);
}

/** Null removes the file. */
function replace(repo: Repository, file: string, content: Buffer | null): void {
  changeFiles(repo, (files) => {
    const lock = files.lock(file);
    if (content === null) return files.remove(file, path.dirname(file));
    lock.stage(content);
    lock.commit();
  });
}

/** Mends what `diagnose` finds. Gives the name of the folder that has a copy of each file that it replaced. */
export function repair(repo: Repository, warn: Warn): string {
  const diagnosis = diagnose(repo);
  const { objects, refs, rebuildsIndex, damage } = diagnosis;
  if (damage.length === 0) throw refusal('Nothing needs repairing any more.');
  const hasFileRefs = repo.format.refStorage !== 'reftable' && repo.format.refLocation === null;
  if (!hasFileRefs && refs.length > 0)
    throw refusal('Belay repairs only refs that are files in the Git folder. Move them with git update-ref.');
  const sources = objects.flatMap(({ source }) => source ?? []);
  const git = rebuildsIndex || sources.length > 0 ? new InstalledGit(repo) : null;

  const fileOf = (ref: string, area: string = ''): string => {
    const { folder, name } = locateRef(repo, ref);
    return path.join(folder, area, name);
  };
  const contents = new Map<string, Buffer | null>([
    ...objects.map(({ oid }) => [loosePath(repo.objects.folders[0]!, oid), null] as const),
    ...refs.map(
      ({ name, value }) => [fileOf(name), value === null ? null : encodeText(`${value}\n`)] as const,
    ),
    ...(hasFileRefs ? repo.refs.reflogNames() : []).flatMap((name) =>
      mendedLog(fileOf(name, 'logs'), diagnosis),
    ),
    ...(rebuildsIndex ? [[path.join(repo.gitDir, 'index'), null] as const] : []),
  ]);
  const name = `repair-${new Date().toJSON().replace(/\D/g, '')}`;
  const inBackup = (file: string): string => path.join(backupFolder(repo, name), file);
  const relative = (file: string): string => path.relative(repo.commonDir, file);
  if ([...contents.keys()].some((file) => relative(file).startsWith('..')))
    throw refusal('Some of the damaged files lie outside the Git folder, so Belay will not replace them.');
  const originals = new Map([...contents.keys()].map((file) => [file, readFile(file)]));
  for (const [file, data] of originals) if (data) replace(repo, inBackup(relative(file)), data);
  for (const [file, content] of contents) replace(repo, file, content);

  const run = (...args: string[]): void =>
    runGit(repo, git!, { args, isTalkative: true, isDone: ({ failure }) => failure === null }, warn);
  for (const source of sources) run('hash-object', '-w', '--', source);
  if (rebuildsIndex && repo.refs.oid('HEAD') !== null) run('read-tree', '--reset', 'HEAD');
  const files = [...contents.keys()].map((file) => ({ path: relative(file), left: contentId(repo, file) }));
  replace(repo, inBackup('manifest.json'), Buffer.from(JSON.stringify({ version: 1, files })));
  return name;
}

/** A log without the lines that are zeroed or lead to a broken commit; nothing if it has none. */
function mendedLog(file: string, { isBroken, objects }: Diagnosis): (readonly [string, Buffer])[] {
  const text = decodeText(readFile(file) ?? Buffer.alloc(0));
  const isBad = (oid: string): boolean =>
    objects.length > 0 && /^(?!0+$)[0-9a-f]{40,64}$/.test(oid) && isBroken(oid);
  let last: string | undefined;
  const lines = text
    .replaceAll('\0', '')
    .split(/(?<=\n)/)
    .flatMap((line) => {
      const [from = '', to = ''] = line.split(' ', 2);
      if (!line.endsWith('\n') || isBad(to)) return [];
      const mended = isBad(from) ? (last ?? '0'.repeat(from.length)) + line.slice(from.length) : line;
      last = to;
      return mended;
    });
  return lines.join('') === text ? [] : [[file, encodeText(lines.join(''))]];
}

/** Puts the damaged files back, unless any has changed since. */
export function undoRepair(repo: Repository, name: string): void {
  const folder = backupFolder(repo, name);
  const { data: manifest } = manifestSchema().safeParse(
    JSON.parse(readTextFile(path.join(folder, 'manifest.json')) ?? 'null'),
  );
  if (!manifest) throw refusal(`The copies in ${folder} are gone, so the repair cannot be undone.`);
  const changed = manifest.files.find(
    (file) => contentId(repo, path.join(repo.commonDir, file.path)) !== file.left,
  );
  if (changed) throw refusal(`${changed.path} has changed since the repair, so it stays as it is.`);
  for (const file of manifest.files)
    replace(repo, path.join(repo.commonDir, file.path), readFile(path.join(folder, file.path)));
}

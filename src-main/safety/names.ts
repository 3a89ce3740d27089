import { plainFileName } from '../../src-shared/file-name';
import { refNameProblem } from '../../src-shared/ref-name';
import type { RefKind } from '../../src-shared/safety/model';
import { encodeText } from '../base/text';
import type { Repository } from '../store/repository';

const PREFIXES: Readonly<Record<RefKind, string>> = { branch: 'refs/heads/', tag: 'refs/tags/' };
/** A file name has 255 bytes, and a ref's lock file adds five. */
const MAX_PART_LENGTH = 250;
const MAX_SUGGESTION_LENGTH = 40;

export function fullName(kind: RefKind, name: string): string {
  return PREFIXES[kind] + name;
}

/** As a file system that is blind to case and to Unicode's forms sees a name. */
function fold(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

export function foldersOf(name: string): string[] {
  return [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index));
}

function takenMessage(kind: RefKind, name: string): string {
  return `A ${kind} named ${name} already exists.`;
}

function nestedMessage(kind: RefKind, other: string): string {
  return `The ${kind} ${other} exists, and one name cannot be a folder of another.`;
}

/** What stands in the way of a valid name at this very moment, in plain words; null if nothing does. */
export function storedClash({ refs }: Repository, kind: RefKind, name: string): string | null {
  if (refs.read(fullName(kind, name))) return takenMessage(kind, name);
  const nested =
    foldersOf(name).find((folder) => refs.read(fullName(kind, folder))) ??
    refs.list(`${fullName(kind, name)}/`)[0]?.name.slice(PREFIXES[kind].length);
  return nested === undefined ? null : nestedMessage(kind, nested);
}

/** The names of all branches, or of all tags, for checking a new one against. */
export class TakenNames {
  /** By folded name. */
  private readonly names = new Map<string, string>();
  /** For each folded folder, a name that lies in it. */
  private readonly folders = new Map<string, string>();

  constructor(
    private readonly repo: Repository,
    private readonly kind: RefKind,
    private readonly platform: NodeJS.Platform = process.platform,
  ) {
    const add = (ref: string): void => this.add(ref.slice(PREFIXES[kind].length));
    for (const { name } of repo.refs.list(PREFIXES[kind], add)) add(name);
  }

  add(name: string): void {
    this.names.set(fold(name), name);
    for (const folder of foldersOf(fold(name))) this.folders.set(folder, name);
  }

  /** Why a new ref cannot have this name, in plain words; null if it can. */
  problem(name: string): string | null {
    const { kind, repo } = this;
    const broken = refNameProblem(name);
    if (broken) return broken;
    if (name.startsWith('-')) return 'A name cannot begin with a dash.';
    if (name === 'HEAD') return `A ${kind} cannot be named HEAD.`;
    if (name.split('/').some((part) => encodeText(part).length > MAX_PART_LENGTH))
      return 'This name is too long.';
    const unfit =
      this.platform === 'win32' &&
      repo.format.refStorage !== 'reftable' &&
      name.split('/').find((part) => part !== plainFileName(part));
    if (unfit) return `Git keeps a ${kind} in a file, and Windows allows no file named ${unfit}.`;

    const same = this.names.get(fold(name));
    if (same === name || (same === undefined && repo.refs.read(fullName(kind, name))))
      return takenMessage(kind, name);
    if (same) return `The ${kind} ${same} differs only in case, and many systems cannot hold both.`;
    const nested =
      this.folders.get(fold(name)) ??
      foldersOf(fold(name))
        .map((folder) => this.names.get(folder))
        .find(Boolean);
    if (nested) return nestedMessage(kind, nested);
    return repo.config.boolean('core.ignoreCase') ? this.folderCaseProblem(name) : null;
  }

  private folderCaseProblem(name: string): string | null {
    for (const folder of foldersOf(name)) {
      const other = this.folders.get(fold(folder));
      if (other && !other.startsWith(`${folder}/`))
        return `The ${this.kind} ${other} has this folder in another case, and this disk cannot tell them apart.`;
    }
    return null;
  }
}

export interface NameSource {
  readonly oid: string;
  readonly subject: string;
  /** The branch that the commit was on. */
  readonly branch: string | null;
}

/** For each commit its old branch's name if that is free, or else one made from its subject. No two clash. */
export function suggestNames(repo: Repository, sources: readonly NameSource[]): string[] {
  const [branches, tags] = [new TakenNames(repo, 'branch'), new TakenNames(repo, 'tag')];
  const isFree = (name: string): boolean => !branches.problem(name) && !tags.problem(name);
  return sources.map(({ oid, subject, branch }) => {
    // A local branch named like a remote one would make that name ambiguous.
    const old =
      branch !== null && !repo.refs.read(`refs/remotes/${branch}`) && isFree(branch) ? branch : null;
    const stem = slug(subject) || `rescued-${oid.slice(0, 7)}`;
    let name = old ?? stem;
    for (let number = 2; !isFree(name); number++) name = `${stem}-${number}`;
    branches.add(name);
    return name;
  });
}

function slug(subject: string): string {
  const words =
    fold(subject.slice(0, 200))
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  let name = [...(words[0] ?? '')].slice(0, MAX_SUGGESTION_LENGTH).join('');
  for (const word of words.slice(1)) {
    if (name.length + word.length >= MAX_SUGGESTION_LENGTH) break;
    name += `-${word}`;
  }
  return name;
}

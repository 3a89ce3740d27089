import path from 'node:path';
import { BoundedCache } from '../../../src-shared/bounded-cache';
import { readTextFile } from '../../base/files';
import { userFile } from '../../store/config/paths';
import type { Repository } from '../../store/repository';
import {
  type Assignment,
  type AttributeFile,
  type AttributeValue,
  parseAssignment,
  parseAttributeFile,
} from './parse';

export type AttributeValues = ReadonlyMap<string, AttributeValue>;

interface Source {
  /** The folder that the file's patterns are relative to. */
  readonly folder: string;
  readonly file: AttributeFile;
}

const BUILT_IN = '[attr]binary -diff -merge -text';
const MAX_CACHED_PATHS = 100_000;

const byRepository = new WeakMap<Repository, Attributes>();

export function attributesOf(repo: Repository): Attributes {
  let attributes = byRepository.get(repo);
  if (!attributes) byRepository.set(repo, (attributes = new Attributes(repo)));
  return attributes;
}

/** From here on, `textOf` has the first say on the repository's `.gitattributes` files. */
export function readAttributesFrom(repo: Repository, textOf: (file: string) => string | null): void {
  byRepository.set(repo, new Attributes(repo, textOf));
}

/** As in Git, the work tree's current `.gitattributes` files apply to every commit. */
export class Attributes {
  private readonly info: Source;
  private readonly global: Source;
  private readonly macros: ReadonlyMap<string, readonly Assignment[]>;
  private readonly folders = new Map<string, Source>();
  private readonly answers = new BoundedCache<string, AttributeValues>(MAX_CACHED_PATHS);

  /** `textOf` gives a `.gitattributes` by its path in the tree, in place of the work tree's; null leaves it to that. */
  constructor(
    private readonly repo: Repository,
    private readonly textOf: (file: string) => string | null = () => null,
  ) {
    this.info = this.read('', path.join(repo.commonDir, 'info', 'attributes'));
    this.global = this.read('', userFile(repo, 'core.attributesFile', 'attributes'));
    const files = [
      parseAttributeFile(BUILT_IN, false),
      this.global.file,
      this.inFolder('').file,
      this.info.file,
    ];
    this.macros = new Map(files.flatMap((file) => [...file.macros]));
  }

  of(file: string): AttributeValues {
    let values = this.answers.get(file);
    if (!values) this.answers.set(file, (values = this.collect(file)));
    return values;
  }

  /** Whether the path has every attribute as a pathspec's `attr:` asks. */
  satisfies(file: string, words: readonly string[]): boolean {
    return words.every((word) => {
      const [name, wanted] = parseAssignment(word.replace(/\\(.)/g, '$1'));
      return (this.of(file).get(name) ?? null) === wanted;
    });
  }

  /** Sources and rules are read strongest first, so the first word on an attribute stands. */
  private collect(file: string): AttributeValues {
    const sources = [this.global, this.inFolder('')];
    for (let slash = file.indexOf('/'); slash >= 0; slash = file.indexOf('/', slash + 1)) {
      sources.push(this.inFolder(file.slice(0, slash + 1)));
    }
    sources.push(this.info);

    const values = new Map<string, AttributeValue>();
    for (const source of sources.reverse()) {
      const relative = file.slice(source.folder.length);
      const pending = source.file.rules.flatMap((rule) => (rule.matches(relative) ? rule.assignments : []));
      for (let next = pending.pop(); next; next = pending.pop()) {
        const [name, value] = next;
        if (values.has(name)) continue;
        values.set(name, value);
        if (value === true) pending.push(...(this.macros.get(name) ?? []));
      }
    }
    return values;
  }

  private inFolder(folder: string): Source {
    let source = this.folders.get(folder);
    if (!source) {
      const { workTree } = this.repo;
      // A tree may hold an entry named `..`, which must not lead out of the work tree.
      const readable = workTree !== null && !folder.split(/[/\\]/).includes('..');
      source = this.read(
        folder,
        readable ? path.join(workTree, folder, '.gitattributes') : null,
        this.textOf(`${folder}.gitattributes`),
      );
      this.folders.set(folder, source);
    }
    return source;
  }

  private read(folder: string, file: string | null, given: string | null = null): Source {
    const text = given ?? (file === null ? '' : (readTextFile(file) ?? ''));
    return { folder, file: parseAttributeFile(text, this.repo.config.boolean('core.ignoreCase') ?? false) };
  }
}

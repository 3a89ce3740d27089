import { findRefs, shortenRef } from '../../../revision/names/ref-names';
import { abbreviate } from '../../../store/objects/abbreviate';
import type { Oid } from '../../../store/objects/object';
import type { CommandContext } from '../command';

export function shellQuote(text: string): string {
  return `'${text.replace(/['!]/g, "'\\$&'")}'`;
}

/** Prints the words of `rev-parse`, as the options read so far say. */
export class ParsePrinter {
  /** A word is for `rev-list` or not, and is a flag or not. It is printed if both of its kinds are wanted. */
  readonly wants = { revisions: true, others: true, flags: true, plain: true };
  naming: 'ids' | 'typed' | 'full' = 'ids';
  shortRefs: 'strict' | 'loose' | null = null;
  idLength: number | null = null;
  isNegating = false;
  isQuoting = false;
  /** Stands in for the revisions, until one is printed. */
  fallback: (() => boolean) | null = null;

  constructor(private readonly context: CommandContext) {}

  word(text: string): void {
    this.context.stdout.write(this.isQuoting ? `${shellQuote(text)} ` : `${text}\n`);
  }

  revision(oid: Oid, name: string | null, isExcluded: boolean = false): void {
    if (!this.wants.revisions) return;
    this.fallback = null;
    const text = this.spell(oid, name);
    if (text === null) return;
    if (isExcluded !== this.isNegating) this.context.stdout.write('^');
    this.word(text);
  }

  /** Says whether it was printed. */
  flag(text: string, isForRevList: boolean): boolean {
    const isWanted = this.wants.flags && (isForRevList ? this.wants.revisions : this.wants.others);
    if (isWanted) this.word(text);
    return isWanted;
  }

  /** Says whether it was printed. */
  path(text: string): boolean {
    this.useFallback();
    const isWanted = this.wants.plain && this.wants.others;
    if (isWanted) this.word(text);
    return isWanted;
  }

  /** Says whether there was one, and it named an object. */
  useFallback(): boolean {
    const { fallback } = this;
    this.fallback = null;
    return fallback?.() ?? false;
  }

  private spell(oid: Oid, name: string | null): string | null {
    const repo = this.context.repository();
    if (name === null || (this.naming === 'ids' && !this.shortRefs))
      return this.idLength === null ? oid : abbreviate(repo.objects, oid, this.idLength);
    if (this.naming === 'typed' && !this.shortRefs) return name;
    const [ref, rival] = findRefs(repo, name);
    if (rival && repo.config.boolean('core.warnAmbiguousRefs') !== false) {
      this.context.stderr.write(`error: '${name}' is ambiguous: more than one ref has that name.\n`);
      return null;
    }
    if (!ref) return null;
    return this.shortRefs ? shortenRef(repo, ref.name, this.shortRefs === 'strict') : ref.name;
  }
}

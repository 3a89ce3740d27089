import { BelayError } from '../errors';
import { nameTerm, type Query } from '../query/query';
import { compilePattern } from '../pattern/pattern';
import { fieldOf, termOf } from './conditions';
import type { LineContext } from './context';
import { describeBounds, gitDate, readBounds } from './days';
import type { LinePart } from './part';
import { escapePattern, usesRegularExpressions } from './literals';
import { DATE_KEYS } from './phrases';
import type { Key } from './words';

/** A query while the keys of its line are read, other than those of words and people. */
export class KeyedQuery {
  readonly changeArguments: string[] = [];
  private first: Date | undefined;
  private last: Date | undefined;
  private isByAuthor = false;

  constructor(
    private query: Query,
    private readonly context: LineContext,
    /** `--follow` takes one file, in its own case. */
    private readonly follows: boolean,
  ) {}

  /** Gives the part with what it was found to mean. */
  read(part: LinePart): LinePart {
    const { value, isNegated } = part;
    const key = part.kind as Key;
    if (value === '') return part;
    if (fieldOf(part)) {
      const { patternSyntax: syntax } = this.query;
      if (termOf(part, this.query).match === 'pattern')
        compilePattern(value, { syntax: syntax!, ignoreCase: false });
      return part;
    }
    if (key === 'path' || key === 'file') return this.readPath(part);
    if (key === 'branch' || key === 'tag') {
      const names = this.context.expand(key, value);
      if (names?.length === 0) throw new BelayError('bad-revision', `No ${key} is called “${value}”.`, value);
      const terms = (names ?? [value]).map((name) => nameTerm(isNegated ? `^${name}` : name));
      this.query = { ...this.query, revisions: [...this.query.revisions, ...terms] };
      return { ...part, names };
    }
    if (key === 'is') {
      if (!/^merges?$/i.test(value)) throw new BelayError('usage', 'Try is:merge, or -is:merge.', value);
      this.query = { ...this.query, ...(isNegated ? { maxParents: 1 } : { minParents: 2 }) };
      return part;
    }
    if (isNegated) throw new BelayError('usage', `${key}: cannot be turned round.`, value);
    if (DATE_KEYS.includes(key)) {
      const bounds = readBounds(key, value, this.context);
      [this.first, this.last] = [bounds.first ?? this.first, bounds.last ?? this.last];
      return { ...part, bounds, meaning: describeBounds(bounds) };
    }
    if (key === 'dates') {
      if (!/^(author|commit(ter)?)$/i.test(value))
        throw new BelayError('usage', 'Try dates:author, or dates:commit.', value);
      this.isByAuthor = /^a/i.test(value);
      return part;
    }
    if (this.changeArguments.length > 0) throw new BelayError('usage', 'A line can have one change:.', value);
    this.changeArguments.push(
      `-G${usesRegularExpressions(this.query) ? value : escapePattern(value, 'extended')}`,
    );
    this.query = { ...this.query, ignoreCase: true };
    return part;
  }

  finish(): Query {
    const { query, first, last } = this;
    const seconds = (date: Date | undefined): number | null => (date ? date.getTime() / 1000 : null);
    if (this.isByAuthor) return { ...query, authorDates: { since: seconds(first), until: seconds(last) } };
    return {
      ...query,
      sinceAsFilter: first ? gitDate(first) : query.sinceAsFilter,
      until: last ? gitDate(last) : query.until,
    };
  }

  /** `path:` is from the top if something is there. Any other name counts in every folder, whenever it was there. */
  private readPath(part: LinePart): LinePart {
    const { kind, value, isNegated } = part;
    const isPattern = usesRegularExpressions(this.query);
    const known = isPattern ? undefined : this.context.expand('path', value);
    const [name = value, ...found] = known ?? [];
    const depth = (path: string): number => path.replace(/\/$/, '').split('/').length;
    const atTop = found.filter((path) => depth(path) === depth(name));
    const isAnchored =
      !known ||
      /^\.?$|^\.\.\/|^\//.test(name) ||
      /^\.?[\\/]|^[a-z]:[\\/]/i.test(value) ||
      (kind === 'path' && atTop.length > 0);
    const names = isAnchored ? atTop : found;

    const magic = (how: string): string => `:(${how}icase${isNegated ? ',exclude' : ''})`;
    const spellings = (path: string): string[] => [
      ...new Set([path, path.normalize('NFC'), path.normalize('NFD')]),
    ];
    const isSpeltOtherwise = (path: string): boolean =>
      !path.toLowerCase().endsWith(name.toLowerCase().replace(/\/$/, ''));
    const anywhere = (path: string): string[] => {
      const glob = `${magic('glob,')}**/${path.replace(/\/$/, '').replace(/[\\[?*]/g, isWildcard(found, name) ? '$&' : '\\$&')}`;
      return [glob, `${glob}/**`];
    };
    const pathspecs = this.follows
      ? [`:(literal)${names.length === 1 ? names[0] : name}`]
      : [
          ...spellings(name).flatMap(
            isAnchored ? (path) => magic(isPattern ? '' : 'literal,') + path : anywhere,
          ),
          ...(isWildcard(found, name)
            ? []
            : names.filter(isSpeltOtherwise).map((path) => magic('literal,') + path)),
        ];
    this.query = { ...this.query, paths: [...this.query.paths, ...new Set(pathspecs)] };
    return { ...part, names };
  }
}

/** A star stands for any letters, unless a file has one in its name. */
function isWildcard(found: readonly string[], name: string): boolean {
  return name.includes('*') && found.length === 0;
}

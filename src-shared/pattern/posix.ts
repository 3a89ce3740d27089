import { ANCHORS, escapeChar, joined, NAMED_CLASSES, type PatternNode, PatternReader, WORD } from './tree';

const MAX_REPEATS = 32_767;
const UNCLOSED_SET = 'a [ is not closed';

const ESCAPED_ANCHORS: Readonly<Record<string, PatternNode>> = {
  '<': ANCHORS.wordStart,
  '>': ANCHORS.wordEnd,
  b: ANCHORS.wordEdge,
  B: ANCHORS.noWordEdge,
  '`': ANCHORS.lineStart,
  "'": ANCHORS.lineEnd,
};
const ESCAPED_SETS: Readonly<Record<string, string>> = { w: WORD, s: NAMED_CLASSES.get('space')! };

/** Reads a POSIX basic or extended pattern, with GNU's additions. */
export function parsePosix(source: string, isExtended: boolean, ignoreCase: boolean): PatternNode {
  return new PosixParser(source, isExtended, ignoreCase).choice(false);
}

class PosixParser {
  private readonly reader: PatternReader;
  /** What stands before `( ) | + ? { }` to make it an operator. */
  private readonly mark: string;
  private groups = 0;
  private closedGroups = new Set<number>();

  constructor(
    source: string,
    private readonly isExtended: boolean,
    private readonly ignoreCase: boolean,
  ) {
    this.reader = new PatternReader(source);
    this.mark = isExtended ? '' : '\\';
  }

  choice(inGroup: boolean): PatternNode {
    const { reader, mark } = this;
    const before = [...this.closedGroups];
    const closed: number[] = [];
    const branches: PatternNode[] = [];
    do {
      // A backreference cannot name a group of another branch.
      this.closedGroups = new Set(before);
      const parts: PatternNode[] = [];
      while (!reader.isDone && !reader.sees(`${mark}|`) && !(inGroup && reader.sees(`${mark})`))) {
        const atom = this.atom(parts.length === 0);
        parts.push(atom.kind === 'anchor' ? atom : this.repeated(atom));
      }
      branches.push(joined('sequence', parts));
      closed.push(...this.closedGroups);
    } while (reader.take(`${mark}|`));
    this.closedGroups = new Set(closed);
    return joined('choice', branches);
  }

  private atom(isFirst: boolean): PatternNode {
    const { reader, mark, isExtended, ignoreCase } = this;
    if (reader.take(`${mark}(`)) return this.group();
    if (!isExtended && reader.sees('\\)')) reader.fail('a \\) closes nothing');
    const stray = reader.match(isExtended ? /[*+?{]/y : /\\\{/y);
    if (stray) reader.fail(`${stray[0]} has nothing to repeat`);
    if (reader.take('[')) return this.set();
    if (reader.take('.')) return { kind: 'set', members: '', negated: true, ignoreCase };
    if ((isExtended || isFirst) && reader.take('^')) return ANCHORS.lineStart;
    if (reader.match(isExtended ? /\$/y : /\$(?=$|\\[)|])/y)) return ANCHORS.lineEnd;

    const isEscaped = reader.take('\\');
    const char = reader.char('it ends in a backslash');
    if (!isEscaped) return { kind: 'char', char, ignoreCase };
    if (/[1-9]/.test(char)) {
      if (!this.closedGroups.has(Number(char))) reader.fail(`\\${char} names no group before it`);
      return { kind: 'backreference', number: Number(char), ignoreCase };
    }
    const members = ESCAPED_SETS[char.toLowerCase()];
    if (members) return { kind: 'set', members, negated: char < 'a', ignoreCase };
    return ESCAPED_ANCHORS[char] ?? { kind: 'char', char, ignoreCase };
  }

  private group(): PatternNode {
    const { reader, mark } = this;
    const number = ++this.groups;
    const body = reader.nest(() => this.choice(true));
    if (!reader.take(`${mark})`)) reader.fail(`a ${mark}( is not closed`);
    if (number <= 9) this.closedGroups.add(number);
    return { kind: 'group', body, number };
  }

  private repeated(body: PatternNode): PatternNode {
    const { reader } = this;
    const counts = this.counts();
    if (!counts) return body;
    if (!this.isExtended && (reader.sees('*') || reader.sees('\\{')))
      reader.fail('a repeat follows a repeat');
    return reader.nest(() => this.repeated({ kind: 'repeat', body, ...counts, lazy: false }));
  }

  private counts(): { min: number; max: number } | null {
    const { reader, mark } = this;
    if (reader.take('*')) return { min: 0, max: Infinity };
    if (reader.take(`${mark}+`)) return { min: 1, max: Infinity };
    if (reader.take(`${mark}?`)) return { min: 0, max: 1 };
    if (!reader.take(`${mark}{`)) return null;
    const [whole, minText, comma, maxText] = reader.match(/(\d*)(,?)(\d*)/y)!;
    if (whole === '' || !reader.take(`${mark}}`)) reader.fail(`a count is written ${mark}{2,5${mark}}`);
    const min = Number(minText);
    const max = comma ? Number(maxText || Infinity) : min;
    if (min > max) reader.fail('a count runs backwards');
    if (Number(maxText || minText) > MAX_REPEATS) reader.fail(`a count is over ${MAX_REPEATS}`);
    return { min, max };
  }

  private set(): PatternNode {
    const { reader, ignoreCase } = this;
    const negated = reader.take('^');
    let members = '';
    do {
      const name = reader.match(/\[:(.*?):\]/y)?.[1];
      if (name !== undefined)
        members += NAMED_CLASSES.get(name) ?? reader.fail(`there is no class [:${name}:]`);
      else {
        const from = this.setChar();
        members += reader.match(/-(?!\])/y) ? reader.range(from, this.setChar()) : escapeChar(from);
      }
      if (reader.match(/-(?=[^\]])/y)) reader.fail('a range has no start');
    } while (!reader.take(']'));
    return { kind: 'set', members, negated, ignoreCase };
  }

  /** In a set, a backslash is an ordinary character. */
  private setChar(): string {
    const { reader } = this;
    const quoted = reader.match(/\[([.=])(.)\1\]/uy);
    if (!quoted && reader.match(/\[[.=:]/y)) reader.fail('a [: [. or [= is malformed');
    return quoted?.[2] ?? reader.char(UNCLOSED_SET);
  }
}

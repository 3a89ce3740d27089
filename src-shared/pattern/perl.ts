import { ANCHORS, escapeChar, joined, NAMED_CLASSES, type PatternNode, PatternReader, WORD } from './tree';

const MAX_REPEATS = 65_535;
const UNCLOSED_SET = 'a [ is not closed';

const ESCAPED_ANCHORS: Readonly<Record<string, PatternNode>> = {
  b: ANCHORS.wordEdge,
  B: ANCHORS.noWordEdge,
  A: ANCHORS.lineStart,
  G: ANCHORS.lineStart,
  z: ANCHORS.lineEnd,
  Z: ANCHORS.lineEnd,
  // Moves only the start of what is highlighted.
  K: { kind: 'anchor', source: '' },
};
const VERTICAL_SPACE = String.raw`\v\f\r\x85\u2028\u2029`;
const ESCAPED_SETS: Readonly<Record<string, string>> = {
  d: String.raw`\p{Nd}`,
  w: WORD,
  s: String.raw`\p{White_Space}`,
  h: String.raw`\t\p{Zs}`,
  v: VERTICAL_SPACE,
};
const CONTROLS: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};
const CLASSES: ReadonlyMap<string, string> = new Map([
  ...NAMED_CLASSES,
  ['word', WORD],
  ['ascii', '\\0-\\x7f'],
]);

interface Members {
  readonly members: string;
  readonly negated: boolean;
}

/** Reads a Perl-compatible pattern. Recursion, conditions and verbs are refused by name. */
export function parsePerl(source: string, ignoreCase: boolean): PatternNode {
  return new PerlParser(source, ignoreCase).whole();
}

class PerlParser {
  private readonly reader: PatternReader;
  private readonly groupNames = new Map<string, number>();
  private groups = 0;
  private highestReference = 0;
  private isSpaced = false;
  private isQuoting = false;

  constructor(
    source: string,
    private ignoreCase: boolean,
  ) {
    this.reader = new PatternReader(source);
  }

  whole(): PatternNode {
    const tree = this.choice();
    if (!this.reader.isDone) this.reader.fail('a ) closes nothing');
    if (this.highestReference > this.groups) this.reader.fail(`there is no group ${this.highestReference}`);
    return tree;
  }

  private choice(): PatternNode {
    const { reader } = this;
    const branches: PatternNode[] = [];
    do {
      const parts: PatternNode[] = [];
      for (this.skipIgnored(); !reader.isDone; this.skipIgnored()) {
        if (!this.isQuoting && (reader.sees('|') || reader.sees(')'))) break;
        const isBare = !reader.sees('(');
        const atom = this.atom();
        if (atom) parts.push(isBare && atom.kind === 'anchor' ? atom : this.repeated(atom));
      }
      branches.push(joined('sequence', parts));
    } while (reader.take('|'));
    return joined('choice', branches);
  }

  private skipIgnored(): void {
    const { reader } = this;
    for (;;) {
      if (reader.take('\\E')) this.isQuoting = false;
      else if (this.isQuoting) return;
      else if (reader.take('\\Q')) this.isQuoting = true;
      else if (!reader.match(this.isSpaced ? /\(\?#[^)]*\)|\s+|#.*/y : /\(\?#[^)]*\)/y)) return;
    }
  }

  /** Null for `(?i)`, which only changes how the rest is read. */
  private atom(): PatternNode | null {
    const { reader, ignoreCase } = this;
    if (!this.isQuoting) {
      if (this.counts()) reader.fail('a repeat has nothing before it');
      if (reader.take('(')) return reader.nest(() => this.group());
      if (reader.take('[')) return this.set();
      if (reader.match(/\.|\\[NX]/y)) return { kind: 'set', members: '', negated: true, ignoreCase };
      if (reader.take('^')) return ANCHORS.lineStart;
      if (reader.take('$')) return ANCHORS.lineEnd;
      if (reader.take('\\')) return this.escape();
    }
    return { kind: 'char', char: reader.char(''), ignoreCase };
  }

  private escape(): PatternNode {
    const { reader, ignoreCase } = this;
    const anchor = reader.match(/[bBAGzZK]/y);
    if (anchor) return ESCAPED_ANCHORS[anchor[0]]!;
    if (reader.take('R')) return { kind: 'set', members: VERTICAL_SPACE, negated: false, ignoreCase };
    const reference = reader.match(/([1-9])(?![0-7])|g(-?\d+)|[gk]\{([^}]*)\}|k<(\w+)>|k'(\w+)'/y);
    if (reference) return this.reference(reference.slice(1).join(''));
    const set = this.escapedSet();
    return set ? { kind: 'set', ...set, ignoreCase } : { kind: 'char', char: this.escapedChar(), ignoreCase };
  }

  private reference(name: string): PatternNode {
    const written = /^-?\d+$/.test(name) ? Number(name) : (this.groupNames.get(name) ?? 0);
    const number = written < 0 ? this.groups + 1 + written : written;
    if (number <= 0) this.reader.fail(`there is no group ${name}`);
    this.highestReference = Math.max(this.highestReference, number);
    return { kind: 'backreference', number, ignoreCase: this.ignoreCase };
  }

  private escapedSet(): Members | null {
    const letter = this.reader.match(/[dwshv]/iy)?.[0];
    if (letter) return { members: ESCAPED_SETS[letter.toLowerCase()]!, negated: letter < 'a' };
    const property = this.reader.match(/([pP])(?:\{(\^?)([\w&=]+)\}|(\w))/y);
    if (!property) return null;
    const name = (property[3] ?? property[4]!).replace('L&', 'LC');
    const members = [`\\p{${name}}`, `\\p{Script_Extensions=${name}}`].find(isValid);
    const negated = (property[1] === 'P') !== (property[2] === '^');
    return { members: members ?? this.reader.fail(`there is no property ${name}`), negated };
  }

  private escapedChar(): string {
    const { reader } = this;
    const hex = reader.match(/x\{([\da-fA-F]+)\}|x(?!\{)([\da-fA-F]{0,2})/y);
    const octal = hex ? null : reader.match(/o\{([0-7]+)\}|([0-7]{1,3})/y);
    if (hex ?? octal) {
      const code = Number.parseInt(`0${(hex ?? octal)!.slice(1).join('')}`, hex ? 16 : 8);
      return code > 0x10ffff ? reader.fail('there is no such character') : String.fromCodePoint(code);
    }
    const control = reader.match(/c([ -~])/y);
    if (control) return String.fromCharCode(control[1]!.toUpperCase().charCodeAt(0) ^ 0x40);
    const char = reader.char('it ends in a backslash');
    return /[a-zA-Z]/.test(char)
      ? (CONTROLS[char] ?? reader.fail(`\\${char} is unknown or malformed`))
      : char;
  }

  private group(): PatternNode | null {
    const { reader } = this;
    const named = reader.match(/\?P=(\w+)\)/y);
    if (named) return this.reference(named[1]!);
    const outer = [this.ignoreCase, this.isSpaced] as const;
    const body = (): PatternNode => {
      const inner = this.choice();
      if (!reader.take(')')) reader.fail('a ( is not closed');
      [this.ignoreCase, this.isSpaced] = outer;
      return inner;
    };

    const flags = reader.match(/\?([imsx]*)(?:-([imsx]*))?([:)])/y);
    if (flags) {
      const [, on = '', off = '', end] = flags;
      this.ignoreCase = (this.ignoreCase || on.includes('i')) && !off.includes('i');
      this.isSpaced = (this.isSpaced || on.includes('x')) && !off.includes('x');
      return end === ':' ? body() : null;
    }
    const look = reader.match(/\?(<?)([=!])/y);
    if (look) return { kind: 'look', body: body(), behind: look[1] === '<', negated: look[2] === '!' };
    if (reader.take('?>')) return { kind: 'atomic', body: body() };
    const name = reader.match(/\?P?<(\w+)>|\?'(\w+)'/y);
    const other = name ? null : reader.match(/[?*].?/y);
    if (other) reader.fail(`a group that begins (${other[0]} is not supported`);
    const number = ++this.groups;
    if (name) this.groupNames.set(name[1] ?? name[2]!, number);
    return { kind: 'group', body: body(), number };
  }

  private repeated(body: PatternNode): PatternNode {
    this.skipIgnored();
    const counts = this.isQuoting ? null : this.counts();
    if (!counts) return body;
    const lazy = this.reader.take('?');
    const repeat: PatternNode = { kind: 'repeat', body, ...counts, lazy };
    return !lazy && this.reader.take('+') ? { kind: 'atomic', body: repeat } : repeat;
  }

  private counts(): { min: number; max: number } | null {
    const match = this.reader.match(/[*+?]|\{(\d+)(,?)(\d*)\}/y);
    if (!match) return null;
    const [sign, minText, comma, maxText] = match;
    if (!minText) return { min: sign === '+' ? 1 : 0, max: sign === '?' ? 1 : Infinity };
    const min = Number(minText);
    const max = comma ? Number(maxText || Infinity) : min;
    if (min > max) this.reader.fail('a count runs backwards');
    if (Number(maxText || minText) > MAX_REPEATS) this.reader.fail(`a count is over ${MAX_REPEATS}`);
    return { min, max };
  }

  private set(): PatternNode {
    const { reader, ignoreCase } = this;
    if (reader.match(/([:.=])[^\]]*\1\]/y)) reader.fail('a class such as [:alpha:] belongs inside [ ]');
    const negated = reader.take('^');
    const complements: PatternNode[] = [];
    let members = '';
    do {
      const from = this.setMember();
      if (reader.match(/-(?!\])/y)) {
        const to = this.setMember();
        if (typeof from !== 'string' || typeof to !== 'string') return reader.fail('a class ends a range');
        members += reader.range(from, to);
      } else if (typeof from === 'string') members += escapeChar(from);
      else if (from.negated) complements.push({ kind: 'set', ...from, ignoreCase });
      else members += from.members;
    } while (!reader.take(']'));

    if (complements.length === 0) return { kind: 'set', members, negated, ignoreCase };
    // JavaScript cannot put a negated class inside another, so test ahead and then take any character.
    const body = joined('choice', [{ kind: 'set', members, negated: false, ignoreCase }, ...complements]);
    return joined('sequence', [
      { kind: 'look', body, behind: false, negated },
      { kind: 'set', members: '', negated: true, ignoreCase },
    ]);
  }

  private setMember(): string | Members {
    const { reader } = this;
    const named = reader.match(/\[:(\^?)(\w*):\]/y);
    if (named) {
      const members = CLASSES.get(named[2]!) ?? reader.fail(`there is no class [:${named[2]}:]`);
      return { members, negated: named[1] === '^' };
    }
    return reader.take('\\') ? (this.escapedSet() ?? this.escapedChar()) : reader.char(UNCLOSED_SET);
  }
}

function isValid(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}

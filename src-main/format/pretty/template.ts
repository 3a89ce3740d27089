import type { CommitId } from '../../history/commit-table';
import { parseColor, RESET } from '../text/color';
import { recode } from '../text/recode';
import { byteAsText } from './lines';
import { appendPadded, type Padding } from './pad';
import { type Field, readPlaceholder, type Sources } from './placeholders';
import { type Wrapping, wrapText } from './wrap';

/** Takes the text so far to the text with one more piece. Some pieces look back, or take back. */
type Step = (text: string, commit: CommitId) => string;

/** The steps from one `%w` to the next. */
interface WrappedSteps {
  readonly wrapping: Wrapping;
  readonly steps: Step[];
}

const MAX_COLUMNS = 16_384;
const NO_WRAPPING: Wrapping = { width: 0, firstIndent: 0, indent: 0 };
const ALIGNMENTS = { '<': 'left', '>': 'right', '><': 'center', '>>': 'steal' } as const;
const NOTHING: Step = (text) => text;

/** Reads a `format:` string once, into a function that prints a commit. */
export function compileTemplate(template: string, sources: Sources, marginWidth: () => number): Field {
  const passages = new TemplateReader(template, sources, marginWidth).read();
  const { encoding } = sources.pretty;
  return (commit) => {
    let text = '';
    for (const { wrapping, steps } of passages) {
      const start = text.length;
      for (const step of steps) text = step(text, commit);
      if (wrapping !== NO_WRAPPING) text = text.slice(0, start) + wrapText(text.slice(start), wrapping);
    }
    return recode(text, encoding);
  };
}

class TemplateReader {
  private readonly passages: WrappedSteps[] = [{ wrapping: NO_WRAPPING, steps: [] }];
  private rest: string;
  private padding: Padding | null = null;
  private isAutoColored = false;

  constructor(
    template: string,
    private readonly sources: Sources,
    private readonly marginWidth: () => number,
  ) {
    this.rest = template;
  }

  read(): WrappedSteps[] {
    while (this.rest !== '') {
      const plain = this.take(/^%%/) ? '%' : this.take(/^[^%]+/)?.[0];
      const step = plain === undefined ? this.item() : literal(plain);
      this.passages.at(-1)!.steps.push(step);
    }
    return this.passages;
  }

  private take(start: RegExp): RegExpExecArray | null {
    const match = start.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  /** What is no placeholder is printed as it stands, but a sign before it swallows the `%`. */
  private item(): Step {
    const sign = this.take(/^%([-+ ](?!w))?/)![1];
    const { padding } = this;
    const [step, isKnown] = padding ? this.padded(padding) : this.known(this.placeholder());
    if (sign !== undefined) return withSign(sign, step);
    return isKnown ? step : (text, commit) => `${step(text, commit)}%`;
  }

  private known(step: Step | null): [step: Step, isKnown: boolean] {
    return [step ?? NOTHING, step !== null];
  }

  /** Padding takes in the next placeholder, with any colours that lead straight up to it. */
  private padded(padding: Padding): [step: Step, isKnown: boolean] {
    const { length } = this.rest;
    const steps: Step[] = [];
    let isColor: boolean;
    do {
      isColor = this.rest.startsWith('C');
      steps.push(this.placeholder() ?? NOTHING);
    } while (isColor && this.take(/^%/));
    // A second padding in that place lends its style to the first one's width, and is then forgotten.
    const used = { ...this.padding!, width: padding.width, isColumn: padding.isColumn };
    this.padding = null;
    const step: Step = (text, commit) =>
      appendPadded(
        text,
        steps.reduce((field, inner) => inner(field, commit), ''),
        used,
        this.marginWidth(),
      );
    return [step, this.rest.length < length];
  }

  private placeholder(): Step | null {
    if (this.take(/^n/)) return literal('\n');
    const byte = this.take(/^x([\da-fA-F]{2})/);
    if (byte) return literal(byteAsText(byte[1]!));
    if (this.rest.startsWith('C')) return this.color();
    if (this.rest.startsWith('w')) return this.wrap();
    if (/^[<>]/.test(this.rest)) return this.pad();
    const found = readPlaceholder(this.rest, this.sources, this.isAutoColored);
    if (!found) return null;
    this.rest = this.rest.slice(found.length);
    const { field } = found;
    return (text, commit) => text + field(commit);
  }

  private color(): Step | null {
    const { isColored } = this.sources.pretty;
    if (this.take(/^C\(auto\)/)) {
      this.isAutoColored = isColored;
      return isColored ? (text) => text && text + RESET : NOTHING;
    }
    const match = this.take(/^C(?:(red|green|blue|reset)|\((?:auto,|(always),)?([^)]*)\))/);
    if (!match) return null;
    this.isAutoColored = false;
    return isColored || match[2] ? literal(parseColor(match[1] ?? match[3]!)) : NOTHING;
  }

  private wrap(): Step | null {
    const match = /^w\((?:\s*\+?(\d+))?(?:,(?:\s*\+?(\d+))?(?:,(?:\s*\+?(\d+))?)?)?\)/.exec(this.rest);
    const [width, firstIndent, indent] = [1, 2, 3].map((group) => Number(match?.[group] ?? 0)) as [
      number,
      number,
      number,
    ];
    if (!match || Math.max(width, firstIndent, indent) > MAX_COLUMNS) return null;
    this.rest = this.rest.slice(match[0].length);
    const current = this.passages.at(-1)!.wrapping;
    if (width !== current.width || firstIndent !== current.firstIndent || indent !== current.indent) {
      const wrapping = width + firstIndent + indent === 0 ? NO_WRAPPING : { width, firstIndent, indent };
      this.passages.push({ wrapping, steps: [] });
    }
    return NOTHING;
  }

  private pad(): Step | null {
    const match = /^(<|>[<>]?)(\|?)\(\s*([-+]?\d+)[^,)]*(?:\)|,([lm]?trunc)\)|(,))/.exec(this.rest);
    if (!match) return null;
    const [whole, sign, bar, digits, cut, badCut] = match;
    // A column below zero counts from the terminal's right edge.
    const width = Number(digits) + (bar && Number(digits) < 0 ? this.sources.pretty.terminalWidth : 0);
    if (Number(digits) === 0 || width < 0 || Math.abs(Number(digits)) > MAX_COLUMNS) return null;
    const align = ALIGNMENTS[sign as keyof typeof ALIGNMENTS];
    this.padding = { align, width, isColumn: bar !== '', cut: (cut ?? null) as Padding['cut'] };
    // With a bad second part, Git both pads and prints the request.
    if (badCut) return null;
    this.rest = this.rest.slice(whole.length);
    return NOTHING;
  }
}

function literal(piece: string): Step {
  return (text) => text + piece;
}

/** `%+x` and `% x` lead a piece that is not empty with a newline or a space; `%-x` takes newlines from before one that is. */
function withSign(sign: string, step: Step): Step {
  return (before, commit) => {
    const after = step(before, commit);
    if (sign !== '-') {
      if (after.length === before.length) return after;
      return after.slice(0, before.length) + (sign === '+' ? '\n' : ' ') + after.slice(before.length);
    }
    let end = after.length;
    while (after.length === before.length && after[end - 1] === '\n') end--;
    return after.slice(0, end);
  };
}

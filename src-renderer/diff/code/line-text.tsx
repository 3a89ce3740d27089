import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { WordRanges } from '../../../src-shared/contract/changes';
import { formatCount } from '../../ui/format';
import { HIDDEN_CHARACTER, escapeCharacter } from '../../ui/visible-text';
import { STYLES, type Tokens } from '../syntax/protocol';
import type { Span } from './line-layout';

/** All that is needed to draw one line. */
export interface DecoratedLine {
  readonly text: string;
  /** One for each row of text, so several where it wraps. */
  readonly pieces: readonly Span[];
  readonly tokens: Tokens | undefined;
  readonly marks: WordRanges | undefined;
  readonly matches: WordRanges;
  /** Where the match that find is on begins; -1 if it is on another line. */
  readonly currentMatch: number;
  readonly lacksNewline: boolean;
}

const EVERY_HIDDEN = new RegExp(HIDDEN_CHARACTER.source, 'gu');

/** The start of the range that holds an offset; -1 if none does. */
function rangeAt(ranges: WordRanges, offset: number): number {
  for (let at = 0; at < ranges.length && ranges[at]! <= offset; at += 2) {
    if (offset < ranges[at + 1]!) return ranges[at]!;
  }
  return -1;
}

function drawPiece(line: DecoratedLine, [from, to]: Span, Changed: 'ins' | 'del'): ReactNode[] {
  const { text, tokens = [], marks = [], matches, currentMatch } = line;
  const hidden = [...text.slice(from, to).matchAll(EVERY_HIDDEN)].flatMap(({ index }) => [
    from + index,
    from + index + 1,
  ]);
  const edges = [...tokens.filter((_, at) => at % 2 === 0), ...marks, ...matches, ...hidden];
  const cuts = [...new Set(edges.filter((edge) => edge > from && edge < to)).add(to)].sort((a, b) => a - b);
  let token = 0;
  return cuts.map((end, index) => {
    const start = cuts[index - 1] ?? from;
    while (tokens[token]! <= start) token += 2;
    const isHidden = rangeAt(hidden, start) >= 0;
    const content = isHidden ? escapeCharacter(text[start]!) : text.slice(start, end);
    const style = tokens[token + 1] ? `syntax-${STYLES[tokens[token + 1]!]}` : undefined;
    const className = isHidden ? 'code-hidden' : style;
    const match = rangeAt(matches, start);
    if (match >= 0) {
      return (
        <mark key={start} className={clsx(match === currentMatch && 'bg-accent text-accent-fg')}>
          {content}
        </mark>
      );
    }
    const Tag = rangeAt(marks, start) >= 0 ? Changed : className && 'span';
    return Tag ? (
      <Tag key={start} className={className}>
        {content}
      </Tag>
    ) : (
      content
    );
  });
}

function Remark({ children }: { children: string }): ReactNode {
  return <span className="text-muted px-2 font-sans text-xs italic select-none">{children}</span>;
}

export function LineText({ line, isOld }: { line: DecoratedLine; isOld: boolean }): ReactNode {
  const { text, pieces, lacksNewline } = line;
  const [cutBefore, cutAfter] = [pieces[0]![0], text.length - pieces.at(-1)![1]];
  return pieces.map((piece, index) => (
    <div key={index} className="code-text">
      {index === 0 && cutBefore > 0 && <Remark>{`${formatCount(cutBefore)} characters …`}</Remark>}
      {drawPiece(line, piece, isOld ? 'del' : 'ins')}
      {index === pieces.length - 1 && cutAfter > 0 && (
        <Remark>{`… ${formatCount(cutAfter)} more characters`}</Remark>
      )}
      {index === pieces.length - 1 && lacksNewline && <Remark>no newline at the end</Remark>}
    </div>
  ));
}

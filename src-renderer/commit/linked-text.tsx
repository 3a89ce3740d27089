import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import { isWebLink } from '../../src-shared/web-link';
import { openLink } from '../bridge';
import { useCall } from '../state/calls';
import { reveal } from '../state/view';
import { LinkButton } from '../ui/button';
import { formatCount } from '../ui/format';
import { toastError } from '../ui/toast';
import { visibleLines } from '../ui/visible-text';
import { findIssueLinks, type TextLink } from './issue-links';
import { useTracker } from './tracker-dialog';

/** A message of a megabyte is laid out a part at a time, on request. */
const FIRST_SHOWN = 8000;
const SHOWN_AT_ONCE = 100_000;
const FULL_LINE = 55;
const LINKABLE = /(\bhttps?:\/\/[^\s<>"]*[^\s<>".,;:!?')\]]|\b[0-9a-f]{7,64}\b)/;

function Link({ text, title, onClick }: { text: string; title?: string; onClick: () => void }): ReactNode {
  // Unlike a button, an anchor wraps with the text around it.
  return (
    <a
      role="link"
      tabIndex={0}
      title={title}
      className="text-accent cursor-pointer underline decoration-1 underline-offset-2"
      onClick={onClick}
      onKeyDown={(event) => event.key === 'Enter' && onClick()}
    >
      {text}
    </a>
  );
}

type Links = Readonly<Record<string, string>>;

function withIssueLinks(text: string, found: readonly TextLink[]): ReactNode[] {
  const pieces = found.flatMap(({ start, end, url }, at) => [
    text.slice(found[at - 1]?.end ?? 0, start),
    <Link
      key={start}
      text={text.slice(start, end)}
      title={url}
      onClick={() => void openLink(url).catch(toastError)}
    />,
  ]);
  return [...pieces, text.slice(found.at(-1)?.end ?? 0)];
}

function withLinks(text: string, links: Links, issuesIn: (text: string) => TextLink[]): ReactNode[] {
  return text.split(LINKABLE).map((piece, index) => {
    if (index % 2 === 0) return withIssueLinks(piece, issuesIn(piece));
    const oid = links[piece];
    if (oid) return <Link key={index} text={piece} onClick={() => reveal(oid)} />;
    return isWebLink(piece) ? (
      <Link key={index} text={piece} onClick={() => void openLink(piece).catch(toastError)} />
    ) : (
      piece
    );
  });
}

/** Whether a paragraph's lines end only because they were full. In a narrow pane it is better filled afresh. */
function isProse(paragraph: string): boolean {
  const lines = paragraph.split('\n');
  const isFull = (line: string, index: number): boolean =>
    index === lines.length - 1 || line.length + lines[index + 1]!.search(/ |$/) >= FULL_LINE;
  return lines.every((line, index) => isFull(line, index) && !/^(\s|[-*+>|] |\d+[.)] )|\S {3}/.test(line));
}

/** Text from a repository. Its only links are web addresses as they are written, the hashes in `links`, and issues. */
export function LinkedText({ text, links }: { text: string; links: Links }): ReactNode {
  const [shown, setShown] = useState(FIRST_SHOWN);
  const [site] = useCall('repository.webSites', {}).data ?? [];
  const tracker = useTracker();
  const paragraphs = visibleLines(text.slice(0, shown)).split('\n\n');
  return (
    <>
      {paragraphs.map((paragraph, index) => (
        <span
          key={index}
          dir="auto"
          className={clsx(
            'whitespace-pre-wrap',
            index > 0 && 'mt-2 block',
            isProse(paragraph) && '@max-md:whitespace-normal',
          )}
        >
          {withLinks(paragraph, links, (piece) => findIssueLinks(piece, site, tracker))}
        </span>
      ))}
      {text.length > shown && (
        <LinkButton className="block" onClick={() => setShown(shown + SHOWN_AT_ONCE)}>
          Show more ({formatCount(text.length - shown)} characters)
        </LinkButton>
      )}
    </>
  );
}

import { type ReactNode, useState } from 'react';
import { isWebLink } from '../../src-shared/web-link';
import { openLink } from '../bridge';
import { visibleLines } from '../files/visible-text';
import { reveal } from '../state/view';
import { LinkButton } from '../ui/button';
import { formatCount } from '../ui/format';
import { toastError } from '../ui/toast';

/** A message of a megabyte is laid out a part at a time, on request. */
const FIRST_SHOWN = 8000;
const SHOWN_AT_ONCE = 100_000;
const LINKABLE = /(\bhttps?:\/\/[^\s<>"]*[^\s<>".,;:!?')\]]|\b[0-9a-f]{7,64}\b)/;

function Link({ text, onClick }: { text: string; onClick: () => void }): ReactNode {
  // Unlike a button, an anchor wraps with the text around it.
  return (
    <a
      role="link"
      tabIndex={0}
      className="text-accent cursor-pointer underline decoration-1 underline-offset-2"
      onClick={onClick}
      onKeyDown={(event) => event.key === 'Enter' && onClick()}
    >
      {text}
    </a>
  );
}

/** Text from a repository. Its only links are web addresses as they are written, and the hashes in `links`. */
export function LinkedText({
  text,
  links,
}: {
  text: string;
  links: Readonly<Record<string, string>>;
}): ReactNode {
  const [shown, setShown] = useState(FIRST_SHOWN);
  const pieces = visibleLines(text.slice(0, shown)).split(LINKABLE);
  return (
    <>
      {pieces.map((piece, index) => {
        if (index % 2 === 0) return piece;
        const oid = links[piece];
        if (oid) return <Link key={index} text={piece} onClick={() => reveal(oid)} />;
        return isWebLink(piece) ? (
          <Link key={index} text={piece} onClick={() => void openLink(piece).catch(toastError)} />
        ) : (
          piece
        );
      })}
      {text.length > shown && (
        <LinkButton className="block" onClick={() => setShown(shown + SHOWN_AT_ONCE)}>
          Show more ({formatCount(text.length - shown)} characters)
        </LinkButton>
      )}
    </>
  );
}

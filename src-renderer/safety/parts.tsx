import clsx from 'clsx';
import { CircleAlert, Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Chain, CommitSummary } from '../../src-shared/safety/model';
import { Slot } from '../shell/slot';
import { useView } from '../state/view';
import { IconButton, LinkButton } from '../ui/button';
import { formatCount, shortId } from '../ui/format';
import { showContextMenu } from '../ui/menu';
import { copyText } from '../ui/toast';

export function Section({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="flex flex-col gap-2 border-b p-3 last:border-b-0">
      <div className="flex items-baseline justify-between gap-2">
        <h3 className="heading">{title}</h3>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function GitCommand({ text, maxLines = Infinity }: { text: string; maxLines?: number }): ReactNode {
  const lines = text.split('\n');
  return (
    <div className="bg-hover flex items-start gap-1 rounded-md pl-2">
      <code className="min-w-0 flex-1 py-1 font-mono text-xs break-words whitespace-pre-wrap select-text">
        {lines.length > maxLines ? `${lines.slice(0, maxLines).join('\n')}\n…` : text}
      </code>
      <IconButton small icon={Copy} label="Copy the command" onClick={() => copyText(text, 'the command')} />
    </div>
  );
}

/** What could not be read, or is missing. */
export function Problems({ title, problems }: { title: string; problems: readonly string[] }): ReactNode {
  if (problems.length === 0) return null;
  return (
    <div role="alert" className="bg-danger-soft flex gap-2 rounded-md p-2 text-sm">
      <CircleAlert aria-hidden className="text-danger mt-0.5" />
      <div className="min-w-0 break-words select-text">
        <p className="text-danger font-medium">{title}</p>
        {problems.map((problem) => (
          <p key={problem} className="whitespace-pre-line">
            {problem}
          </p>
        ))}
      </div>
    </div>
  );
}

interface ChainListProps {
  readonly chain: Pick<Chain, 'commits' | 'count'>;
  /** Without it the commits are only listed. */
  readonly onPick?: (oid: string) => void;
  readonly label?: string;
  /** Their changes are safe, so they are not drawn in amber. */
  readonly isSafe?: boolean;
}

const LISTED_AT_FIRST = 4;

export function ChainList({
  chain,
  onPick,
  label = 'Commits on no branch',
  isSafe,
}: ChainListProps): ReactNode {
  const [isWhole, setWhole] = useState(chain.count <= LISTED_AT_FIRST + 1);
  const listed = isWhole ? chain.commits : chain.commits.slice(0, LISTED_AT_FIRST);
  const more = `and ${formatCount(chain.count - listed.length)} more`;
  return (
    <ul aria-label={label} className="-mx-1 text-sm">
      {listed.map((commit) => (
        <li key={commit.oid}>
          <ChainRow commit={commit} onPick={onPick} isSafe={isSafe} />
        </li>
      ))}
      {listed.length < chain.count && (
        <li className="text-muted pl-5">
          {isWhole ? more : <LinkButton onClick={() => setWhole(true)}>{more}</LinkButton>}
        </li>
      )}
    </ul>
  );
}

function ChainRow({
  commit,
  onPick,
  isSafe,
}: Pick<ChainListProps, 'onPick' | 'isSafe'> & { commit: CommitSummary }): ReactNode {
  const isSelected = useView(({ selected }) => selected === commit.oid);
  const layout = 'flex h-6 w-full items-center gap-2 rounded px-1 text-left';
  const content = (
    <>
      <span className={clsx('size-2 shrink-0 rounded-full', isSafe ? 'bg-strong' : 'bg-risk-line')} />
      <span className="flex-1 truncate" title={commit.subject}>
        {commit.subject || '(no message)'}
      </span>
      <span className="text-muted font-mono text-xs">{shortId(commit.oid)}</span>
    </>
  );
  if (!onPick) return <div className={layout}>{content}</div>;
  return (
    <button
      type="button"
      aria-current={isSelected}
      className={clsx(layout, isSelected ? 'bg-selected' : 'hover:bg-hover')}
      onClick={() => onPick(commit.oid)}
      onContextMenu={(event) => showContextMenu(event, <Slot name="CommitMenu" commit={commit} />)}
    >
      {content}
    </button>
  );
}

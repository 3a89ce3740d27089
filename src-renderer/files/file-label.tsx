import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { ChangedFile, FileCounts, FileStatus, LineCounts } from '../../src-shared/contract/changes';
import { formatCount } from '../ui/format';
import { splitPath, visible } from '../ui/visible-text';

const STATUSES: Readonly<Record<FileStatus, readonly [letter: string, word: string, colours: string]>> = {
  added: ['A', 'Added', 'bg-added-soft text-added'],
  deleted: ['D', 'Deleted', 'bg-removed-soft text-removed'],
  modified: ['M', 'Modified', 'bg-hover text-muted'],
  'type-changed': ['T', 'Changed type', 'bg-hover text-muted'],
  renamed: ['R', 'Renamed', 'bg-accent-soft text-accent'],
  copied: ['C', 'Copied', 'bg-accent-soft text-accent'],
};

export function StatusMark({ status }: { status: FileStatus }): ReactNode {
  const [letter, word, colours] = STATUSES[status];
  return (
    <span
      role="img"
      aria-label={word}
      title={word}
      className={clsx('size-4 shrink-0 rounded text-center font-mono text-xs font-bold', colours)}
    >
      {letter}
    </span>
  );
}

/** Where a renamed or copied file came from; otherwise null. */
export function formerPath({ before, path }: ChangedFile): string | null {
  return before.find((version) => version && version.path !== path)?.path ?? null;
}

/** The name first, since that is what must not be cut off. */
export function PathLabel({
  path,
  from,
  nameOnly,
}: {
  path: string;
  from?: string | null;
  nameOnly?: boolean;
}): ReactNode {
  const { folder, name } = splitPath(path);
  const isSameFolder = from && splitPath(from).folder === folder;
  const remark = [!nameOnly && folder, from && `← ${isSameFolder ? splitPath(from).name : from}`].filter(
    Boolean,
  );
  return (
    <span className="text-muted min-w-0 flex-1 truncate" title={visible(from ? `${from} → ${path}` : path)}>
      <bdi className="text-fg">{visible(name)}</bdi>{' '}
      <bdi className="pl-1 text-sm">{visible(remark.join(' '))}</bdi>
    </span>
  );
}

export function PlusMinus({ added, deleted }: LineCounts): ReactNode {
  return (
    <span className="shrink-0 text-sm whitespace-nowrap tabular-nums">
      {added > 0 && <span className="text-added">+{formatCount(added)}</span>}{' '}
      {deleted > 0 && <span className="text-removed">−{formatCount(deleted)}</span>}
    </span>
  );
}

const UNCOUNTED = { binary: 'binary', large: 'large', unavailable: 'not here' } as const;

export function CountsLabel({ counts }: { counts: FileCounts | undefined }): ReactNode {
  if (typeof counts === 'string')
    return <span className="text-muted shrink-0 text-xs">{UNCOUNTED[counts]}</span>;
  return counts && <PlusMinus {...counts} />;
}

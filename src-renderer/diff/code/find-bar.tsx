import { ChevronDown, ChevronUp, X } from 'lucide-react';
import type { KeyboardEvent, ReactNode, Ref } from 'react';
import { IconButton } from '../../ui/button';
import { formatCount } from '../../ui/format';
import { Input } from '../../ui/input';
import { MAX_MATCHES } from './find';

interface FindBarProps {
  readonly ref: Ref<HTMLInputElement>;
  readonly text: string;
  readonly current: number;
  /** Null while there is no answer. */
  readonly total: number | null;
  readonly onText: (text: string) => void;
  readonly onStep: (step: 1 | -1) => void;
  readonly onClose: () => void;
}

export function FindBar({ ref, text, current, total, onText, onStep, onClose }: FindBarProps): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') onClose();
    else if (event.key === 'Enter' && event.target instanceof HTMLInputElement)
      onStep(event.shiftKey ? -1 : 1);
    else return;
    event.preventDefault();
  };
  const position = `${formatCount(current + 1)} of ${formatCount(total ?? 0)}${total === MAX_MATCHES ? '+' : ''}`;
  return (
    <div className="bg-panel flex h-8 shrink-0 items-center gap-1 border-b px-2" onKeyDown={onKeyDown}>
      <Input
        ref={ref}
        autoFocus
        aria-label="Find in this file"
        placeholder="Find in this file"
        className="h-6! w-64"
        value={text}
        onChange={(event) => onText(event.target.value)}
      />
      <IconButton
        small
        icon={ChevronUp}
        label="Previous match"
        disabled={!total}
        onClick={() => onStep(-1)}
      />
      <IconButton small icon={ChevronDown} label="Next match" disabled={!total} onClick={() => onStep(1)} />
      <span role="status" className="text-muted flex-1 text-sm whitespace-nowrap tabular-nums">
        {total === null ? '' : total === 0 ? 'No matches' : position}
      </span>
      <IconButton small icon={X} label="Close find" onClick={onClose} />
    </div>
  );
}

import {
  Box,
  CloudOff,
  Database,
  File,
  FileDigit,
  FileText,
  Image,
  Link2,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Content, FileDiff } from '../../src-shared/contract/changes';
import { visible } from '../ui/visible-text';
import { describeContent } from './describe';

const ICONS: Readonly<Record<Content['kind'], LucideIcon>> = {
  text: FileText,
  large: File,
  binary: FileDigit,
  image: Image,
  link: Link2,
  submodule: Box,
  lfs: Database,
  unavailable: CloudOff,
};

function Card({ heading, content }: { heading: string | null; content: Content }): ReactNode {
  const { title, detail, value } = describeContent(content);
  const Icon = ICONS[content.kind];
  return (
    <div
      role="group"
      aria-label={heading ?? 'File'}
      className="bg-panel max-w-sm min-w-0 flex-1 rounded-lg border p-3 select-text"
    >
      {heading && <p className="heading mb-1">{heading}</p>}
      <p className="flex items-center gap-1.5 font-medium">
        <Icon aria-hidden className="text-muted" />
        {title}
      </p>
      <p className="text-muted break-words">{detail}</p>
      {value !== undefined && <p className="font-mono text-sm break-all">{visible(value)}</p>}
    </div>
  );
}

interface ContentCardsProps {
  readonly contents: FileDiff['contents'];
  readonly isDiff: boolean;
  readonly actions: ReactNode;
}

/** Says in words what each side is, where lines cannot. */
export function ContentCards({ contents: { before, after }, isDiff, actions }: ContentCardsProps): ReactNode {
  return (
    <div tabIndex={0} className="flex min-h-0 flex-1 flex-col overflow-y-auto p-4">
      <div className="mt-auto flex justify-center gap-3">
        {before && <Card heading={after ? 'Before' : 'Deleted'} content={before} />}
        {after && <Card heading={before ? 'After' : isDiff ? 'Added' : null} content={after} />}
      </div>
      <div className="mt-3 mb-auto flex justify-center gap-2">{actions}</div>
    </div>
  );
}

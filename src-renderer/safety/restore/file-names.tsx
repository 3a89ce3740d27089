import type { ReactNode } from 'react';
import { formatCount } from '../../ui/format';
import { visible } from '../../ui/visible-text';

const MAX_SHOWN = 6;

export function FileNames({
  label,
  paths,
  count,
}: {
  label: string;
  paths: readonly string[];
  count: number;
}): ReactNode {
  if (count === 0) return null;
  return (
    <ul aria-label={label} className="text-sm select-text">
      {paths.slice(0, MAX_SHOWN).map((path) => (
        <li key={path} className="truncate font-mono text-xs leading-5" title={path}>
          {visible(path)}
        </li>
      ))}
      {count > MAX_SHOWN && <li className="text-muted">and {formatCount(count - MAX_SHOWN)} more</li>}
    </ul>
  );
}

import { EyeOff, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Explanation } from '../../src-shared/contract/log';
import { widenedLine } from '../../src-shared/filter/widen';
import { useParsedFilter } from '../filter/parsed-filter';
import { useCall } from '../state/calls';
import { reveal, setFilter } from '../state/view';
import { Button, IconButton } from '../ui/button';
import { shortId } from '../ui/format';
import { Bar } from './bar';
import { useRows } from './rows';
import { filteredView } from './source';

const dismiss = (): void => useRows.setState({ hidden: null });

/** Says which part of the filter hides a commit that was asked for, and offers to change it. */
export function HiddenBar({ oid }: { oid: string }): ReactNode {
  const reading = useParsedFilter();
  const { data, error } = useCall('log.explain', { ...filteredView(reading), oid });
  useEffect(() => void (data === null && dismiss()), [data]);
  const apply = (fix: NonNullable<Explanation['fix']>): void => {
    setFilter(widenedLine(reading, fix.query));
    reveal(oid);
  };
  const fix = data?.fix;
  return (
    <Bar
      label="Why is this commit not here?"
      icon={EyeOff}
      actions={
        <>
          {fix && (
            <Button small variant="primary" onClick={() => apply(fix)}>
              {fix.label}
            </Button>
          )}
          <IconButton small icon={X} label="Dismiss" onClick={dismiss} />
        </>
      }
    >
      <code className="text-sm">{shortId(oid)}</code> is not shown.{' '}
      {error?.message ?? data?.reason ?? 'Finding out why…'}
    </Bar>
  );
}

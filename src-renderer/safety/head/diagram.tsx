import clsx from 'clsx';
import { GitBranch, Tag } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Detachment, NearestRef } from '../../../src-shared/safety/model';
import { Badge } from '../../ui/badge';
import { formatCount, shortId } from '../../ui/format';
import type { RefAction } from '../keep/keep-form';

type Pointer = { readonly kind: 'head' } | Pick<NearestRef, 'kind' | 'name'>;

/** Each inner list points along itself, and then at the commit. */
type Paths = readonly (readonly Pointer[])[];

const HEAD: Pointer = { kind: 'head' };

function spell(paths: Paths, oid: string): string {
  const name = (pointer: Pointer): string => (pointer.kind === 'head' ? 'HEAD' : pointer.name);
  return paths.map((path) => [...path.map(name), shortId(oid)].join(' → ')).join(', ');
}

/** HEAD → branch → commit, for a HEAD that is on a branch, or detached with nothing new. */
export function PlaceDiagram({ oid, branch }: { oid: string; branch: string | null }): ReactNode {
  const paths: Paths = [branch === null ? [HEAD] : [HEAD, { kind: 'branch', name: branch }]];
  return (
    <Frame label={spell(paths, oid)}>
      <CommitRow paths={paths} oid={oid} />
    </Frame>
  );
}

/** What points at a detached HEAD's commits now, and what will after an action. */
export function KeepDiagram({
  detachment,
  action,
}: {
  detachment: Detachment;
  action: RefAction;
}): ReactNode {
  const { atRisk, base, landmark } = detachment;
  const created: Pointer = { kind: action.kind === 'tag' ? 'tag' : 'branch', name: action.name };
  const after: Paths = action.kind === 'attach' ? [[HEAD, created]] : [[HEAD], [created]];
  const note = atRisk && atRisk.count > 1 ? `+${formatCount(atRisk.count - 1)}` : '';
  const below = base && (
    <CommitRow paths={landmark ? [[landmark]] : []} oid={base.oid} isIndirect={!landmark?.isExact} isBelow />
  );
  return (
    <>
      <Frame title="Now" label={`Now: ${spell([[HEAD]], action.oid)}`}>
        <CommitRow paths={[[HEAD]]} oid={action.oid} note={note} isAtRisk hasBelow={base !== null} />
        {below}
      </Frame>
      <Frame title="After" label={`After: ${spell(after, action.oid)}`}>
        <CommitRow paths={after} oid={action.oid} note={note} hasBelow={base !== null} />
        {below}
      </Frame>
    </>
  );
}

function Frame({
  title,
  label,
  children,
}: {
  title?: string;
  label: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div role="img" aria-label={label} className="bg-surface flex rounded-md border px-2 py-1">
      {title && <span className="text-muted w-9 shrink-0 text-xs leading-6">{title}</span>}
      <div className="grid min-w-0 flex-1 grid-cols-[minmax(0,1fr)_auto_auto]">{children}</div>
    </div>
  );
}

interface CommitRowProps {
  readonly paths: Paths;
  readonly oid: string;
  readonly note?: string;
  readonly isAtRisk?: boolean;
  /** The ref reaches the commit through others. */
  readonly isIndirect?: boolean;
  readonly hasBelow?: boolean;
  readonly isBelow?: boolean;
}

function CommitRow({ paths, oid, note, isAtRisk, isIndirect, hasBelow, isBelow }: CommitRowProps): ReactNode {
  return (
    <>
      <div>
        {paths.map((path, row) => (
          <div key={row} className="flex h-6 items-center">
            {path.map((pointer, step) => (
              <Fragment key={step}>
                <Label pointer={pointer} />
                {row === 0 ? <Arrow isLast={step === path.length - 1} isDashed={isIndirect} /> : <Bend />}
              </Fragment>
            ))}
          </div>
        ))}
      </div>
      <div className="relative flex w-3 justify-center">
        {hasBelow && <span className="bg-strong absolute top-3 bottom-0 w-0.5" />}
        {isBelow && <span className="bg-strong absolute top-0 h-3 w-0.5" />}
        <span
          className={clsx('relative mt-[7px] size-2.5 rounded-full', isAtRisk ? 'bg-risk-line' : 'bg-accent')}
        />
      </div>
      <span className={clsx('pl-1 font-mono text-xs leading-6', isAtRisk ? 'text-risk' : 'text-muted')}>
        {shortId(oid)} {note}
      </span>
    </>
  );
}

function Label({ pointer }: { pointer: Pointer }): ReactNode {
  if (pointer.kind === 'head')
    return (
      <Badge tone="solid" className="shrink-0">
        HEAD
      </Badge>
    );
  return (
    <Badge tone="outline" icon={pointer.kind === 'tag' ? Tag : GitBranch} title={pointer.name}>
      {pointer.name}
    </Badge>
  );
}

function Arrow({ isLast, isDashed }: { isLast: boolean; isDashed?: boolean }): ReactNode {
  return (
    <span className={clsx('flex min-w-3.5 items-center', isLast && 'flex-1')}>
      <span className={clsx('border-muted flex-1 border-t', isDashed && 'border-dashed')} />
      <span className="border-l-muted border-y-[3.5px] border-l-[5px] border-y-transparent" />
    </span>
  );
}

/** Joins the arrow of the row above, which ends at the same commit. */
function Bend(): ReactNode {
  return <span className="border-muted -mt-6 mr-3 h-6 min-w-2 flex-1 rounded-br-md border-r border-b" />;
}

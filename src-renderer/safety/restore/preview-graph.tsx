import clsx from 'clsx';
import { GitBranch } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Chain, CommitSummary, Preview } from '../../../src-shared/safety/model';
import { Badge } from '../../ui/badge';
import { formatCount, shortId } from '../../ui/format';

const MAX_SHOWN = 3;
const LANE = 14;
const HEIGHT = 24;

interface Row {
  readonly text: string;
  readonly oid: string;
  readonly lane: 0 | 1;
  readonly names: readonly string[];
  readonly tone: 'kept' | 'new' | 'gap';
}

function rowsOf(chain: Chain | null, lane: Row['lane'], tone: Row['tone']): Row[] {
  const shown = chain?.commits.slice(0, chain.count > MAX_SHOWN + 1 ? MAX_SHOWN : undefined) ?? [];
  const more = (chain?.count ?? 0) - shown.length;
  return [
    ...shown.map((commit) => rowOf(commit, lane, tone)),
    ...(more > 0
      ? [{ text: `${formatCount(more)} more`, oid: '', lane, names: [], tone: 'gap' as const }]
      : []),
  ];
}

function rowOf({ subject, oid }: CommitSummary, lane: Row['lane'], tone: Row['tone']): Row {
  return { text: subject || '(no message)', oid, lane, names: [], tone };
}

function named(rows: readonly Row[], name: string | null): Row[] {
  return rows.map((row, at) => (at === 0 && name !== null ? { ...row, names: [name, ...row.names] } : row));
}

/** A branch's commits now, and after an action. */
export function PreviewGraph({ graph }: { graph: NonNullable<Preview['graph']> }): ReactNode {
  const { branch, base, before, after, keptAs } = graph;
  const name = branch ?? 'HEAD';
  const below = base ? [rowOf(base, 0, 'kept')] : [];
  const side = keptAs === null ? [] : named(rowsOf(before, 1, 'kept'), keptAs);
  return (
    <>
      <Frame title="Now" rows={named([...rowsOf(before, 0, 'kept'), ...below], name)} />
      <Frame title="After" rows={[...side, ...named([...rowsOf(after, 0, 'new'), ...below], name)]} />
    </>
  );
}

function Frame({ title, rows }: { title: string; rows: readonly Row[] }): ReactNode {
  const label = rows.map(({ names, text }) => [...names, text].join(' → ')).join(', ');
  const x = ({ lane }: Row): number => 6 + lane * LANE;
  const y = (row: Row): number => (rows.indexOf(row) + 0.5) * HEIGHT;
  const last = rows.at(-1);
  const lines = [0, 1].flatMap((lane) => {
    const top = rows.find((row) => row.lane === lane);
    return top && last
      ? `M${x(top)} ${y(top)}V${Math.max(y(top), y(last) - 10)}Q${x(top)} ${y(last)} ${x(last)} ${y(last)}`
      : [];
  });
  return (
    <div
      role="img"
      aria-label={`${title}: ${label}`}
      className="bg-surface flex shrink-0 rounded-md border px-2 py-1"
    >
      <span className="text-muted w-9 shrink-0 text-xs leading-6">{title}</span>
      <svg width={2 * LANE + 2} height={rows.length * HEIGHT} className="shrink-0">
        <path d={lines.join('')} fill="none" strokeWidth={2} className="stroke-strong" />
        {rows.map((row, at) => (
          <circle
            key={at}
            cx={x(row)}
            cy={y(row)}
            r={row.tone === 'gap' ? 0 : 4.5}
            className={row.tone === 'new' ? 'fill-added' : 'fill-accent'}
          />
        ))}
      </svg>
      <div className="min-w-0 flex-1">
        {rows.map(({ text, oid, names, tone }, at) => (
          <div key={at} className="flex h-6 items-center gap-1.5 text-sm">
            {names.map((name) => (
              <Badge key={name} tone="outline" icon={GitBranch} className="max-w-[45%] shrink-0">
                {name}
              </Badge>
            ))}
            <span className={clsx('flex-1 truncate', tone === 'gap' && 'text-muted')}>{text}</span>
            <span className="text-muted font-mono text-xs">
              {oid ? shortId(oid) : tone === 'new' && 'new'}
            </span>
          </div>
        ))}
      </div>
    </div>
  );
}

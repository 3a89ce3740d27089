import clsx from 'clsx';
import { CircleAlert, FolderGit2, FolderOpen, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import type { Settings } from '../../src-shared/settings';
import { bridge } from '../bridge';
import { openRepository, shortPath, useApp } from '../state/app';
import { storeSettings, useSettings } from '../state/settings';
import { Button } from '../ui/button';
import { formatAge } from '../ui/format';
import { LoadingState } from '../ui/states';
import { chooseRepository } from './choose-repository';

export function Welcome(): ReactNode {
  const { host, opening, failure } = useApp();
  const recent = useSettings((settings) => settings.recent);
  if (opening) return <LoadingState label={`Opening ${shortPath(opening)}`} />;
  return (
    <main className="bg-panel flex h-full flex-col items-center justify-center p-8">
      <div className="flex max-h-full w-[520px] max-w-full flex-col gap-5">
        <div className="flex items-center gap-4">
          <Mark />
          <div>
            <h1 className="text-[26px] leading-8 font-semibold tracking-tight">Belay</h1>
            <p className="text-muted">All of a Git history at once, and no commit left behind.</p>
          </div>
        </div>
        <div className="flex items-center gap-3">
          <Button
            autoFocus
            variant="primary"
            icon={FolderOpen}
            className="h-8 px-3.5"
            onClick={chooseRepository}
          >
            Open repository…
          </Button>
          {host === 'electron' && <span className="text-muted">or drop a folder on this window</span>}
        </div>
        {failure && (
          <p role="alert" className="bg-danger-soft text-danger flex gap-2 rounded-lg px-3 py-2 select-text">
            <CircleAlert aria-hidden className="mt-[3px]" />
            <span className="min-w-0 break-words">{failure.message}</span>
          </p>
        )}
        {recent.length > 0 && <RecentList recent={recent} />}
      </div>
    </main>
  );
}

/** A branch that leaves its line and is brought back. */
function Mark(): ReactNode {
  return (
    <svg
      aria-hidden
      viewBox="0 0 56 56"
      className="bg-accent stroke-accent-fg fill-accent size-14 rounded-[14px]"
      strokeWidth={3}
    >
      <path d="M21 12v32M21 13c0 9 15 5 15 15s-15 6-15 15" fill="none" />
      <circle cx={21} cy={13} r={4} />
      <circle cx={36} cy={28} r={4} />
      <circle cx={21} cy={43} r={4} />
    </svg>
  );
}

const folderName = (path: string): string => path.split(/[\\/]/).findLast(Boolean) ?? path;
const forget = (path: string): void => storeSettings(bridge.call('settings.forgetRecent', { path }));

function RecentList({ recent }: { recent: Settings['recent'] }): ReactNode {
  const [wanted, setActive] = useState(0);
  const active = Math.min(wanted, recent.length - 1);
  const onKeyDown = (event: KeyboardEvent): void => {
    const { path } = recent[active]!;
    if (event.key === 'Enter') void openRepository(path);
    else if (event.key === 'Delete' || event.key === 'Backspace') forget(path);
    else if (event.key === 'ArrowDown') setActive(active + 1);
    else if (event.key === 'ArrowUp') setActive(Math.max(0, active - 1));
    else return;
    event.preventDefault();
  };
  return (
    <section className="flex min-h-0 flex-col gap-2">
      <div className="flex items-baseline justify-between">
        <h2 className="heading">Recent</h2>
        <span className="text-muted text-sm">Double-click to open</span>
      </div>
      <div
        role="listbox"
        tabIndex={0}
        aria-label="Recent repositories"
        aria-activedescendant={`recent-${active}`}
        className="bg-surface overflow-y-auto rounded-lg border p-1"
        onKeyDown={onKeyDown}
      >
        {recent.map(({ path, openedAt }, index) => (
          <div
            key={path}
            id={`recent-${index}`}
            ref={(row) => void (index === active && row?.scrollIntoView({ block: 'nearest' }))}
            role="option"
            aria-selected={index === active}
            className={clsx(
              'group flex items-center gap-3 rounded-md px-3 py-1.5',
              index === active ? 'bg-selected' : 'hover:bg-hover',
            )}
            onClick={() => setActive(index)}
            onDoubleClick={() => void openRepository(path)}
          >
            <FolderGit2 aria-hidden className="text-muted size-4.5" />
            <div className="min-w-0 flex-1">
              <div className="truncate font-medium">{folderName(path)}</div>
              <div className="text-muted truncate text-sm">{shortPath(path)}</div>
            </div>
            <span className="text-muted text-sm">{formatAge(openedAt / 1000)}</span>
            <span
              title="Remove from this list (Delete)"
              className="text-muted hover:text-fg invisible p-1 group-hover:visible"
              onClick={() => forget(path)}
            >
              <X aria-hidden />
            </span>
          </div>
        ))}
      </div>
    </section>
  );
}

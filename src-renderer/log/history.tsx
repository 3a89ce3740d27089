import {
  ArrowLeftRight,
  ChevronsDownUp,
  CircleAlert,
  GitCommitHorizontal,
  SearchX,
  Settings2,
} from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Activity, SHOWS_ACTIVITY } from '../activity/activity';
import { bridge } from '../bridge';
import { FilterBar } from '../filter/filter-bar';
import { MatchSteps } from '../filter/find';
import { useFilterState, useParsedFilter } from '../filter/parsed-filter';
import { NOT_PUSHED } from '../refs/ref-menu';
import { Slot } from '../shell/slot';
import { useAppEvent } from '../state/calls';
import { useCommands } from '../state/commands';
import { setPreferences, useLayout, useSettings } from '../state/settings';
import { reveal, setFilter, useView } from '../state/view';
import { Button, IconButton } from '../ui/button';
import { showDialog } from '../ui/dialog';
import { formatCount, plural } from '../ui/format';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu';
import { describeProgress, EmptyState, ErrorState, LoadingState, ProgressBar } from '../ui/states';
import { copyText, toastError } from '../ui/toast';
import { Bar } from './bar';
import { BisectBar } from './bisect-bar';
import { ColumnItems } from './columns';
import { toggleFolding } from './folds';
import { GoToDialog } from './go-to-dialog';
import { HiddenBar } from './hidden-bar';
import { HistoryGrid } from './history-grid';
import { MARKS } from './history-row';
import { NoMatches } from './no-matches';
import { useRows } from './rows';
import { stepTo } from './steps';
import { FULL_MESSAGES, useRowLoader } from './use-row-loader';

const PROGRESS_AFTER_MS = 250;

export function goToHead(): void {
  bridge
    .call('log.head', { moment: useView.getState().moment })
    .then(({ oid }) => oid && reveal(oid), toastError);
}

export function History(): ReactNode {
  const loader = useRowLoader();
  const isFinding = useRows(({ summary }) => Boolean(summary?.matchMarks));
  const [showsActivity] = useLayout(SHOWS_ACTIVITY, true);
  useAppEvent('repository-changed', () => loader.refresh());
  useCommands([
    {
      id: 'go.revision',
      title: 'Go to revision…',
      group: 'Go',
      shortcut: 'Mod+G',
      run: () => showDialog((close) => <GoToDialog close={close} />),
    },
    { id: 'go.head', title: 'Go to HEAD', group: 'Go', shortcut: 'Mod+Shift+H', run: goToHead },
    {
      id: 'go.parent',
      title: 'Go to the parent',
      group: 'Go',
      shortcut: 'Alt+Down',
      run: () => stepTo('parent'),
    },
    { id: 'go.child', title: 'Go to the child', group: 'Go', shortcut: 'Alt+Up', run: () => stepTo('child') },
    {
      id: 'go.merge',
      title: 'Go to the merge that brought it',
      group: 'Go',
      shortcut: 'M',
      run: () => stepTo('merge'),
    },
    {
      id: 'filter.unpushed',
      title: 'Show what is not pushed anywhere',
      group: 'Filter',
      run: () => setFilter(NOT_PUSHED),
    },
    { id: 'commit.copyId', title: 'Copy commit id', group: 'Commit', run: copySelected },
  ]);
  return (
    <>
      <FilterBar>
        <div className="flex items-center gap-1">
          {isFinding && <MatchSteps />}
          <Count />
        </div>
        <FoldButton />
        <ViewMenu />
      </FilterBar>
      {showsActivity && <Activity />}
      <BisectBar />
      <Notices />
      <Slot name="HistoryBar" />
      <div className="relative flex min-h-0 flex-1 flex-col">
        <HistoryGrid loader={loader} />
        <StatusOverlay retry={() => loader.refresh()} />
      </div>
    </>
  );
}

function copySelected(): void {
  const { selected } = useView.getState();
  if (selected) copyText(selected, 'the commit id');
}

function Count(): ReactNode {
  const summary = useRows((rows) => (rows.failure ? null : rows.summary));
  const progress = useRows((rows) => (rows.isLoading ? rows.progress : null));
  const isLoading = useRows((rows) => rows.isLoading);
  const isPending = useFilterState((state) => state.isPending);
  const describe = (): string => {
    if (progress) return describeProgress(progress);
    if (!summary) return '';
    const { total, of, rowCount } = summary;
    if (total === null) return isLoading ? 'Counting…' : `at least ${plural(rowCount, 'commit')}`;
    return of === null ? plural(total, 'commit') : `${formatCount(total)} of ${plural(of, 'commit')}`;
  };
  return (
    <span
      role="status"
      aria-label="Count"
      aria-busy={isLoading || isPending}
      className="text-muted mr-1 text-sm whitespace-nowrap tabular-nums"
    >
      {describe()}
    </span>
  );
}

function FoldButton(): ReactNode {
  const isFolded = useView(({ openMerges }) => openMerges !== null);
  useCommands([
    {
      id: 'history.fold',
      title: 'Fold merges',
      group: 'View',
      shortcut: 'Mod+Shift+M',
      checked: isFolded,
      run: toggleFolding,
    },
  ]);
  return (
    <Button
      small
      variant="quiet"
      icon={ChevronsDownUp}
      aria-label="Fold merges"
      title="List what landed: each merge with its commits folded into it"
      aria-pressed={isFolded}
      onClick={toggleFolding}
    >
      <span className="@max-[900px]:hidden">Fold merges</span>
    </Button>
  );
}

function ViewMenu(): ReactNode {
  const [isExpanded, setExpanded] = useLayout(FULL_MESSAGES, false);
  const isAbsolute = useSettings(({ preferences }) => preferences.dates === 'absolute');
  const toggle = (): void => setExpanded(!isExpanded);
  const [showsActivity, showActivity] = useLayout(SHOWS_ACTIVITY, true);
  const toggleActivity = (): void => showActivity(!showsActivity);
  useCommands([
    { id: 'history.activity', title: 'Activity', group: 'View', checked: showsActivity, run: toggleActivity },
    {
      id: 'history.fullMessages',
      title: 'Full messages',
      group: 'View',
      shortcut: 'Mod+E',
      checked: isExpanded,
      run: toggle,
    },
  ]);
  return (
    <Menu align="end" trigger={<IconButton small icon={Settings2} label="View options" />}>
      <MenuItem checked={isExpanded} shortcut="Mod+E" onSelect={toggle}>
        Full messages
      </MenuItem>
      <MenuItem checked={showsActivity} onSelect={toggleActivity}>
        Activity
      </MenuItem>
      <MenuItem
        checked={isAbsolute}
        onSelect={() => setPreferences({ dates: isAbsolute ? 'relative' : 'absolute' })}
      >
        Absolute dates
      </MenuItem>
      <MenuSeparator />
      <MenuLabel>Columns</MenuLabel>
      <ColumnItems />
    </Menu>
  );
}

function Notices(): ReactNode {
  const summary = useRows((rows) => rows.summary);
  const hidden = useRows((rows) => rows.hidden);
  const range = useParsedFilter().parts.find(
    ({ kind, value }) => kind === 'revision' && value.includes('...'),
  );
  const [left, right] = range?.value.split('...').map((side) => side || 'HEAD') ?? ['the left', 'the right'];
  const { sides, notices = [] } = summary ?? {};
  const tally = (mark: keyof typeof MARKS, text: string): ReactNode => {
    const [Icon] = MARKS[mark];
    return (
      <span className="mr-4 inline-flex items-center gap-1.5 align-top">
        <Icon aria-hidden className="text-muted" /> {text}{' '}
      </span>
    );
  };
  return (
    <>
      {sides && (
        <Bar label="Comparison" icon={ArrowLeftRight}>
          <span className="mr-4">
            <b className="font-semibold">{right}</b> against <b className="font-semibold">{left}</b>:{' '}
          </span>
          {tally('right', `${formatCount(sides.right)} ahead`)}
          {tally('left', `${formatCount(sides.left)} behind`)}
          {sides.equivalent > 0 && tally('equivalent', `${formatCount(sides.equivalent)} already applied`)}
        </Bar>
      )}
      {notices.length > 0 && (
        <Bar isError label="What could not be read" icon={CircleAlert}>
          {notices.map((notice) => (
            <p key={notice}>{notice}</p>
          ))}
        </Bar>
      )}
      {hidden && <HiddenBar key={hidden} oid={hidden} />}
    </>
  );
}

/** What shows over the grid: progress, or the reason why it has no rows. */
function StatusOverlay({ retry }: { retry: () => void }): ReactNode {
  const { summary, isLoading, progress, failure } = useRows();
  const [isSlow, setSlow] = useState(false);
  // Not hidden by a style, since even unseen its animation would slow each key.
  useEffect(() => {
    if (!isLoading) return setSlow(false);
    const timer = setTimeout(() => setSlow(true), PROGRESS_AFTER_MS);
    return () => clearTimeout(timer);
  }, [isLoading]);
  const { line } = useParsedFilter();
  const state = (): ReactNode => {
    if (failure) return <ErrorState title="The history could not be listed" error={failure} retry={retry} />;
    if (!summary) return <LoadingState label="Reading the history" progress={progress} />;
    if (summary.rowCount > 0) return null;
    if (summary.total === null)
      return <EmptyState icon={CircleAlert} title="None of the commits that could be read match" />;
    if (line.trim() === '')
      return (
        <EmptyState icon={GitCommitHorizontal} title="No commits yet">
          The first one will show here as soon as it is made.
        </EmptyState>
      );
    if (line !== NOT_PUSHED) return <NoMatches />;
    return (
      <EmptyState
        icon={SearchX}
        title="Everything is pushed"
        actions={<Button onClick={() => setFilter('')}>Show all commits</Button>}
      />
    );
  };
  const shown = state();
  return (
    <>
      {shown && <div className="bg-surface absolute inset-0 top-12">{shown}</div>}
      {isSlow && summary && (
        <ProgressBar
          label="Reading the history"
          progress={progress}
          className="absolute inset-x-0 top-0 z-20"
        />
      )}
    </>
  );
}

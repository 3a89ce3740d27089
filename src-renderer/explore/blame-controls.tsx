import { Crosshair, History, Maximize2, Search, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Blame, BlameOrigin } from '../../src-shared/contract/changes';
import type { Progress } from '../../src-shared/progress';
import { ControlBar } from '../commit/revision-field';
import { EditorItem } from '../files/launch';
import { Button, IconButton } from '../ui/button';
import { plural } from '../ui/format';
import { Checkbox } from '../ui/input';
import { MenuItem } from '../ui/menu';
import { describeProgress } from '../ui/states';
import { visible } from '../ui/visible-text';
import { AgeLegend } from './blame-margin';
import { Byline } from './results';
import type { BlameActions } from './use-blame-actions';

interface BlameToolbarProps {
  readonly blame: Blame | undefined;
  readonly isFetching: boolean;
  readonly progress: Progress | null;
  readonly actions: BlameActions;
  readonly ignoreWhitespace: boolean;
  readonly ignoreRevs: boolean;
  readonly onIgnoreWhitespace: (isOn: boolean) => void;
  readonly onIgnoreRevs: (isOn: boolean) => void;
}

interface OriginProps {
  readonly origin: BlameOrigin | undefined;
  readonly actions: BlameActions;
}

export function BlameToolbar(props: BlameToolbarProps): ReactNode {
  const {
    blame,
    isFetching,
    progress,
    actions,
    ignoreWhitespace,
    ignoreRevs,
    onIgnoreWhitespace,
    onIgnoreRevs,
  } = props;
  return (
    <ControlBar>
      <Checkbox checked={ignoreWhitespace} onChange={onIgnoreWhitespace}>
        Ignore whitespace
      </Checkbox>
      {blame && blame.ignorable > 0 && (
        <Checkbox checked={ignoreRevs} onChange={onIgnoreRevs}>
          Look past {plural(blame.ignorable, 'ignored commit')}
        </Checkbox>
      )}
      <span
        role="status"
        aria-busy={isFetching}
        className="text-muted w-0 flex-1 truncate text-sm tabular-nums"
      >
        {isFetching
          ? progress
            ? describeProgress(progress)
            : 'Blaming…'
          : blame && plural(new Set(blame.origins.map((each) => each.commit.oid)).size, 'commit')}
      </span>
      <AgeLegend />
      <span className="flex">
        <IconButton small icon={Search} label="Find" onClick={actions.find} />
        <IconButton small icon={History} label="File history" onClick={actions.history} />
      </span>
    </ControlBar>
  );
}

export function BlameMenu({ origin, actions }: OriginProps): ReactNode {
  return (
    <>
      <MenuItem icon={Undo2} shortcut="B" disabled={!origin?.previous} onSelect={actions.before}>
        Blame before this change
      </MenuItem>
      <MenuItem icon={History} shortcut="L" onSelect={actions.lines}>
        History of these lines
      </MenuItem>
      <MenuItem icon={Maximize2} shortcut="Enter" disabled={!origin} onSelect={actions.open}>
        Open the commit
      </MenuItem>
      <EditorItem isAtLine onSelect={actions.edit} />
    </>
  );
}

/** The commit that wrote the selected line, and where to go from it. */
export function OriginBar({
  origin,
  hasSelection,
  actions,
}: OriginProps & { hasSelection: boolean }): ReactNode {
  return (
    <div
      role="group"
      aria-label="Selected line"
      className="bg-panel flex h-12 shrink-0 items-center gap-2 border-t px-3"
    >
      {origin ? (
        <div className="min-w-0 flex-1">
          <p className="truncate font-medium select-text">{visible(origin.commit.subject)}</p>
          <p className="flex">
            <Byline commit={origin.commit} />
          </p>
        </div>
      ) : (
        <p className="text-muted flex-1 truncate">Select a line to see the commit that wrote it.</p>
      )}
      <Button small icon={Undo2} disabled={!origin?.previous} onClick={actions.before}>
        Blame before this change
      </Button>
      <Button small icon={History} disabled={!hasSelection} onClick={actions.lines}>
        Line history
      </Button>
      <IconButton small icon={Maximize2} label="Open the commit" disabled={!origin} onClick={actions.open} />
      <IconButton
        small
        icon={Crosshair}
        label="Show in the history"
        disabled={!origin}
        onClick={actions.reveal}
      />
    </div>
  );
}

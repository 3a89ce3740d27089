import {
  ArrowDown,
  ArrowUp,
  Columns2,
  Ellipsis,
  Eye,
  History,
  Pilcrow,
  Search,
  UserRoundPen,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChangedFile, Comparison } from '../../src-shared/contract/changes';
import { PathLabel, StatusMark } from '../files/file-label';
import { FileItems } from '../files/file-menu';
import { IconButton } from '../ui/button';
import { Menu, MenuSeparator } from '../ui/menu';
import { isSvg } from './diff-body';
import { OptionItems, useDiffSwitches } from './options-menu';
import type { DiffActions } from './use-diff-actions';

/** Choices that hold for one file only. */
export interface FileOptions {
  /** Show it as text, although it is large or binary. */
  readonly force: boolean;
  readonly encoding: string | null;
  readonly isPreview: boolean;
}

interface DiffToolbarProps {
  readonly file: ChangedFile;
  readonly comparison: Comparison;
  readonly hasText: boolean;
  readonly actions: DiffActions;
  readonly options: FileOptions;
  readonly onOptions: (change: Partial<FileOptions>) => void;
}

/** The bar over a diff, with the file's name and its buttons. */
export function DiffToolbar({
  file,
  comparison,
  hasText,
  actions,
  options,
  onOptions,
}: DiffToolbarProps): ReactNode {
  const switches = useDiffSwitches();
  const isDiff = file.before.length > 0;
  return (
    <div className="bg-panel @container flex h-8 shrink-0 items-center gap-1.5 border-b pr-1 pl-2.5">
      {isDiff && <StatusMark status={file.status} />}
      <h3 className="flex min-w-0 flex-1 font-medium select-text">
        <PathLabel path={file.path} />
      </h3>
      <div className="flex shrink-0 gap-px">
        {hasText && isSvg(file) && (
          <IconButton
            small
            icon={Eye}
            label="Preview"
            aria-pressed={options.isPreview}
            onClick={() => onOptions({ isPreview: !options.isPreview })}
          />
        )}
        {isDiff && (
          <>
            <IconButton
              small
              icon={ArrowUp}
              label="Previous change"
              className="@max-md:hidden"
              onClick={() => actions.step(-1)}
            />
            <IconButton
              small
              icon={ArrowDown}
              label="Next change"
              className="@max-md:hidden"
              onClick={() => actions.step(1)}
            />
            <IconButton
              small
              icon={Columns2}
              label="Side by side"
              aria-pressed={switches.split.checked}
              onClick={switches.split.run}
            />
            <IconButton
              small
              icon={Pilcrow}
              label="Ignore whitespace"
              aria-pressed={switches.whitespace.checked}
              onClick={switches.whitespace.run}
            />
          </>
        )}
        <IconButton small icon={Search} label="Find" disabled={!hasText} onClick={actions.find} />
        <IconButton small icon={UserRoundPen} label="Blame" disabled={!hasText} onClick={actions.blame} />
        <IconButton small icon={History} label="File history" onClick={actions.history} />
        <Menu align="end" trigger={<IconButton small icon={Ellipsis} label="More for this file" />}>
          <OptionItems
            isDiff={isDiff}
            encoding={options.encoding}
            onEncoding={(name) => onOptions({ encoding: name })}
          />
          <MenuSeparator />
          <FileItems file={file} comparison={comparison} />
        </Menu>
      </div>
    </div>
  );
}

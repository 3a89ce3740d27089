import { History, UserRoundPen } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import type { ChangedFile, Comparison } from '../../src-shared/contract/changes';
import { isSubmodule, locate, type Located } from '../files/file-menu';
import { EditorItem, launch, useEditorCommands } from '../files/launch';
import { useShownCommands } from '../state/commands';
import { openBlame, openHistory } from '../state/pages';
import { MenuItem } from '../ui/menu';
import type { CodeViewHandle } from './code/code-view';
import type { SelectedLines } from './code/use-cursor';

interface DiffActionOptions {
  readonly file: ChangedFile;
  readonly comparison: Comparison;
  readonly code: RefObject<CodeViewHandle | null>;
  readonly selected: () => SelectedLines | null;
  /** Its line in the new version. */
  readonly firstChange: () => number | undefined;
  readonly onBeyond?: (step: 1 | -1) => void;
}

export interface DiffActions {
  /** Goes to the next change, or the previous. */
  readonly step: (by: 1 | -1) => void;
  readonly find: () => void;
  readonly blame: () => void;
  readonly history: () => void;
  readonly lineMenu: (lines: SelectedLines) => ReactNode;
}

/** What can be done with the file in a diff pane. Each action is also offered as a command. */
export function useDiffActions({
  file,
  comparison,
  code,
  selected,
  firstChange,
  onBeyond,
}: DiffActionOptions): DiffActions {
  /** Null for a combined diff's old lines, which belong to no one file, and for lines that are in no commit. */
  const ownerOf = (lines: SelectedLines | null): Located | null =>
    (lines?.side === 'before' ? file.before.length > 1 || comparison.isMade : comparison.isUncommitted)
      ? null
      : locate(file, comparison, lines?.side);
  const blame = (lines: SelectedLines | null): void => {
    const owner = ownerOf(lines);
    const { commit, version } = owner ?? locate(file, comparison);
    if (!isSubmodule(version))
      openBlame({ commit, path: version.path, line: owner ? lines?.start : undefined });
  };
  const traceLines = (lines: SelectedLines | null): void => {
    const owner = lines && ownerOf(lines);
    if (owner)
      openHistory({
        commit: owner.commit,
        path: owner.version.path,
        lines: { start: lines.start, end: lines.end },
      });
  };
  const history = (): void => openHistory({ commit: file.commit ?? comparison.after, path: file.path });
  const edit = (lines: SelectedLines | null): void => {
    const isOld = lines?.side === 'before' && file.before.length === 1;
    const version = (isOld ? file.before[0] : file.after) ?? locate(file, comparison).version;
    // A combined diff's old lines are in no one file.
    launch({
      program: 'editor',
      version,
      line: lines && (isOld || lines.side === 'after') ? lines.start : firstChange(),
    });
  };
  const step = (by: 1 | -1): void => void (code.current?.goToChange(by) || onBeyond?.(by));
  const find = (): void => code.current?.find();
  useShownCommands([
    ...useEditorCommands(() => edit(selected())),
    { id: 'diff.next', title: 'Next change', group: 'Go', shortcut: 'N', run: () => step(1) },
    { id: 'diff.previous', title: 'Previous change', group: 'Go', shortcut: 'P', run: () => step(-1) },
    { id: 'diff.find', title: 'Find in this file', group: 'Edit', shortcut: 'F', run: find },
    {
      id: 'file.blame',
      title: 'Blame this file',
      group: 'Commit',
      shortcut: 'B',
      run: () => blame(selected()),
    },
    { id: 'file.history', title: 'History of this file', group: 'Commit', shortcut: 'H', run: history },
    {
      id: 'file.lines',
      title: 'History of the selected lines',
      group: 'Commit',
      shortcut: 'L',
      run: () => traceLines(selected()),
    },
  ]);

  const lineMenu = (lines: SelectedLines): ReactNode => (
    <>
      {ownerOf(lines) && (
        <>
          <MenuItem icon={History} shortcut="L" onSelect={() => traceLines(lines)}>
            History of {lines.end - lines.start > 1 ? 'these lines' : 'this line'}
          </MenuItem>
          <MenuItem icon={UserRoundPen} shortcut="B" onSelect={() => blame(lines)}>
            Blame here
          </MenuItem>
        </>
      )}
      <EditorItem isAtLine onSelect={() => edit(lines)} />
    </>
  );
  return { step, find, blame: () => blame(selected()), history, lineMenu };
}

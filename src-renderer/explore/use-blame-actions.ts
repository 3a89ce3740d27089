import type { RefObject } from 'react';
import type { Blame, BlameOrigin } from '../../src-shared/contract/changes';
import { bridge } from '../bridge';
import type { CodeViewHandle } from '../diff/code/code-view';
import type { SelectedLines } from '../diff/code/use-cursor';
import { launch, useEditorCommands } from '../files/launch';
import { useShownCommands } from '../state/commands';
import { openBlame, openCommit, openHistory } from '../state/pages';
import { type FileAt, reveal } from '../state/view';
import { toastError } from '../ui/toast';
import { runAt } from './blame-margin';

interface BlameActionOptions extends FileAt {
  readonly blame: Blame | undefined;
  readonly lines: SelectedLines | null;
  /** Of the first selected line. */
  readonly origin: BlameOrigin | undefined;
  readonly code: RefObject<CodeViewHandle | null>;
}

export type BlameActions = Readonly<
  Record<'before' | 'open' | 'reveal' | 'lines' | 'history' | 'find' | 'edit', () => void>
>;

/** Blames the file as it was just before the commit that wrote a line, at the place where that line came in. */
function blameBefore(blame: Blame, line: number): void {
  const run = runAt(blame, line)!;
  const { commit, path, previous } = blame.origins[run.origin]!;
  if (!previous) return;
  const earlier = { commit: previous.oid, path: previous.path };
  const input = { from: { commit: commit.oid, path }, to: earlier, line: run.originStart + line - run.start };
  bridge.call('changes.mapLine', input).then((found) => openBlame({ ...earlier, line: found }), toastError);
}

/** What can be done from a blame. Those that have a key are also offered as commands. */
export function useBlameActions({
  commit,
  path,
  blame,
  lines,
  origin,
  code,
}: BlameActionOptions): BlameActions {
  const actions: BlameActions = {
    before: () => blame && lines && origin && blameBefore(blame, lines.start),
    open: () => origin && openCommit(origin.commit.oid, origin.path),
    reveal: () => origin && reveal(origin.commit.oid),
    lines: () => lines && openHistory({ commit, path, lines: { start: lines.start, end: lines.end } }),
    history: () => openHistory({ commit, path }),
    find: () => code.current?.find(),
    edit: () =>
      void bridge
        .call('changes.item', { commit, path })
        .then((version) => version && launch({ program: 'editor', version, line: lines?.start }), toastError),
  };
  useShownCommands([
    ...useEditorCommands(actions.edit),
    {
      id: 'blame.before',
      title: 'Blame before this change',
      group: 'Commit',
      shortcut: 'B',
      run: actions.before,
    },
    {
      id: 'file.lines',
      title: 'History of the selected lines',
      group: 'Commit',
      shortcut: 'L',
      run: actions.lines,
    },
    {
      id: 'file.history',
      title: 'History of this file',
      group: 'Commit',
      shortcut: 'H',
      run: actions.history,
    },
    { id: 'diff.find', title: 'Find in this file', group: 'Edit', shortcut: 'F', run: actions.find },
  ]);
  return actions;
}

import { FileX } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { bridge } from '../bridge';
import { CodeView, type CodeViewHandle } from '../diff/code/code-view';
import type { SelectedLines } from '../diff/code/use-cursor';
import { ContentCards } from '../diff/content-cards';
import { loadDiff } from '../diff/document';
import { Notice } from '../files/notice';
import { useAsyncResult } from '../files/use-async-result';
import { useWidth } from '../files/use-width';
import { useCall } from '../state/calls';
import { useLayout } from '../state/settings';
import type { FileAt } from '../state/view';
import { Button } from '../ui/button';
import { EmptyState, ErrorState, LoadingState, ProgressBar } from '../ui/states';
import { visible } from '../ui/visible-text';
import { BlameMenu, BlameToolbar, OriginBar } from './blame-controls';
import { runAt, useBlameMargin } from './blame-margin';
import { useBlameActions } from './use-blame-actions';

/** A file, with the commit that last changed each line. The text shows at once, and the commits follow. */
export function BlamePage({ commit, path, line }: FileAt & { line?: number }): ReactNode {
  const [ignoreWhitespace, setIgnoreWhitespace] = useLayout('blame.ignoreWhitespace', false);
  const [ignoreRevs, setIgnoreRevs] = useState(true);
  const [force, setForce] = useState(false);
  const target = line === undefined ? undefined : ({ side: 'after', line } as const);
  const [lines, setLines] = useState<SelectedLines | null>(null);
  const [frame, width] = useWidth();
  const code = useRef<CodeViewHandle>(null);

  const file = useAsyncResult(['changes.blamed', commit, path, force], async (signal) => {
    const after = await bridge.call('changes.item', { commit, path }, { signal });
    return after && loadDiff({ before: [], after, whitespace: 'exact', encoding: null, force }, signal);
  });
  const document = file.data?.document;
  const input = { commit, path, ignoreWhitespace, ignoreRevs };
  const {
    data: blame,
    error,
    progress,
    isFetching,
  } = useCall('changes.blame', document ? input : null, { keepPrevious: true, immutable: true });
  const origin = blame && lines ? blame.origins[runAt(blame, lines.start)?.origin ?? -1] : undefined;
  const margin = useBlameMargin(blame, origin, width);
  useEffect(() => code.current?.focus(), [document]);

  const actions = useBlameActions({ commit, path, blame, lines, origin, code });

  if (file.error) return <ErrorState error={file.error} retry={file.retry} />;
  if (file.data === undefined) return <LoadingState label="Reading the file" />;
  if (file.data === null) return <EmptyState icon={FileX} title="This commit has no such file" />;
  if (!document) {
    const anyway = !force && <Button onClick={() => setForce(true)}>Blame anyway</Button>;
    return <ContentCards contents={file.data.contents} isDiff={false} actions={anyway} />;
  }
  return (
    <div ref={frame} className="relative flex min-h-0 flex-1 flex-col">
      <BlameToolbar
        {...{ blame, isFetching, progress, actions, ignoreWhitespace, ignoreRevs }}
        onIgnoreWhitespace={setIgnoreWhitespace}
        onIgnoreRevs={setIgnoreRevs}
      />
      {isFetching && (
        <ProgressBar label="Blaming" progress={progress} className="animate-late absolute inset-x-0 top-0" />
      )}
      {(error ?? blame?.problem) && <Notice>{error?.message ?? blame?.problem}</Notice>}
      <CodeView
        ref={code}
        label={`Blame of ${visible(path)}`}
        {...{ document, target, margin }}
        menu={() => <BlameMenu origin={origin} actions={actions} />}
        onActivate={actions.open}
        onSelect={setLines}
      />
      <OriginBar origin={origin} hasSelection={lines !== null} actions={actions} />
    </div>
  );
}

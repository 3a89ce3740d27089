import { CloudOff, Equal } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { ChangedFile, Comparison } from '../../src-shared/contract/changes';
import { isFailure } from '../../src-shared/errors';
import { bridge } from '../bridge';
import { DiffPane, type DiffPaneHandle } from '../diff/diff-pane';
import { FileList, useFileChoice } from '../files/file-list';
import { Notice } from '../files/notice';
import { useAsyncResult } from '../files/use-async-result';
import { useWidth } from '../files/use-width';
import { Pane } from '../ui/splitter';
import { EmptyState, ErrorState, LoadingState, ProgressBar } from '../ui/states';

interface ChangesViewProps {
  readonly comparison: Comparison;
  /** The files, where they are not what two commits differ in. */
  readonly files?: readonly ChangedFile[];
  /** What is being compared, such as a commit's details. */
  readonly summary?: ReactNode;
  /** Stands above the files. */
  readonly controls?: ReactNode;
  /** The file to begin with. */
  readonly path?: string;
  /** It is shown as a page, not in the details pane. */
  readonly isPage?: boolean;
}

/** From this width, the summary has a column of its own. */
const THREE_COLUMNS = 1280;
const NO_FILES: readonly ChangedFile[] = [];

/** The files that differ between commits, and the diff of one of them. */
export function ChangesView({
  comparison,
  files: given,
  summary,
  controls,
  path,
  isPage,
}: ChangesViewProps): ReactNode {
  const [frame, width] = useWidth();
  const diff = useRef<DiffPaneHandle>(null);
  const { data, error, isPrevious, retry } = useAsyncResult(
    ['changes.files', comparison, given],
    async (signal) => {
      if (given) return { comparison, files: given, notice: null };
      const files: ChangedFile[] = [];
      const { notice } = await bridge.call('changes.files', comparison, {
        signal,
        onPart: (part) => files.push(...part),
      });
      return { comparison, files, notice };
    },
    ({ notice }) => notice === null,
  );
  const choice = useFileChoice(data?.files ?? NO_FILES, path);

  const body = (): ReactNode => {
    if (isFailure(error, 'not-downloaded'))
      return (
        <EmptyState icon={CloudOff} title="Not downloaded">
          {error.message}
        </EmptyState>
      );
    if (error) return <ErrorState error={error} retry={retry} />;
    if (!data) return <LoadingState label="Comparing" />;
    if (choice.file)
      return <DiffPane ref={diff} file={choice.file} comparison={data.comparison} onBeyond={choice.step} />;
    if (data.files.length > 0) return null;
    if (data.comparison.before.length < 2) return <EmptyState icon={Equal} title="No files changed" />;
    return (
      <EmptyState icon={Equal} title="Merged cleanly">
        Every file is as one of the parents had it. Choose a parent to see what the merge brought.
      </EmptyState>
    );
  };
  const isWide = width >= THREE_COLUMNS && !isPage;
  const place = isPage ? 'page' : 'details';
  return (
    <div ref={frame} aria-busy={isPrevious} className="relative flex min-h-0 min-w-0 flex-1">
      {isPrevious && <ProgressBar label="Comparing" className="animate-late absolute inset-x-0 top-0 z-20" />}
      {summary && isWide && (
        <Pane name="pane.summary" label="commit" edge="right" initial={480} min={240} max="35%">
          {summary}
        </Pane>
      )}
      <Pane
        name={`pane.${place}.files`}
        label="files"
        edge="right"
        initial={isWide ? 300 : Math.min(460, Math.round(innerWidth * 0.3))}
        min={200}
        max="42%"
      >
        {summary && !isWide && (
          <Pane
            name={`pane.${place}.summary`}
            label="commit"
            edge="bottom"
            initial={Math.round(innerHeight * (isPage ? 0.5 : 0.24))}
            min={60}
            max="56%"
          >
            {summary}
          </Pane>
        )}
        {data ? (
          <FileList
            choice={choice}
            comparison={data.comparison}
            autoFocus={isPage && Boolean(summary)}
            controls={
              <>
                {controls}
                {data.notice && <Notice>{data.notice}</Notice>}
              </>
            }
            onActivate={() => diff.current?.focus()}
          />
        ) : (
          controls
        )}
      </Pane>
      {body()}
    </div>
  );
}

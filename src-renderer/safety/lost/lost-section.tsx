import { ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { LostEntry, LostFile, LostTag, Verdict } from '../../../src-shared/safety/model';
import { repositoryStateOf } from '../../../src-shared/settings';
import { useRepository } from '../../state/app';
import { useSettings } from '../../state/settings';
import { formatCount } from '../../ui/format';
import { Input } from '../../ui/input';
import { describeProgress, ErrorState, ProgressBar } from '../../ui/states';
import { Problems, Section } from '../parts';
import { describeLoss } from '../words';
import { FoldedList, PagedList } from './groups';
import { LostCommits } from './lost-commits';
import { FileGroup, FileRow, groupByTime } from './lost-files';
import { SubmoduleCard, type SubmoduleEntry, TagCard } from './other-finds';
import { useMatches } from './use-matches';
import { type Scan, useScan } from './use-scan';

export function LostSection(): ReactNode {
  const scan = useScan();
  const { summary, verdicts, submodules, error, retry } = scan;
  const { path } = useRepository();
  const dismissed = new Set(repositoryStateOf(useSettings(), path).dismissed);
  const [typed, setTyped] = useState('');
  const text = typed.trim().toLowerCase();
  const { found, isSearching, progress: searchProgress } = useMatches(scan, text);

  const says = (oid: string, ...words: readonly (string | null)[]): boolean =>
    text === '' || found.has(oid) || words.join('\n').toLowerCase().includes(text);
  const entrySays = (entry: LostEntry, verdict: Verdict | undefined, more: string = ''): boolean =>
    text === '' || says(entry.tip.oid, entry.tip.subject, describeLoss(entry, verdict), more);
  const entries = scan.entries.filter((entry) => entrySays(entry, verdicts.get(entry.tip.oid)));
  const files = scan.files.filter((file) => says(file.oid, file.path));
  const tags = scan.tags.filter((tag) => says(tag.oid, tag.name, tag.subject));
  const inner = submodules?.entries.filter((entry) => entrySays(entry, entry.verdict, entry.submodule)) ?? [];

  const problems = [...(summary?.problems ?? []), ...(submodules?.problems ?? [])];
  const count = countMissing(scan, dismissed);
  const isDone =
    submodules !== null && problems.length === 0 && scan.entries.every(({ tip }) => verdicts.has(tip.oid));
  const progress = searchProgress ?? scan.progress;
  const hasAny =
    scan.entries.length + scan.files.length + scan.tags.length + (submodules?.entries.length ?? 0) > 0;
  return (
    <Section
      title="Lost work"
      aside={
        isDone &&
        count > 0 && <span className="text-risk text-xs font-medium">{formatCount(count)} missing</span>
      }
    >
      {(progress || (!submodules && !error)) && (
        <div className="animate-late flex flex-col gap-1">
          <p className="text-muted text-sm tabular-nums">
            {progress ? describeProgress(progress) : 'Searching…'}
          </p>
          <ProgressBar label="Searching for lost work" progress={progress} />
        </div>
      )}
      {error !== null && <ErrorState error={error} title="The search did not finish" retry={retry} />}
      <Problems
        title="This list may be wrong, because part of the repository could not be read."
        problems={problems}
      />
      {hasAny && (
        <Input
          type="search"
          aria-label="Search lost work"
          placeholder="Search messages, paths and changes"
          className="shrink-0"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      )}
      {isDone && count === 0 && text === '' && <NothingMissing />}
      {text !== '' && entries.length + files.length + tags.length + inner.length === 0 && (
        <p className="text-muted">{isSearching ? 'Searching…' : 'No lost work matches.'}</p>
      )}
      <LostCommits
        entries={entries}
        verdicts={verdicts}
        found={found}
        dismissed={dismissed}
        isSearch={text !== ''}
      >
        <OtherFinds files={files} tags={tags} inner={inner} dismissed={dismissed} isSearch={text !== ''} />
      </LostCommits>
      {isDone && count > 0 && text === '' && <p className="text-muted text-xs">{NEVER_HAD}</p>}
    </Section>
  );
}

/** Entries, groups of files and tags, as the panel shows them in amber. */
function countMissing(
  { entries, verdicts, files, tags, submodules }: Scan,
  dismissed: ReadonlySet<string>,
): number {
  const isAlarm = (oid: string, verdict: Verdict | undefined): boolean =>
    verdict?.kind === 'missing' && !verdict.isInWorkTree && !dismissed.has(oid);
  return (
    entries.filter(({ tip }) => isAlarm(tip.oid, verdicts.get(tip.oid))).length +
    groupByTime(files.filter(({ oid, isEarlierStage }) => !isEarlierStage && !dismissed.has(oid))).length +
    tags.filter(({ oid, isReplaced }) => !isReplaced && !dismissed.has(oid)).length +
    (submodules?.entries.filter(({ tip, verdict }) => isAlarm(tip.oid, verdict)).length ?? 0)
  );
}

const NEVER_HAD =
  'Git has no copy of edits that were never staged, stashed or committed. Your editor’s local history may have them.';

function NothingMissing(): ReactNode {
  return (
    <div className="flex flex-col gap-1">
      <p className="flex items-center gap-1.5 font-medium">
        <ShieldCheck aria-hidden className="text-added" />
        Nothing is missing.
      </p>
      <p className="text-muted text-sm">
        Belay searched every commit, dropped stash, staged file and deleted tag that Git still has, and the
        commits of checked-out submodules. {NEVER_HAD}
      </p>
    </div>
  );
}

interface OtherFindsProps {
  readonly files: readonly LostFile[];
  readonly tags: readonly LostTag[];
  readonly inner: readonly SubmoduleEntry[];
  readonly dismissed: ReadonlySet<string>;
  readonly isSearch: boolean;
}

/** What is lost and is no commit of this repository. */
function OtherFinds({ files, tags, inner, dismissed, isSearch }: OtherFindsProps): ReactNode {
  const cardsOf = (isDismissed: boolean): ReactNode[] => {
    const isIn = (oid: string): boolean => dismissed.has(oid) === isDismissed;
    return [
      ...groupByTime(files.filter(({ oid, isEarlierStage }) => !isEarlierStage && isIn(oid))).map((group) => (
        <FileGroup key={group[0]!.oid} files={group} isDismissed={isDismissed} />
      )),
      ...tags
        .filter(({ oid, isReplaced }) => !isReplaced && isIn(oid))
        .map((tag) => <TagCard key={tag.oid} tag={tag} isDismissed={isDismissed} />),
      ...inner
        .filter(({ tip }) => isIn(tip.oid))
        .map((entry) => (
          <SubmoduleCard key={entry.submodule + entry.tip.oid} entry={entry} isDismissed={isDismissed} />
        )),
    ];
  };
  return (
    <>
      <PagedList
        label="Lost files, tags and work in submodules"
        items={cardsOf(false)}
        render={(card) => card}
      />
      <FoldedList
        label="Earlier stages of files"
        items={files.filter(({ isEarlierStage }) => isEarlierStage)}
        className=""
        render={(file) => <FileRow key={file.oid} file={file} />}
        isWanted={isSearch}
      />
      <FoldedList
        label="Replaced tags"
        items={tags.filter(({ isReplaced }) => isReplaced)}
        render={(tag) => <TagCard key={tag.oid} tag={tag} isDismissed={dismissed.has(tag.oid)} />}
        isWanted={isSearch}
      />
      <FoldedList
        label="Dismissed files, tags and submodules"
        items={cardsOf(true)}
        render={(card) => card}
        isWanted={isSearch}
      />
    </>
  );
}

import { FileSearch } from 'lucide-react';
import { type ReactNode, type SubmitEvent, useMemo, useState } from 'react';
import type { SearchHit, SearchResult } from '../../src-shared/contract/changes';
import type { Input as MethodInput } from '../../src-shared/contract/contract';
import { ControlBar } from '../commit/revision-field';
import { PathLabel } from '../files/file-label';
import { RowList } from '../files/row-list';
import { useDebounced } from '../files/use-debounced';
import { parsedFilter } from '../filter/parsed-filter';
import { closePage, openCommit } from '../state/pages';
import { useView } from '../state/view';
import { Button } from '../ui/button';
import { formatCount, plural } from '../ui/format';
import { Checkbox, Input, Select } from '../ui/input';
import { EmptyState } from '../ui/states';
import { visible } from '../ui/visible-text';
import { Byline, ChangePreview, CommitItems, ResultsPane } from './results';
import { useStream } from './use-stream';

type Search = MethodInput<'changes.search'>;

interface HitRow {
  readonly result: SearchResult;
  readonly hit: SearchHit;
}

const KINDS = [
  ['lines', 'On a changed line (-G)'],
  ['count', 'Added or removed (-S)'],
] as const;

const FIRST_FORM: Omit<Search, 'query'> = { kind: 'lines', text: '', isRegex: false, ignoreCase: true };
const ROW_HEIGHT = 80;

function renderHit({ result: { commit, hits, more }, hit }: HitRow): ReactNode {
  const [from, to] = hit.match;
  return (
    <span className="flex min-w-0 flex-1 flex-col">
      <span className="truncate font-medium">{visible(commit.subject)}</span>
      <Byline commit={commit} />
      <span className="flex gap-2 text-sm">
        <PathLabel path={hit.file.path} />
        <span className="text-muted tabular-nums">
          {hit.line === null ? 'binary' : `line ${formatCount(hit.line + 1)}`}
          {more > 0 && hit === hits.at(-1) && `, and ${plural(more, 'more file')}`}
        </span>
      </span>
      <code className="truncate text-sm">
        {hit.side === 'after' ? (
          <span className="text-added">+ </span>
        ) : (
          <span className="text-removed">− </span>
        )}
        {visible(hit.text.slice(0, from))}
        <mark>{visible(hit.text.slice(from, to))}</mark>
        {visible(hit.text.slice(to))}
      </code>
    </span>
  );
}

/** Finds the commits, among those that the history's filter lets through, whose changes hold some text. */
export function SearchPage(): ReactNode {
  const filter = useView((view) => view.filter);
  const [form, setForm] = useState(FIRST_FORM);
  const [search, setSearch] = useState<Search | null>(null);
  const [selected, setSelected] = useState(0);
  const stream = useStream('changes.search', search);
  const rows = useMemo(
    () => stream.items.flatMap((result) => result.hits.map((hit) => ({ result, hit }))),
    [stream.items],
  );
  const [result, hit] = [useDebounced(rows[selected]?.result), useDebounced(rows[selected]?.hit)];
  const target = useMemo(
    () => (hit && hit.line !== null ? { side: hit.side, line: hit.line } : undefined),
    [hit],
  );

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const { query, changeArguments, withParents } = parsedFilter();
    const next = { ...form, query, changeArguments, withParents };
    setSelected(0);
    if (JSON.stringify(next) === JSON.stringify(search)) stream.restart();
    else setSearch(next);
  };
  const scope = filter.trim() ? `the commits that match “${filter.trim()}”` : 'every commit in the history';
  const preview = (): ReactNode => {
    if (result && hit) return <ChangePreview oid={result.commit.oid} file={hit.file} target={target} />;
    if (search && (stream.status !== 'done' || rows.length > 0)) return null;
    return (
      <EmptyState icon={FileSearch} title={search ? 'Nothing found' : 'Find when some text came or went'}>
        This looks through {scope}. Merges count only with -m in the filter. Filter the history first to
        narrow it by path, author or date.
      </EmptyState>
    );
  };
  return (
    <>
      <form onSubmit={submit}>
        <ControlBar>
          <Input
            autoFocus
            onKeyDown={({ key }) => key === 'Escape' && closePage()}
            aria-label="Text to find"
            placeholder="Text to find"
            className="h-6! min-w-32 flex-1 font-mono text-sm"
            value={form.text}
            onChange={(event) => setForm({ ...form, text: event.target.value })}
          />
          <Select
            aria-label="Where"
            className="h-6! text-sm"
            options={KINDS}
            value={form.kind}
            onChange={(kind) => setForm({ ...form, kind })}
          />
          <Checkbox
            checked={!form.ignoreCase}
            onChange={(matches) => setForm({ ...form, ignoreCase: !matches })}
          >
            Match case
          </Checkbox>
          <Checkbox checked={form.isRegex} onChange={(isRegex) => setForm({ ...form, isRegex })}>
            Regular expression
          </Checkbox>
          <Button small type="submit" variant="primary" disabled={!form.text}>
            Search
          </Button>
        </ControlBar>
      </form>
      <div className="flex min-h-0 flex-1">
        {search && (
          <ResultsPane stream={stream} found={plural(stream.items.length, 'commit')} report={stream.result}>
            <RowList
              autoFocus={rows.length > 0 && form.text === search.text}
              label="Matches"
              items={rows}
              rowHeight={ROW_HEIGHT}
              selected={rows.length > 0 ? selected : -1}
              render={renderHit}
              menu={(row) => <CommitItems commit={row.result.commit} path={row.hit.file.path} />}
              onSelect={(_, index) => setSelected(index)}
              onActivate={(row) => openCommit(row.result.commit.oid, row.hit.file.path)}
            />
          </ResultsPane>
        )}
        {preview()}
      </div>
    </>
  );
}

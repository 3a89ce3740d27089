import { type LogPage, MAX_ROWS, type RowsRequest } from '../../src-shared/contract/log';
import { isFailure, toFailure } from '../../src-shared/errors';
import { bridge } from '../bridge';
import { showFilterFailure, useFilterState } from '../filter/parsed-filter';
import { reveal, select, useView } from '../state/view';
import { mergesOf, setMergesOpen } from './folds';
import { moveCursor, NO_ROWS, selectedIndex, useRows } from './rows';

export type Source = Omit<RowsRequest, 'first' | 'count' | 'anchor' | 'selected'>;
type RowWindow = Pick<RowsRequest, 'first' | 'count' | 'anchor' | 'anchorsLoosely'>;

/** What stays in place when the list changes: nothing, the selected commit, or the rows in view. `place` is the
 * selected commit if it is in view, and otherwise the top row or the merge that it was folded into. */
export type Keep = 'nothing' | 'selection' | 'view' | 'place';

/** Rows loaded beyond each end of the view, and kept beyond that. */
const PREFETCH_ROWS = 40;
const RETAINED_ROWS = 600;
const DEFAULT_VISIBLE_ROWS = 40;

/**
 * Fills `useRows` with whatever the list has in view. At most one request is on its way at a time: a new filter
 * cancels it, while scrolling waits for it and then asks for what is in view by then. Each page carries the version
 * of its list. A page of another version means that the repository changed, so the list is loaded again around an
 * anchor commit, which keeps its place on screen.
 */
export class RowLoader {
  /** Set by the list: its position in rows. */
  position: () => number = () => 0;
  private source: Source | null = null;
  /** The source of the rows that show. */
  private shown: Source | null = null;
  /** The commit that was selected when the last request was made. */
  private asked: string | undefined;
  private keep: Keep = 'nothing';
  private range = { first: 0, end: DEFAULT_VISIBLE_ROWS };
  private isInterrupted = false;
  private running: AbortController | null = null;

  /** Replaces the list, which shows until the new one has come. */
  show(source: Source, keep: Keep): void {
    const state = useRows.getState();
    // A refresh must not undo a change of filter that it overtakes.
    if (!state.isLoading || !this.source || keep !== 'view') this.keep = keep;
    this.source = source;
    this.isInterrupted = false;
    const { anchor, above } = this.anchorFor(this.keep);
    const count = Math.min(MAX_ROWS, Math.max(DEFAULT_VISIBLE_ROWS, this.range.end - this.range.first) + 4);
    const from = this.position();
    const isStill = this.keep === 'view' && state.summary !== null;
    useRows.setState({ isLoading: true, progress: null, hidden: keep === 'view' ? state.hidden : null });
    this.ask(
      {
        anchor,
        first: anchor ? -Math.ceil(above) : 0,
        count,
        ...(source.openMerges && { anchorsLoosely: true }),
      },
      (page) => {
        const moved = this.position() - from;
        const anchored = page.anchorRow === null ? null : page.anchorRow - above + (isStill ? moved : 0);
        const position = Math.max(0, anchored ?? (isStill ? this.position() : 0));
        this.range = {
          first: Math.floor(position),
          end: Math.floor(position) + this.range.end - this.range.first,
        };
        this.replace(page, position, false);
        if (this.keep === 'nothing' || this.keep === 'selection') this.followList(page);
      },
      (page) => isStill || this.keep === 'place' || this.replace(page, 0, true),
    );
  }

  /** Gives up a list that is still on its way, so that the engine is free to read the next line. */
  interrupt(): void {
    if (!this.running || !useRows.getState().isLoading) return;
    this.running.abort();
    this.running = null;
    this.isInterrupted = true;
  }

  /** Asks again for a list that was given up, if no other took its place. */
  resume(): void {
    if (this.isInterrupted && this.source) this.show(this.source, this.keep);
  }

  refresh(): void {
    if (this.source) this.show(this.source, 'view');
  }

  readonly onRange = (first: number, end: number): void => {
    if (end > first) this.range = { first, end };
    this.proceed();
  };

  /** Unless a request is running, loads the commit to reveal, or else the rows missing near the view. */
  proceed(): void {
    const { summary, rows, failure, isLoading } = useRows.getState();
    if (this.running || !summary || failure || isLoading) return;
    const { revealing, filter } = useView.getState();
    if (revealing && useFilterState.getState().line === filter) return this.reveal(revealing);
    const clamp = (index: number): number => Math.max(0, Math.min(summary.rowCount, index));
    const missing = (margin: number): [number, number] => {
      let [first, end] = [clamp(this.range.first - margin), clamp(this.range.end + margin)];
      while (first < end && rows.has(first)) first++;
      while (first < end && rows.has(end - 1)) end--;
      return [first, end];
    };
    const [nearFirst, nearEnd] = missing(PREFETCH_ROWS / 2);
    if (nearFirst === nearEnd) return;
    const [first, end] = missing(PREFETCH_ROWS);
    this.ask({ first, count: Math.min(MAX_ROWS, end - first) }, (page) => this.add(page));
  }

  stop(): void {
    this.running?.abort();
    this.source = this.shown = null;
    useRows.setState(NO_ROWS);
  }

  /** The commit to hold in place, and how many rows show above it. */
  private anchorFor(keep: Keep): { anchor?: string; above: number } {
    const state = useRows.getState();
    const position = this.position();
    const { selected } = useView.getState();
    const index = selectedIndex(state, selected) ?? -1;
    const isInView = index >= this.range.first && index < this.range.end;
    if ((keep === 'view' || (keep === 'place' && !isInView)) && position > 0)
      return { anchor: state.rows.get(Math.floor(position))?.oid, above: Math.floor(position) - position };
    if (selected === null || !(keep === 'selection' || (keep === 'place' && isInView))) return { above: 0 };
    return { anchor: selected, above: isInView ? index - position : 4 };
  }

  private reveal(revealing: { readonly oid: string }): void {
    const { cursor, rows } = useRows.getState();
    if (cursor?.oid === revealing.oid && rows.get(cursor.index)?.oid === revealing.oid) {
      this.goTo(cursor.index, revealing.oid);
      return this.proceed();
    }
    this.ask({ anchor: revealing.oid, first: -PREFETCH_ROWS, count: 2 * PREFETCH_ROWS }, (page) => {
      if (!this.add(page) || useView.getState().revealing !== revealing) return;
      const { anchorRow: index } = page;
      if (index === null && this.source?.openMerges) return this.unfoldTo(revealing);
      this.goTo(index, revealing.oid);
    });
  }

  /** `index` is null if the list lacks the commit. */
  private goTo(index: number | null, oid: string): void {
    // A step to a neighbour leaves the list where it is.
    const isInView = index !== null && index > this.range.first && index < this.range.end - 1;
    useRows.setState(
      index === null
        ? { hidden: oid }
        : { hidden: null, cursor: { index, oid }, ...(!isInView && { scroll: { center: index } }) },
    );
    useView.setState({ revealing: null });
  }

  /** Opens the merges around a commit, and goes to it again. If they are open, it is the filter that hides it. */
  private unfoldTo({ oid }: { readonly oid: string }): void {
    useView.setState({ revealing: null });
    const goOn = (merges: readonly string[]): void => {
      if (useView.getState().selected !== oid) return;
      if (setMergesOpen(merges, true)) reveal(oid);
      else useRows.setState({ hidden: oid });
    };
    mergesOf(oid).then(goOn, () => goOn([]));
  }

  private ask(window: RowWindow, onPage: (page: LogPage) => void, onPart?: (page: LogPage) => void): void {
    this.running?.abort();
    const running = (this.running = new AbortController());
    const selected = (this.asked = useView.getState().selected ?? undefined);
    bridge
      .call(
        'log.rows',
        { ...this.source!, ...window, selected },
        { signal: running.signal, onPart, onProgress: (progress) => useRows.setState({ progress }) },
      )
      .then(
        (page) => {
          if (running.signal.aborted) return;
          this.running = null;
          onPage(page);
          this.proceed();
        },
        (error: unknown) => running.signal.aborted || this.fail(error),
      );
  }

  private replace(
    { first, rows, anchorRow, selectedRow, branchNames, ...summary }: LogPage,
    position: number,
    isLoading: boolean,
  ): void {
    const { selected } = useView.getState();
    const byIndex = new Map(rows.map((row, n) => [first + n, row]));
    const cursor = selectedRow === null ? null : { index: selectedRow, oid: this.asked! };
    const prefersHead = this.shown === null || useView.getState().filter.trim() === '';
    this.shown = this.source;
    useRows.setState({
      summary,
      rows: byIndex,
      isLoading,
      progress: null,
      failure: null,
      cursor,
      branchNames,
      scroll: { position },
    });
    if (selected !== null || rows.length === 0) return;
    const isUnfiltered = useView.getState().filter.trim() === '';
    const head = prefersHead ? (summary.headRow ?? null) : null;
    const isNear = head !== null && head - first < DEFAULT_VISIBLE_ROWS / 4 && byIndex.has(head);
    // A first open lands on HEAD, however far down it is. Until the whole list is there, that is not known.
    if (isUnfiltered && !isNear && isLoading) return;
    if (isUnfiltered && !isNear && head !== null) useRows.setState({ scroll: { center: head } });
    moveCursor(head !== null && (isNear || isUnfiltered) ? head : first);
  }

  /**
   * After a change of filter, a selected commit that is not listed gives way to the first that is. One that
   * the user is going to stays, and the history says why it is hidden.
   */
  private followList({ rows, first, rowCount, selectedRow }: LogPage): void {
    const { selected, revealing } = useView.getState();
    if (revealing || selected === null || rows.some(({ oid }) => oid === selected)) return;
    // It was selected while the list was on its way, so the answer is about another commit.
    if (selected !== this.asked) return this.show(this.source!, 'selection');
    if (selectedRow !== null) return;
    if (rowCount === 0) select(null);
    else moveCursor(first);
  }

  /** False if the page belongs to another list, which is then loaded. */
  private add(page: LogPage): boolean {
    const { summary, rows, cursor, branchNames } = useRows.getState();
    if (page.version !== summary?.version) {
      this.refresh();
      return false;
    }
    const near = [...rows].filter(([index]) => Math.abs(index - this.range.first) < RETAINED_ROWS);
    useRows.setState({
      rows: new Map([...near, ...page.rows.map((row, n) => [page.first + n, row] as const)]),
      branchNames: { ...branchNames, ...page.branchNames },
    });
    if (cursor?.oid === null) moveCursor(cursor.index);
    else if (
      page.selectedRow !== null &&
      cursor?.oid !== this.asked &&
      this.asked === useView.getState().selected
    ) {
      // The selected row may be among those that were just dropped.
      useRows.setState({ cursor: { index: page.selectedRow, oid: this.asked } });
    }
    return true;
  }

  /** A fault in the filter is shown beside it, and the last rows stay. */
  private fail(error: unknown): void {
    this.running = null;
    const failure = toFailure(error);
    const isFilterError =
      failure.word !== undefined || isFailure(error, 'bad-revision', 'bad-pattern', 'usage');
    if (isFilterError) showFilterFailure(failure);
    const fallsBack = isFilterError && this.shown !== null && this.shown !== this.source;
    if (fallsBack) this.source = this.shown;
    useRows.setState({ isLoading: false, progress: null, failure: fallsBack ? null : failure });
    this.proceed();
  }
}

import { beforeEach, expect, test, vi } from 'vitest';
import { bridge } from '../../src-renderer/bridge';
import { useFilterState } from '../../src-renderer/filter/parsed-filter';
import { RowLoader } from '../../src-renderer/log/row-loader';
import { NO_ROWS, useRows } from '../../src-renderer/log/rows';
import { resetView, reveal, select, useView } from '../../src-renderer/state/view';
import { fakeHost } from './fake-host';

vi.mock('../../src-renderer/bridge', () => ({ bridge: { onEvent: () => {} } }));

let calls;
let loader: RowLoader;

beforeEach(() => {
  const host = fakeHost();
  calls = host.calls;
  bridge.call = host.client.call.bind(host.client);
  resetView('', null);
  useRows.setState(NO_ROWS);
  useFilterState.setState({ line: '', problem: null });
  loader = new RowLoader();
});

/** The list named `a` holds the commits a0, a1 and so on. */
const source = (name: string) => ({ query: name });

function pageFor({ input }, rowCount = 1000, version = input.query) {
  const rowOf = (oid?: string) => (oid?.startsWith(input.query) ? Number(oid.slice(1)) : null);
  const first = Math.max(0, (rowOf(input.anchor) ?? 0) + input.first);
  const length = Math.min(input.count, rowCount - first);
  const rows = Array.from({ length }, (_, n) => ({ oid: `${input.query}${first + n}` }));
  return {
    version,
    rowCount,
    first,
    rows,
    anchorRow: rowOf(input.anchor),
    selectedRow: rowOf(input.selected),
  };
}

const answer = (call = calls.at(-1)) => call.answer(pageFor(call));
const oidAt = (index: number) => useRows.getState().rows.get(index)?.oid;

/** Answers until the loader asks for no more. */
async function settle() {
  for (let answered; answered !== calls.at(-1);) await answer((answered = calls.at(-1)));
}

async function showing(name: string) {
  loader.show(source(name), 'nothing');
  await settle();
}

test('the answer to an earlier filter is dropped, however late it comes', async () => {
  loader.show(source('a'), 'nothing');
  await showing('b');
  await calls[0].part(pageFor(calls[0]));
  await answer(calls[0]);
  expect(calls[0].isCancelled).toBe(true);
  expect([oidAt(0), useView.getState().selected]).toEqual(['b0', 'b0']);
  expect(useRows.getState().failure).toBeNull();
});

test('an answer that has arrived but is not yet handled is dropped when the filter changes', async () => {
  loader.show(source('a'), 'nothing');
  const arriving = answer();
  loader.show(source('b'), 'nothing');
  await arriving;
  expect(useRows.getState()).toMatchObject({ summary: null, isLoading: true });
});

test('a refresh that overtakes a change of filter still starts the new list at its top', async () => {
  await showing('a');
  loader.position = () => 30;
  loader.show(source('b'), 'nothing');
  loader.refresh();
  await settle();
  expect(useRows.getState().scroll).toEqual({ position: 0 });
  expect(useView.getState().selected).toBe('b0');
});

test('scrolling during a refresh is kept', async () => {
  await showing('a');
  loader.position = () => 10;
  loader.refresh();
  loader.position = () => 25.5;
  await answer();
  expect(useRows.getState().scroll).toEqual({ position: 25.5 });
});

test('scrolling asks for one window at a time, and skips those that it has passed', async () => {
  await showing('a');
  const before = calls.length;
  for (const first of [200, 400, 600]) loader.onRange(first, first + 40);
  expect(calls).toHaveLength(before + 1);
  await settle();
  expect([oidAt(400), oidAt(600)]).toEqual([undefined, 'a600']);
});

test('rows of a list that changed on disk are never mixed with the old ones', async () => {
  await showing('a');
  loader.onRange(200, 240);
  await calls.at(-1).answer(pageFor(calls.at(-1), 1000, 'after a fetch'));
  expect(oidAt(200)).toBeUndefined();
  expect(useRows.getState().isLoading).toBe(true);
});

test('a commit that is selected while a list is on its way stays selected, and is scrolled to', async () => {
  await showing('a');
  loader.show(source('b'), 'nothing');
  select('b500');
  await settle();
  expect(useView.getState().selected).toBe('b500');
  expect(useRows.getState().cursor).toEqual({ index: 500, oid: 'b500' });
});

test('of two commits asked for in quick succession, the history goes to the second', async () => {
  await showing('a');
  for (const oid of ['a300', 'a700']) {
    reveal(oid);
    loader.proceed();
  }
  await settle();
  expect(useRows.getState().scroll).toEqual({ center: 700 });
  expect(useView.getState()).toMatchObject({ selected: 'a700', revealing: null });
});

test('a refused filter leaves the last list, which goes on loading', async () => {
  await showing('a');
  loader.show(source('b'), 'nothing');
  loader.onRange(200, 240);
  await calls.at(-1).fail({ kind: 'bad-revision', message: 'No such branch.' });
  await settle();
  expect(useFilterState.getState().problem?.message).toBe('No such branch.');
  expect(oidAt(200)).toBe('a200');
});

test('nothing arrives once the repository is closed', async () => {
  loader.show(source('a'), 'nothing');
  const arriving = answer();
  loader.stop();
  await arriving;
  expect(useRows.getState()).toEqual(NO_ROWS);
});

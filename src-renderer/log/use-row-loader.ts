import { useEffect, useState } from 'react';
import type { ParsedLine } from '../../src-shared/filter/line';
import { bridge } from '../bridge';
import { useFilterState } from '../filter/parsed-filter';
import { useSettings } from '../state/settings';
import { reveal, useView } from '../state/view';
import { useBisect } from './bisect';
import { type Keep, RowLoader, type Source } from './row-loader';
import { currentView } from './source';

export const FULL_MESSAGES = 'history.fullMessages';

function currentSource(): Source | null {
  const { reading } = useFilterState.getState();
  return (
    reading && {
      ...currentView(),
      fullMessages: useSettings.getState().layout[FULL_MESSAGES] === true,
      bisect: useBisect.getState().shown ?? undefined,
    }
  );
}

/** If all that the line has gained is a commit's id, that id. */
function addedId(before: ParsedLine, after: ParsedLine): string | null {
  const [added, ...others] = after.parts.filter(
    ({ kind, value }) =>
      kind !== 'command' && !before.parts.some((old) => old.kind === kind && old.value === value),
  );
  if (added?.kind !== 'revision' || others.length > 0 || !/^[0-9a-f]{4,64}$/i.test(added.value)) return null;
  const isWanted = after.query.revisions.some(
    (term) => term.kind === 'name' && term.text === added.value && !term.negated,
  );
  return isWanted ? added.value : null;
}

function revealAddedId(before: ParsedLine, after: ParsedLine): void {
  const revision = addedId(before, after);
  if (revision === null) return;
  bridge.call('log.resolve', { revision }).then(
    ({ oid }) => useView.getState().filter === after.line && reveal(oid),
    // The list meets the same fault, and shows it.
    () => {},
  );
}

/** A loader that follows the filter. It listens to the stores itself, so a keystroke waits for no render. */
export function useRowLoader(): RowLoader {
  const [loader] = useState(() => new RowLoader());
  useEffect(() => {
    let last: { key: string; question: string; line: string; isFolded: boolean; finds: boolean } | null =
      null;
    const update = (goesToSelected: boolean = false): void => {
      const source = currentSource();
      if (!source) return;
      const { line } = useFilterState.getState().reading!;
      const [key, question] = [
        JSON.stringify(source),
        JSON.stringify([source.query, source.changeArguments]),
      ];
      // A narrower filter starts at its top; a wider one shows the selected commit among its neighbours.
      const isWider = !last || line.length < last.line.length;
      const [isFolded, finds] = [source.openMerges !== undefined, source.finds === true];
      const same: Keep = isFolded === last?.isFolded && finds === last.finds ? 'view' : 'place';
      const hasSameRows = last !== null && (finds || (question === last.question && !last.finds));
      const keep: Keep = hasSameRows ? same : isWider || last?.finds ? 'selection' : 'nothing';
      const isNew = key !== last?.key;
      last = { key, question, line, isFolded, finds };
      if (isNew) loader.show(source, goesToSelected ? 'selection' : keep);
    };
    const stops = [
      useFilterState.subscribe(({ reading, isPending }, before) => {
        if (isPending) return loader.interrupt();
        if (reading && before.reading && reading !== before.reading) revealAddedId(before.reading, reading);
        if (reading !== before.reading) update();
        loader.resume();
        loader.proceed();
      }),
      useView.subscribe(({ ghostTips, openMerges, finds, moment, revealing }, before) => {
        if (moment !== before.moment) update(revealing !== null);
        if (ghostTips !== before.ghostTips || openMerges !== before.openMerges || finds !== before.finds)
          update();
        if (revealing !== before.revealing) loader.proceed();
      }),
      useSettings.subscribe(() => update()),
      useBisect.subscribe(() => update()),
    ];
    update();
    return () => {
      for (const stop of stops) stop();
      loader.stop();
    };
  }, [loader]);
  return loader;
}

import { useEffect, useState } from 'react';
import { useReading } from '../filter/reading';
import { useSettings } from '../state/settings';
import { useView } from '../state/view';
import { useBisect } from './bisect';
import { type Keep, RowLoader, type Source } from './row-loader';

export const FULL_MESSAGES = 'history.fullMessages';

function currentSource(): Source | null {
  const { reading } = useReading.getState();
  return (
    reading && {
      query: reading.query,
      changeArguments: reading.changeArguments,
      withParents: reading.withParents,
      ghostTips: useView.getState().ghostTips,
      fullMessages: useSettings.getState().layout[FULL_MESSAGES] === true,
      bisect: useBisect.getState().shown ?? undefined,
    }
  );
}

/** A loader that follows the filter. It listens to the stores itself, so a keystroke waits for no render. */
export function useRowLoader(): RowLoader {
  const [loader] = useState(() => new RowLoader());
  useEffect(() => {
    let last: { key: string; question: string; line: string } | null = null;
    const update = (): void => {
      const source = currentSource();
      if (!source) return;
      const { line } = useReading.getState().reading!;
      const [key, question] = [
        JSON.stringify(source),
        JSON.stringify([source.query, source.changeArguments]),
      ];
      // A narrower filter starts at its top; a wider one shows the selected commit among its neighbours.
      const isWider = !last || line.length < last.line.length;
      const keep: Keep = question === last?.question ? 'view' : isWider ? 'selection' : 'nothing';
      const isNew = key !== last?.key;
      last = { key, question, line };
      if (isNew) loader.show(source, keep);
    };
    const stops = [
      useReading.subscribe(({ reading }, before) => {
        if (reading !== before.reading) update();
        loader.proceed();
      }),
      useView.subscribe(({ ghostTips, revealing }, before) => {
        if (ghostTips !== before.ghostTips) update();
        if (revealing !== before.revealing) loader.proceed();
      }),
      useSettings.subscribe(update),
      useBisect.subscribe(update),
    ];
    update();
    return () => {
      for (const stop of stops) stop();
      loader.stop();
    };
  }, [loader]);
  return loader;
}

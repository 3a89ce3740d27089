import { GitCompareArrows, Undo2 } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { RefMove } from '../../src-shared/journal';
import { askToRestoreRefs } from '../safety/restore/action-dialog';
import { useSafety } from '../safety/store';
import { actions } from '../shell/slot';
import { openVersions } from '../state/pages';
import { Button, LinkButton } from '../ui/button';
import { shortId, shortRef } from '../ui/format';
import { visible } from '../ui/visible-text';
import { returnToPresent, useChosenEntry } from './chosen';

/** The refs that the chosen entry moved, and the way back for each. */
export function EntryMoves(): ReactNode {
  const details = useChosenEntry();
  // What was restored, or undone, is to be seen in the present.
  useEffect(
    () =>
      useSafety.subscribe(
        ({ undoRecords }, before) => undoRecords !== before.undoRecords && returnToPresent(),
      ),
    [],
  );
  if (!details) return null;
  const { entry, rewrites, restores } = details;
  const restore = (moves: readonly RefMove[]): void => askToRestoreRefs(moves, entry.summary);
  return (
    <section
      aria-label="What it moved"
      className="bg-surface flex max-h-[45%] shrink-0 flex-col gap-2 overflow-y-auto border-t p-3 text-sm"
    >
      <p className="font-semibold break-words select-text">{visible(entry.summary)}</p>
      {entry.moves.length === 0 && <p className="text-muted">In the end it moved nothing.</p>}
      {entry.moves.map(({ ref, from, to }) => {
        const own = restores.filter((move) => move.ref === ref);
        const name = visible(shortRef(ref));
        return (
          <div key={ref} className="flex flex-col gap-1.5">
            <p className="flex items-baseline gap-2">
              <LinkButton
                className="min-w-0 truncate"
                title={`All moves of ${name}`}
                onClick={() => actions.openReflog(ref)}
              >
                {name}
              </LinkButton>
              <code className="text-muted shrink-0 text-xs">
                {from ? shortId(from) : 'new'} → {to ? shortId(to) : 'gone'}
              </code>
            </p>
            <div className="flex flex-wrap gap-1.5 empty:hidden">
              {rewrites[ref] && (
                <Button small icon={GitCompareArrows} onClick={() => openVersions(rewrites[ref]!)}>
                  What changed
                </Button>
              )}
              {own.length > 0 && (
                <Button
                  small
                  icon={Undo2}
                  aria-label={`Restore ${name}…`}
                  title={`Put ${name} back as it was before this`}
                  onClick={() => restore(own)}
                >
                  Restore…
                </Button>
              )}
            </div>
          </div>
        );
      })}
      {restores.length > 1 && (
        <Button icon={Undo2} className="shrink-0 self-start" onClick={() => restore(restores)}>
          Restore all {restores.length}…
        </Button>
      )}
    </section>
  );
}

import type { ReactNode } from 'react';
import { AuthorControl } from './author-control';
import { Chips } from './chips';
import { DateControl } from './date-control';
import { FilterProblem } from './filter-line';
import { MoreControl } from './more-control';
import { useFilterState } from './parsed-filter';
import { MessageControl, PathControl } from './text-controls';

/** The controls, then the chips or what is wrong with the line, then `children`. */
export function FilterBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex min-h-9 shrink-0 flex-wrap items-start gap-x-2 border-b px-1.5">
      <div role="group" aria-label="Controls" className="flex h-[35px] items-center">
        <AuthorControl />
        <DateControl />
        <MessageControl />
        <PathControl />
        <MoreControl />
      </div>
      <div className="flex min-w-0 flex-1 items-center self-stretch @min-[760px]:py-0.5 @max-[760px]:order-last @max-[760px]:basis-full @max-[760px]:px-1.5 @max-[760px]:not-empty:pb-0.5">
        <ChipsOrProblem />
      </div>
      <div className="ml-auto flex h-[35px] items-center gap-1">{children}</div>
    </div>
  );
}

function ChipsOrProblem(): ReactNode {
  const problem = useFilterState((state) => state.problem);
  return problem ? <FilterProblem message={problem.message} /> : <Chips />;
}

import clsx from 'clsx';
import { CircleAlert, Regex, Search, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { Candidate } from '../../src-shared/contract/log';
import { complete, type Completion, type Source, type Suggestion } from '../../src-shared/filter/completion';
import { named } from '../../src-shared/filter/edit';
import { usesRegularExpressions } from '../../src-shared/filter/literals';
import { foldText } from '../../src-shared/pattern/folded';
import { useRows } from '../log/rows';
import { useCall } from '../state/calls';
import { runCommand, useCommands } from '../state/commands';
import { setFilter, useView } from '../state/view';
import { IconButton } from '../ui/button';
import { capitalised } from '../ui/format';
import { Options, useOptionList } from '../ui/options';
import { typeFilter } from './filter-history';
import { FindSwitch } from './find';
import { editFilter, useFilterState } from './parsed-filter';

const SYNTAX_OPTIONS = named('-E', '-P', '-F', '--basic-regexp');

const clear = (): void => setFilter('');
const toggleRegular = (): void =>
  editFilter(SYNTAX_OPTIONS, usesRegularExpressions(useView.getState().query) ? [] : ['-P']);

function useSuggestions(completion: Completion | null): readonly Suggestion[] {
  // The rows come first.
  const isListed = useRows(({ isLoading }) => !isLoading);
  const [asked, ask] = useState(completion);
  if (isListed && asked !== completion) ask(completion);
  const { lookUp, bare } = asked ?? {};
  const input = lookUp ? { source: lookUp.source, text: lookUp.text } : null;
  const { data, isPrevious } = useCall('log.suggest', input, { keepPrevious: true });
  const isCurrent = asked === completion;
  // Counting a reading's commits can take long, and the next key's rows must not wait for it.
  const readings = useCall('log.suggest', bare && isCurrent ? { source: 'readings', text: bare } : null).data;
  const [answered, answer] = useState<Source>();
  if (data && !isPrevious && answered !== lookUp?.source) answer(lookUp?.source);
  if (!completion?.lookUp) return completion?.suggestions ?? [];

  const { source, text, spell } = completion.lookUp;
  // Until the answer comes, those of the last that still fit stay, or the list would blink at each key.
  const fits = ({ value }: Candidate): boolean =>
    (isCurrent && !isPrevious) || (answered === source && foldText(value).includes(foldText(text)));
  return [
    ...(readings ?? []).map((found) => ({ ...found, insert: found.value })),
    ...completion.suggestions,
    ...(data ?? []).filter(fits).map((found) => ({ ...found, insert: spell(found.value) })),
  ];
}

export function FilterLine(): ReactNode {
  const line = useView((view) => view.filter);
  const isRegular = useView(({ query }) => usesRegularExpressions(query));
  const problem = useFilterState((state) => state.problem);
  const input = useRef<HTMLInputElement>(null);
  const underlay = useRef<HTMLDivElement>(null);
  /** Where the caret is, while suggestions are wanted. */
  const [caret, setCaret] = useState<number | null>(null);
  const completion = useMemo(() => (caret === null ? null : complete(line, caret)), [line, caret]);
  const typed = completion && line.slice(completion.start, completion.end);
  const suggestions = useSuggestions(completion).filter(({ insert }) => insert !== typed);

  const caretAfterRender = useRef<number | null>(null);
  const followScroll = (): void => void (underlay.current!.scrollLeft = input.current!.scrollLeft);
  useLayoutEffect(() => {
    if (caretAfterRender.current !== null)
      input.current!.setSelectionRange(caretAfterRender.current, caretAfterRender.current);
    caretAfterRender.current = null;
    if (problem) followScroll();
  });

  const accept = ({ insert }: Suggestion): void => {
    const goesOn = /[=:/]["']?$/.test(insert);
    const head = line.slice(0, completion!.start) + insert + (goesOn ? '' : ' ');
    caretAfterRender.current = head.length - (goesOn && /["']$/.test(insert) ? 1 : 0);
    setCaret(goesOn ? caretAfterRender.current : null);
    typeFilter(head + line.slice(completion!.end).slice(goesOn ? 0 : 1));
  };
  const list = useOptionList(suggestions, line, accept);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing || list.onKeyDown(event)) return;
    const isOpen = suggestions.length > 0;
    if (event.key === 'Tab' && !event.shiftKey && isOpen) accept(suggestions[Math.max(0, list.active)]!);
    else if (event.key === ' ' && event.ctrlKey) setCaret(input.current!.selectionStart);
    else if (event.key === 'Escape' && isOpen) setCaret(null);
    else if (event.key === 'Escape' && line !== '') setFilter('');
    else if (event.key === 'Enter' && useView.getState().finds)
      runCommand(event.shiftKey ? 'find.previous' : 'find.next');
    else if (['Enter', 'ArrowDown', 'Escape'].includes(event.key)) runCommand('history.focus');
    else return void (/^(Arrow|Home|End)/.test(event.key) && setCaret(null));
    event.preventDefault();
  };

  const focus = (): void => {
    input.current!.focus();
    input.current!.select();
  };
  useCommands([
    { id: 'filter.focus', title: 'Filter the history', group: 'Filter', shortcut: 'Mod+F', run: focus },
    {
      id: 'filter.clear',
      title: 'Clear the filter',
      group: 'Filter',
      disabled: line === '',
      run: clear,
    },
    {
      id: 'filter.regular',
      title: 'Use regular expressions',
      group: 'Filter',
      checked: isRegular,
      run: toggleRegular,
    },
  ]);

  // A word that can still be completed is not wrong yet.
  const isWrong = problem !== null && suggestions.length === 0;
  const span = isWrong && problem.span;
  return (
    <div
      role="search"
      className={clsx(
        'bg-surface relative flex h-7.5 min-w-40 flex-1 items-center gap-1 rounded-md border pr-0.5 pl-2 -outline-offset-1 has-[input:focus]:outline-2',
        isWrong ? 'border-danger outline-danger' : 'border-strong outline-accent',
      )}
    >
      <Search aria-hidden className="text-muted" />
      <div className="relative ml-1 h-full flex-1 [font-variant-ligatures:none]">
        <div
          ref={underlay}
          aria-hidden
          className="absolute inset-0 overflow-hidden leading-7 whitespace-pre text-transparent"
        >
          {span && line.slice(0, span.start)}
          {span && (
            <span
              data-problem
              className="bg-danger-soft decoration-danger underline decoration-wavy decoration-1 underline-offset-3"
            >
              {line.slice(span.start, span.end)}
            </span>
          )}
          {span && `${line.slice(span.end)}  `}
        </div>
        <input
          ref={input}
          role="searchbox"
          aria-label="Filter"
          aria-invalid={problem !== null}
          aria-describedby={problem ? 'filter-problem' : undefined}
          placeholder="Filter by message, branch or author:, or paste a git log command"
          spellCheck={false}
          autoComplete="off"
          className="absolute inset-0 w-full text-ellipsis outline-none [font-variant-ligatures:none]"
          value={line}
          {...list.inputProps}
          onChange={({ target: { value, selectionStart }, nativeEvent }) => {
            typeFilter(value);
            const isTyped =
              (nativeEvent as InputEvent).inputType !== 'insertFromPaste' &&
              Math.abs(value.length - line.length) <= 1;
            setCaret(isTyped && /\S$/.test(value.slice(0, selectionStart!)) ? selectionStart : null);
          }}
          onKeyDown={onKeyDown}
          onScroll={followScroll}
          onMouseDown={() => setCaret(null)}
          onBlur={() => setCaret(null)}
        />
      </div>
      {line !== '' && <IconButton small icon={X} label="Clear" onClick={clear} />}
      <FindSwitch />
      <IconButton
        small
        icon={Regex}
        label="Regular expressions"
        aria-pressed={isRegular}
        onClick={toggleRegular}
      />
      <div className="absolute top-full left-0 z-30 mt-1.5 flex w-[620px] max-w-full min-w-96 flex-col items-start gap-1">
        <Options list={list} label="Suggestions" className="popup w-full p-1" />
      </div>
    </div>
  );
}

/** Why the line cannot be used yet. The last result stays. */
export function FilterProblem({ message }: { message: string }): ReactNode {
  return (
    <p
      id="filter-problem"
      role="alert"
      title={message}
      className="text-danger flex min-w-0 items-center gap-1.5 text-sm select-text"
    >
      <CircleAlert aria-hidden />
      <span className="line-clamp-3 leading-[15px]">{capitalised(message)}</span>
    </p>
  );
}

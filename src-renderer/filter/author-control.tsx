import { type ReactNode, useState } from 'react';
import type { Candidate } from '../../src-shared/contract/log';
import { editLine, named } from '../../src-shared/filter/edit';
import type { LinePart } from '../../src-shared/filter/part';
import { isPerson } from '../../src-shared/filter/literals';
import { keyedWord } from '../../src-shared/filter/words';
import { useCall } from '../state/calls';
import { Input, Select } from '../ui/input';
import { Options, useOptionList } from '../ui/options';
import { LoadingState } from '../ui/states';
import { Control } from './control';
import { typeFilter } from './filter-history';
import { parsedFilter, editFilter, useParsedFilter } from './parsed-filter';

const ROLES = [
  ['author', 'Written by'],
  ['committer', 'Committed by'],
  ['co-author', 'Co-authored by'],
  ['not-author', 'Leave out'],
] as const;
type Role = (typeof ROLES)[number][0];

export function AuthorControl(): ReactNode {
  return (
    <Control
      label="Author"
      title="Filter by author"
      covers={named(
        'author',
        'committer',
        'co-author',
        'not-author',
        '--author',
        '--committer',
        '--exclude-author',
      )}
    >
      {(close) => <AuthorPicker close={close} />}
    </Control>
  );
}

function AuthorPicker({ close }: { close: () => void }): ReactNode {
  const { parts } = useParsedFilter();
  const [role, setRole] = useState<Role>('author');
  const [text, setText] = useState(
    () => parts.findLast(({ kind, value }) => kind === 'author' && !isPerson(value))?.value ?? '',
  );
  const { data, error, progress } = useCall(
    'log.suggest',
    { source: 'people', text },
    { keepPrevious: true },
  );
  const holding =
    (wanted: string) =>
    ({ kind, value }: LinePart): boolean =>
      kind === role && value === wanted;

  const type = (typed: string, as: Role): void => {
    setText(typed);
    setRole(as);
    typeFilter(editLine(parsedFilter(), holding(text), typed === '' ? [] : [keyedWord(as, typed)]));
  };
  const pick = ({ value }: Candidate): void => {
    const isChosen = parts.some(holding(value));
    editFilter(
      (part) => holding(text)(part) || holding(value)(part),
      isChosen ? [] : [keyedWord(role, value)],
    );
    close();
  };
  const people = (data ?? []).map((person) => ({ ...person, isChosen: parts.some(holding(person.value)) }));
  const list = useOptionList(people, text, pick);
  return (
    <>
      <div className="flex gap-2">
        <Input
          aria-label="Author"
          placeholder="Name or address"
          className="flex-1"
          value={text}
          {...list.inputProps}
          onChange={(event) => type(event.target.value, role)}
          onKeyDown={(event) =>
            list.onKeyDown(event) || (event.key === 'Enter' && (event.preventDefault(), close()))
          }
        />
        <Select aria-label="Role" value={role} options={ROLES} onChange={(chosen) => type(text, chosen)} />
      </div>
      <Options list={list} label="People" className="-mx-1" />
      {!data && !error && <LoadingState label="Counting commits" progress={progress} />}
      {(error ?? data?.length === 0) && (
        <p className="text-muted px-1">
          {error?.message ??
            (text ? 'Nobody by that name wrote a commit here.' : 'There are no commits yet.')}
        </p>
      )}
    </>
  );
}

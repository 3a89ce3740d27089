import type { Candidate, RefKind } from '../../../../src-shared/contract/log';
import type { Source } from '../../../../src-shared/filter/completion';
import { parseLine } from '../../../../src-shared/filter/line';
import { keyedWord } from '../../../../src-shared/filter/words';
import { foldText } from '../../../../src-shared/pattern/folded';
import { findEntry, MODE, readTree } from '../../../store/objects/tree';
import type { Engine } from '../../engine';
import { listingOf } from '../list/listing';
import { knownRefs, shortNameOf } from '../refs/known-refs';
import { expand, pathsCalled } from './expansions';
import { authorsMatching } from './people';

const MAX_SUGGESTED = 40;
const MIN_READING_LENGTH = 3;
const KIND_NAMES: Readonly<Record<RefKind, string>> = {
  branch: 'branch',
  remote: 'remote branch',
  tag: 'tag',
  stash: 'stash',
  other: 'ref',
};

/** A bare word as a person, if it is a whole word of someone's name or address, and as a file. */
function readings(engine: Engine, text: string): Candidate[] {
  if (text.length < MIN_READING_LENGTH) return [];
  const people = authorsMatching(engine, text);
  const wordsOf = ({ label, detail }: Candidate): string[] =>
    foldText(`${label} ${detail.split('@')[0]}`).split(/[ .+_-]/);
  const person = people.find((each) => wordsOf(each).includes(foldText(text)));
  const asPerson = keyedWord('author', text);
  const files = pathsCalled(engine, text);
  const asFile = keyedWord('file', text);
  const countOf = (line: string): number =>
    listingOf(
      engine,
      parseLine(line, {
        now: new Date(),
        kindOf: () => null,
        expand: (kind, name) => expand(engine, kind, name),
      }),
    ).summary.rowCount;
  return [
    ...(person
      ? [
          {
            value: asPerson,
            label: asPerson,
            detail: person.label + (people.length > 1 ? ', and others' : ''),
            count: people.reduce((sum, { count }) => sum + count, 0),
          },
        ]
      : []),
    ...(files.length > 0
      ? [{ value: asFile, label: asFile, detail: files.join(', '), count: countOf(asFile) }]
      : []),
  ];
}

/** Names that begin with the text, then those with a later part that does. */
function refs(engine: Engine, text: string): Candidate[] {
  const known = knownRefs(engine);
  const wanted = text.toLowerCase();
  const rankOf = (name: string): number =>
    name.startsWith(wanted) ? 0 : name.includes(`/${wanted}`) ? 1 : -1;
  const ranks = known.all.map((ref) => rankOf(shortNameOf(ref).toLowerCase()));
  const found = [0, 1].flatMap((rank) =>
    known.all.filter((_, index) => ranks[index] === rank).slice(0, MAX_SUGGESTED),
  );
  const head =
    text.length > 1 && 'HEAD'.startsWith(text)
      ? [{ value: 'HEAD', label: 'HEAD', detail: 'what is checked out' }]
      : [];
  return [
    ...head,
    ...found.map((ref) => ({
      value: known.revisionOf(ref),
      label: shortNameOf(ref),
      detail: KIND_NAMES[ref.kind],
    })),
  ];
}

/** The entries of one folder in HEAD's tree. */
function paths(engine: Engine, text: string): Candidate[] {
  const { objects } = engine.repo;
  const { head } = knownRefs(engine);
  const folder = text.slice(0, text.lastIndexOf('/') + 1);
  const entry = head < 0 ? null : findEntry(objects, engine.commits.tree(head), folder);
  if (entry?.mode !== MODE.tree) return [];
  const wanted = foldText(text.slice(folder.length));
  const isPrefixed = (name: string): number => Number(foldText(name).startsWith(wanted));
  return readTree(objects, entry.oid)
    .filter(({ name }) => foldText(name).includes(wanted))
    .sort((a, b) => isPrefixed(b.name) - isPrefixed(a.name))
    .map(({ name, mode }) => {
      const value = folder + name + (mode === MODE.tree ? '/' : '');
      return { value, label: value, detail: '' };
    });
}

export function suggest(engine: Engine, source: Source, text: string): Candidate[] {
  return { people: authorsMatching, refs, paths, readings }[source](engine, text).slice(0, MAX_SUGGESTED);
}

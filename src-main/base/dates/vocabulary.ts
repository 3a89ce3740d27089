import { DAY, HOUR, MINUTE, MONTHS, WEEKDAYS } from './calendar';

/** What a word means in a date. Each meaning is a number, whose sense depends on the kind. */
export interface Word {
  readonly kind:
    | 'month' // From 0.
    | 'weekday' // From 0, which is Sunday.
    | 'count' // `two`, `last`.
    | 'unit' // Its length in seconds.
    | 'calendarUnit' // Its length in months.
    | 'meridiem' // The hour at which that half of the day begins.
    | 'namedHour'
    | 'now'
    | 'yesterday'
    | 'today'
    | 'never'
    | 'zoneName'; // Seconds east of UTC.
  readonly value: number;
}

const COUNTS = {
  last: 1,
  one: 1,
  two: 2,
  three: 3,
  four: 4,
  five: 5,
  six: 6,
  seven: 7,
  eight: 8,
  nine: 9,
  ten: 10,
};

/** By hours east of UTC. Many abbreviations stand for several zones; these are the values that Git gives. */
const ZONES: readonly (readonly [number, string])[] = [
  [-12, 'idlw'],
  [-11, 'nt'],
  [-10, 'cat hst'],
  [-9, 'hdt yst'],
  [-8, 'pst ydt'],
  [-7, 'mst pdt'],
  [-6, 'cst mdt'],
  [-5, 'cdt est'],
  [-4, 'edt'],
  [-3, 'ast'],
  [-2, 'adt'],
  [-1, 'wat'],
  [0, 'gmt utc wet z'],
  [1, 'bst cet fwt met mewt'],
  [2, 'cest eet fst mest mesz'],
  [3, 'eest'],
  [7, 'wast'],
  [8, 'cct wadt'],
  [9, 'jst'],
  [10, 'east gst'],
  [11, 'eadt'],
  [12, 'idle nzst nzt'],
  [13, 'nzdt'],
];

type Entry = readonly [spelling: string, word: Word];

function entries(
  kind: Word['kind'],
  values: Readonly<Record<string, number>>,
  spellings: (name: string) => string[] = (name) => [name],
): Entry[] {
  return Object.entries(values).flatMap(([name, value]) =>
    spellings(name).map((spelling): Entry => [spelling, { kind, value }]),
  );
}

function numbered(names: readonly string[]): Record<string, number> {
  return Object.fromEntries(names.map((name, index) => [name.toLowerCase(), index]));
}

/** `sep`, `sept`, and so on up to `september`. */
function abbreviations(name: string): string[] {
  return Array.from(name, (_, index) => name.slice(0, index + 1)).slice(2);
}

const withPlural = (name: string): string[] => [name, `${name}s`];

/** Every word that has a meaning, in lower case. Others, such as `ago` and `at`, are passed over. */
export const VOCABULARY: ReadonlyMap<string, Word> = new Map([
  ...entries('month', numbered(MONTHS), abbreviations),
  ...entries('weekday', numbered(WEEKDAYS), (name) => abbreviations(`${name}s`)),
  ...entries('count', COUNTS),
  ...entries('unit', { second: 1, minute: MINUTE, hour: HOUR, day: DAY, week: 7 * DAY }, withPlural),
  ...entries('calendarUnit', { month: 1, year: 12 }, withPlural),
  ...entries('meridiem', { am: 0, pm: 12 }),
  ...entries('namedHour', { midnight: 0, noon: 12, tea: 17 }),
  ...(['now', 'today', 'yesterday', 'never'] as const).map((kind): Entry => [kind, { kind, value: 0 }]),
  ...ZONES.flatMap(([hours, names]) =>
    entries('zoneName', { [names]: hours * HOUR }, (all) => all.split(' ')),
  ),
]);

import { DAY, localOffset } from '../../base/dates/calendar';
import { parseExpiry } from '../../base/dates/parse';
import type { Config } from '../../store/config/config';
import { wildmatch } from '../../store/wildmatch';

/** Git's manual gives 90 and 30 days for the two reflog settings, and some releases have them the other way round. */
const REFLOG_DEFAULT = '30.days.ago';
const PRUNE_DEFAULT = '2.weeks.ago';
/** How much longer or shorter the span of a setting such as `last friday` can be on another day. */
const MAX_DRIFT = 10 * DAY;
/** A crafted reflog can hold any number. Past this one, seconds are no longer counted exactly. */
const LATEST_TIME = 2 ** 40;
const REFLOG_SETTINGS = ['reflogexpire', 'reflogexpireunreachable'];

/** When `git gc` lets things expire. Where Git's behaviour is in doubt, the answer is the earlier. Infinity is never. */
export class GcSettings {
  private readonly known = new Map<string, number>();

  constructor(
    private readonly config: Config,
    private readonly now: number,
  ) {}

  /** For an object that nothing reaches, whose file was last touched at `time`. */
  objectExpiry(time: number): number {
    if (this.config.boolean('extensions.preciousObjects')) return Infinity;
    return this.expiry(this.config.raw('gc.pruneExpire') ?? PRUNE_DEFAULT, time, PRUNE_DEFAULT);
  }

  /** For an entry that names a lost commit. Both settings apply to it, under any spelling of its ref. */
  reflogExpiry(spellings: readonly string[], time: number): number {
    const values = spellings.flatMap((ref) =>
      REFLOG_SETTINGS.flatMap((name) => this.reflogValues(ref, name)),
    );
    return Math.min(...values.map((value) => this.expiry(value, time, REFLOG_DEFAULT)));
  }

  /** Each pattern that matches may be the one that Git goes by, and it may leave this setting out. */
  private reflogValues(ref: string, name: string): string[] {
    const general = this.config.raw(`gc.${name}`) ?? REFLOG_DEFAULT;
    const patterns = this.config.entries
      .flatMap(({ key }) => /^gc\.(.+)\.reflogexpire(?:unreachable)?$/s.exec(key)?.[1] ?? [])
      .filter((pattern) => wildmatch(pattern, ref));
    return patterns.length === 0
      ? [general]
      : patterns.map((pattern) => this.config.raw(`gc.${pattern}.${name}`) ?? general);
  }

  private expiry(setting: string, time: number, fallback: string): number {
    const key = `${time} ${setting}`;
    if (!this.known.has(key))
      this.known.set(key, firstExpiry(setting, time, this.now) ?? firstExpiry(fallback, time, this.now)!);
    return this.known.get(key)!;
  }
}

/** The earliest moment at which a cut-off such as `3.months.ago` has reached `time`. Null if it is no date. */
function firstExpiry(setting: string, time: number, now: number): number | null {
  const cutoff = parseExpiry(setting, now);
  if (cutoff === null) return null;
  if (cutoff === 0) return Infinity;
  // Git's clock cannot go back before 1970: the cut-off wraps around, and everything expires.
  if (cutoff < 0) return time;
  if (cutoff === Infinity || time > LATEST_TIME) return time;
  const cutoffAt = (moment: number): number => parseExpiry(setting, moment) ?? cutoff;
  // A fixed date such as `2024-06-01` takes its time of day from the clock.
  const isFixed = cutoffAt(now + 800 * DAY) - cutoff < 2 * DAY;
  if (isFixed) return time <= cutoff + DAY ? time : Infinity;

  // The cut-off does not move evenly: on 31 March "a month ago" is 3 March, and a day later it is 1 March.
  // Within one day it only rises. So find the first day by whose end it has passed, and then the moment.
  const start = time + (now - cutoff) - MAX_DRIFT;
  let late = start - ((start + localOffset(start)) % DAY) - 1;
  for (let days = 0; days < 60 && cutoffAt(late) < time; days++) late += DAY;
  let early = late - DAY;
  while (late - early > 1) {
    const middle = Math.floor((early + late) / 2);
    if (cutoffAt(middle) < time) early = middle;
    else late = middle;
  }
  return late;
}

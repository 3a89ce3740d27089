import { decodeText } from '../base/text';
import { compareIds } from '../store/objects/id-search';
import { withRoom } from './columns';

/** A distinct `Name <email>`, as a dense integer. */
export type PersonId = number;

const RECENT_SLOTS = 1021;

/** Everyone who wrote or committed the commits read so far. */
export class People {
  /** By `PersonId`, as written in the commit: before any mailmap, without the date. */
  readonly identities: string[] = [];
  private readonly numbers = new Map<string, PersonId>();
  /** A few people write most commits, and comparing their bytes is quicker than decoding them. */
  private readonly recent = new Array<{ readonly bytes: Uint8Array; readonly person: PersonId } | undefined>(
    RECENT_SLOTS,
  );

  intern(data: Buffer, start: number, end: number): PersonId {
    let hash = 0;
    for (let at = start; at < end; at += 3) hash = (hash * 31 + data[at]!) | 0;
    const slot = (hash >>> 0) % RECENT_SLOTS;
    const last = this.recent[slot];
    if (last?.bytes.length === end - start && compareIds(last.bytes, 0, data, start, end - start) === 0)
      return last.person;
    const person = this.internIdentity(decodeText(data, start, end));
    this.recent[slot] = { bytes: new Uint8Array(data.subarray(start, end)), person };
    return person;
  }

  internIdentity(identity: string): PersonId {
    let person = this.numbers.get(identity);
    if (person === undefined) {
      person = this.identities.push(identity) - 1;
      this.numbers.set(identity, person);
    }
    return person;
  }

  /** Runs `test` once for each person, however many commits they have. */
  matcher(test: (identity: string) => boolean): (person: PersonId) => boolean {
    let [verdicts, judged] = [new Uint8Array(0), 0];
    const catchUp = (): void => {
      const { identities } = this;
      verdicts = withRoom(verdicts, identities.length);
      for (; judged < identities.length; judged++) verdicts[judged] = Number(test(identities[judged]!));
    };
    return (person) => {
      if (person >= judged) catchUp();
      return verdicts[person] === 1;
    };
  }
}

import { decodeText } from '../base/text';
import { withRoom } from './columns';

/** A distinct `Name <email>`, as a dense integer. */
export type PersonId = number;

/** Everyone who wrote or committed the commits read so far. */
export class People {
  /** By `PersonId`, as written in the commit: before any mailmap, without the date. */
  readonly identities: string[] = [];
  private readonly numbers = new Map<string, PersonId>();

  intern(data: Buffer, start: number, end: number): PersonId {
    return this.internIdentity(decodeText(data, start, end));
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

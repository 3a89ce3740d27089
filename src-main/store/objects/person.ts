export interface PersonDate {
  /** Seconds since 1970. */
  readonly time: number;
  /** The digits of `time` as written, which may be more than a number holds. */
  readonly rawTime: string;
  /** As written: `+0530`, or in the wild `+051800`. */
  readonly zone: string;
}

export interface Person {
  readonly name: string;
  readonly email: string;
  /** Null if the time or the zone is missing or malformed. */
  readonly date: PersonDate | null;
}

/** Reads `Name <email> 1700000000 +0100`. Null if it has no address in angle brackets. */
export function parsePerson(line: string): Person | null {
  const open = line.indexOf('<');
  const close = open < 0 ? -1 : line.indexOf('>', open);
  if (close < 0) return null;
  let nameEnd = open;
  while (nameEnd > 0 && ' \t\r\n'.includes(line[nameEnd - 1]!)) nameEnd--;
  // With stray brackets, the address ends at the first `>` and the date follows the last.
  const date = /^[ \t\r]*(\d+)[ \t\r]*([-+]\d+)/.exec(line.slice(line.lastIndexOf('>') + 1));
  return {
    name: line.slice(0, nameEnd),
    email: line.slice(open + 1, close),
    date: date && { time: Number(date[1]), rawTime: date[1]!, zone: date[2]! },
  };
}

import type { Command } from '../command';

export interface Completion {
  readonly word: string;
  readonly meaning: string;
}

export interface CommandWords extends Completion {
  readonly options: readonly Completion[];
}

/** A term, and its meaning beside it or below it. */
const HELP_ROW = /^ {2}(-\S+(?: \S+)*)\s{2,}(\S.*)$/gm;
const SPELLING = /^(--?[\w-]+)(\[?=)?(?:<([\w|-]+\|[\w-]+)>)?/;

/** A command's help is where its option tables meet, so an option is offered exactly if the help lists it. */
export function wordsOf(command: Command): CommandWords {
  const options = [...command.help().matchAll(HELP_ROW)].flatMap(([, term, meaning]) =>
    term!.split(', ').flatMap((spelling) => {
      const [, name, equals, choices] = SPELLING.exec(spelling) ?? [];
      if (name === undefined) return [];
      const values = equals && choices ? choices.split('|').map((choice) => `${name}=${choice}`) : [];
      const isListed = equals === '=' && values.length > 0;
      return [...(isListed ? [] : [equals === '=' ? `${name}=` : name]), ...values].map((word) => ({
        word,
        meaning: meaning!,
      }));
    }),
  );
  return {
    word: command.name,
    meaning: command.summary,
    options: [...new Map(options.map((one) => [one.word, one])).values()],
  };
}

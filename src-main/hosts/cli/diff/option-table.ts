import { describeOptions, type OptionInfo, UnknownOptionError } from '../../../../src-shared/query/option';
import { parseQuery, type ParseSettings } from '../../../../src-shared/query/parse';
import type { Query } from '../../../../src-shared/query/query';
import { helpSection } from '../help';

export function helpFor(usage: string, groups: Readonly<Record<string, readonly OptionInfo[]>>): string {
  return (
    usage +
    Object.entries(groups)
      .map(([title, options]) => helpSection(title, describeOptions(options)))
      .join('')
  );
}

/** For a command that walks no history. Of the query's own options, it refuses all but those in `heeded`. */
export function parseArguments(
  args: readonly string[],
  settings: ParseSettings,
  heeded: readonly string[],
): Query {
  const { query, parts } = parseQuery(args, settings);
  const known = [...(settings.options ?? []).flatMap(({ names }) => names), ...heeded];
  for (const part of parts) {
    if (part.kind === 'option' && !known.includes(part.option.names[0]!))
      throw new UnknownOptionError(args[part.index]!, part.index, known);
  }
  return query;
}

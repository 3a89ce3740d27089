import { FORMAT_OPTIONS, LIST_OPTIONS, OutputChoices } from '../../../../src-shared/options/output-options';
import {
  bindOptions,
  type BoundOption,
  describeOptions,
  type OptionInfo,
} from '../../../../src-shared/query/option';
import { QUERY_OPTION_GROUPS } from '../../../../src-shared/query/options';
import { STDIN_OPTION } from '../../../../src-shared/query/parse';
import type { Query } from '../../../../src-shared/query/query';
import { listPrinter } from '../../../format/log/list-printer';
import type { Walk, WalkOptions } from '../../../revision/walk';
import type { CommandContext } from '../command';
import { helpSection } from '../help';
import { choosePrettyOptions } from './pretty-options';
import { walkOptionsFor } from './walk-options';

export type OptionGroups = Readonly<Record<string, readonly OptionInfo[]>>;

/** The sections of `--help` for a command that takes a query, with its own groups last. */
export function queryHelp(own: OptionGroups): string {
  const groups = {
    ...QUERY_OPTION_GROUPS,
    Revisions: [...QUERY_OPTION_GROUPS.Revisions, STDIN_OPTION],
    ...own,
  };
  return Object.entries(groups)
    .map(([title, options]) => helpSection(title, describeOptions(options)))
    .join('');
}

export const LIST_OUTPUT_OPTIONS = [...FORMAT_OPTIONS, ...LIST_OPTIONS];

export interface ListPlan {
  readonly walkOptions: WalkOptions;
  /** Gives the text of each commit of the walk, in turn. */
  printer(walk: Walk): ReturnType<typeof listPrinter>;
}

/** How `rev-list` prints commits. Parse the command line with `options`, and then call `plan`. */
export class ListOutput {
  readonly choices = Object.assign(new OutputChoices(), {
    usualFormat: 'raw',
  } satisfies Partial<OutputChoices>);
  readonly options: readonly BoundOption[] = bindOptions(LIST_OUTPUT_OPTIONS, this.choices);

  plan(query: Query, context: CommandContext): ListPlan {
    const { formats, header, timestamp, commitHeader } = this.choices;
    const pretty = choosePrettyOptions('rev-list', this.choices, query, context);
    const detail = formats.length > 0 ? 'format' : header ? 'header' : 'ids';
    return {
      walkOptions: walkOptionsFor(pretty, query, context),
      printer: (walk) =>
        listPrinter(pretty, walk, { detail, showsTime: timestamp, showsIdLine: commitHeader }),
    };
  }
}

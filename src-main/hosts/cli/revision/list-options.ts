import type { Option, OptionValue } from '../../../../src-shared/query/option';
import type { Edges } from '../../../revision/objects/exclusions';
import { type FilterSpec, parseFilterSpec } from '../../../revision/objects/filter-spec';

const MISSING_ACTIONS = ['error', 'allow-any', 'allow-promisor', 'print'] as const;

/** What `rev-list` is asked, beyond its query and the look of a commit. */
export class ListChoices {
  count = false;
  quiet = false;
  diskUsage: 'bytes' | 'human' | null = null;
  progress: string | null = null;
  bisectVariables = false;
  bisectAll = false;
  objects = false;
  edges: Edges = 'none';
  inCommitOrder = false;
  objectNames = true;
  filters: FilterSpec[] = [];
  filtersNamed = false;
  listsOmitted = false;
  missing: (typeof MISSING_ACTIONS)[number] = 'error';
}

type ListOption = Option<ListChoices>;

function flag(name: string, meaning: string, change: Partial<ListChoices>): ListOption {
  return { names: [name], meaning, apply: (choices) => Object.assign(choices, change) };
}

function valued(name: string, value: OptionValue, meaning: string, apply: ListOption['apply']): ListOption {
  return { names: [name], value, meaning, apply };
}

export const LIST_OPTION_GROUPS: Readonly<Record<string, readonly ListOption[]>> = {
  Totals: [
    flag('--count', 'Only how many there are', { count: true }),
    flag('--quiet', 'Print nothing: the exit status says whether all could be read', { quiet: true }),
    valued(
      '--disk-usage',
      { kind: 'unit', form: 'optional', choices: ['human'] },
      'Only the bytes that they take on disk',
      (choices, unit) => (choices.diskUsage = unit === null ? 'bytes' : 'human'),
    ),
    valued(
      '--progress',
      { kind: 'title', form: 'attached' },
      'Count on standard error, if it takes long',
      (choices, title) => (choices.progress = title),
    ),
  ],
  Bisection: [
    flag('--bisect-vars', 'The midpoint and its counts, as shell variables', { bisectVariables: true }),
    flag('--bisect-all', 'Every commit, the best to test first', { bisectAll: true }),
  ],
  Objects: [
    flag('--objects', 'Also the tags, trees and blobs that the commits need', { objects: true }),
    {
      names: ['--objects-edge'],
      meaning: '--objects, and the excluded parents after a -',
      apply: (choices) => {
        choices.objects = true;
        if (choices.edges === 'none') choices.edges = 'parents';
      },
    },
    flag('--objects-edge-aggressive', '--objects-edge, with every excluded commit met', {
      objects: true,
      edges: 'all',
    }),
    flag('--in-commit-order', "Each commit's new objects follow it", { inCommitOrder: true }),
    flag('--object-names', 'Print the path of each object', { objectNames: true }),
    flag('--no-object-names', 'Print ids alone', { objectNames: false }),
    valued(
      '--filter',
      { kind: 'spec', form: 'attached' },
      'Omit objects: blob:none, blob:limit=, tree:, object:type=, sparse:oid=, combine:',
      (choices, spec) => (choices.filters = [...choices.filters, ...parseFilterSpec(spec!)]),
    ),
    flag('--no-filter', 'Undo every earlier --filter', { filters: [] }),
    flag('--filter-provided-objects', 'Filter even the objects asked for by name', { filtersNamed: true }),
    flag('--filter-print-omitted', 'List what was omitted, after a ~', { listsOmitted: true }),
    valued(
      '--missing',
      { kind: 'action', form: 'attached', choices: MISSING_ACTIONS },
      'What to do about a missing tree or blob',
      (choices, action) => (choices.missing = action as ListChoices['missing']),
    ),
  ],
};

import { gitIsAtLeast } from '../support/git-version';
import { type editedHistory, type Random } from './edited-history';

export type History = ReturnType<typeof editedHistory>;

/** One choice from some of the groups. A choice may be several options, apart by spaces. */
function some({ below, pick }: Random, oneIn: number, groups: string[][]) {
  return groups.flatMap((group) => (below(oneIn) === 0 ? pick(group).split(' ') : []));
}

const PATCHES = [
  '-p',
  '-p',
  '-p',
  '-U0',
  '-U1',
  '-U7',
  '--patch-with-raw',
  '--patch-with-stat',
  '-p --summary',
  '-p --numstat',
];
const LISTS = [
  '--raw',
  '--raw -z',
  '--raw --abbrev=10',
  '--raw --no-abbrev',
  '--raw -t',
  '--name-only',
  '--name-only -z',
  '--name-status',
  '--name-status -z',
  '--check',
  '--summary',
  '--numstat',
  '--numstat -z',
  '--shortstat',
  '--stat',
  '--stat --summary',
  '--stat=50',
  '--stat=120,20,3',
  '--stat-graph-width=9',
  '--compact-summary',
  '--dirstat',
  '--dirstat=lines,10',
  '--dirstat-by-file',
  '--cumulative',
  '-X0,cumulative -p',
];
const LINES = [
  [
    '--patience',
    '--histogram',
    '--minimal',
    '--no-indent-heuristic',
    '--anchored=void',
    '--diff-algorithm=histogram',
  ],
  [
    '-w',
    '-b',
    '--ignore-space-at-eol',
    '--ignore-cr-at-eol',
    '--ignore-blank-lines',
    '-w --ignore-blank-lines',
    '-Ialpha|beta',
  ],
  ['--inter-hunk-context=5', '-W', '-a', '--full-index', '--abbrev=5', '-D'],
  [
    '--no-prefix',
    '--src-prefix=old/ --dst-prefix=new/',
    '--output-indicator-new=> --output-indicator-context=.',
    '--submodule',
  ],
  ['--color', '--color', '--color --ws-error-highlight=all'],
  [
    '--word-diff',
    '--word-diff=porcelain',
    '--color-words',
    '--word-diff-regex=[a-z]+|[^[:space:]]',
    '--color-words=.',
  ],
];
const FILES = [
  [
    '-M',
    '-M30%',
    '-M9',
    '-M100%',
    '-C',
    '-C40',
    '-C -C',
    '--find-copies-harder',
    '--no-renames',
    '-l1',
    '-C -l2',
    '--no-rename-empty',
  ],
  ['-B', '-B', '-B20%/30%', '-B/80'],
  [
    '-R',
    '--relative=src',
    '--relative=src/',
    '--ignore-submodules',
    '-Oorder',
    '--diff-filter=AM',
    '--diff-filter=r',
    '--diff-filter=RCB*',
  ],
  [
    '-Salpha',
    '-Sgamma -i',
    '-Svoid_|al+pha --pickaxe-regex',
    '-Sbeta --pickaxe-all',
    '-Gtotal.*x',
    '-G^void',
    '-Gdelta -a',
  ],
];
const PATHS = [['-- src', '-- *.c', '-- src/lib data', '-- :!src']];

/** The patterns of the order file that `-Oorder` names. */
export const ORDER_FILE = '# first\n*.txt\n\nsrc/lib\n*.c\n';

function diffOptions(random: Random) {
  const { below, pick } = random;
  return [
    ...pick(below(2) ? PATCHES : LISTS).split(' '),
    ...some(random, 4, LINES),
    ...some(random, 4, FILES),
  ];
}

const MERGES = [
  '-m',
  '-c',
  '--cc',
  '--cc',
  '--first-parent',
  '--diff-merges=1',
  '--diff-merges=cc',
  '-c --combined-all-paths',
];
const HEADERS = [
  '--oneline',
  '--format=%s',
  '--format=',
  '--pretty=format:%h',
  '--graph',
  '--graph --oneline',
  '--line-prefix=>',
  '--format=email',
];

const COMMANDS: Record<string, (random: Random, history: History) => string[]> = {
  log: (random) => [
    'log',
    ...diffOptions(random),
    ...some(random, 2, [MERGES, HEADERS]),
    ...some(random, 6, [['-7', '--skip=3 -9', '--full-diff', '--parents'], ...PATHS]),
  ],

  show: (random, { ids }) => [
    'show',
    ...(random.below(3) ? diffOptions(random) : []),
    ...some(random, 3, [MERGES, HEADERS.filter((header) => !header.includes('graph'))]),
    ...Array.from({ length: 4 }, () => random.pick(ids)),
  ],

  diff(random, { ids }) {
    const [a, b, c] = [0, 1, 2].map(() => random.pick(ids));
    const sides = random.pick([[a, b], [`${a}..${b}`], [`${a}...${b}`], [`${a}^{tree}`, b], [a, b, c]]);
    const asksStatus = sides.length < 3 && random.below(5) === 0;
    const options = asksStatus
      ? [random.pick(['--exit-code', '--quiet']), ...some(random, 2, [...LINES, ...FILES])]
      : diffOptions(random);
    return ['diff', ...options, ...sides, ...some(random, 6, PATHS)];
  },

  follow(random, { ids, filesAt }) {
    const { path } = random.pick(filesAt(random.below(2) ? undefined : random.below(ids.length)));
    const options = [
      ['-p', '--raw', '--stat', '--name-status'],
      ['--oneline', '--graph', '-3', '-m', '--first-parent', '--reverse'],
      ['-M30', '-B', '-Salpha'],
    ];
    return ['log', '--follow', ...some(random, 2, options), '--', path];
  },

  'line history'(random, history) {
    const { path, lines } = random.pick(history.filesAt());
    const options = [
      [
        '--oneline',
        '--graph',
        '--parents',
        '-s',
        '--color',
        '-3',
        '--first-parent',
        '--no-renames',
        '--reverse',
        '--author=Ada',
      ],
    ];
    const choosers = ['-Salpha', '-Gtotal', '--diff-filter=A', '--diff-filter=M'];
    const forms = ['--name-only', '--name-status', '--raw', '--summary', '--word-diff', '-w', '-b'];
    // Git 2.55 prints other headers above the plain hunks, and Git 2.39 has nothing else.
    return [
      'log',
      `-L${range(random, lines)}:${path}`,
      ...some(random, 2, options).filter((option) => option !== '-s' || !gitIsAtLeast(55)),
      ...(gitIsAtLeast(55) ? [...some(random, 2, [choosers]), random.pick(['-s', ...forms])] : []),
    ];
  },

  blame(random, { ids, filesAt }) {
    const { below, pick } = random;
    const start = below(2) ? ids.length - 1 : below(ids.length);
    const { path, lines } = pick(filesAt(start));
    const forms = [
      '-s',
      '-l',
      '--porcelain',
      '--line-porcelain',
      '-e -n',
      '-f -b',
      '-t --root',
      '--abbrev=10',
      '--date=relative',
      '--date=short',
      '-sl',
    ];
    const form = some(random, 2, [forms]);
    const canMark = gitIsAtLeast(50) || !form.join().includes('porcelain');
    return [
      ...(canMark ? ['-c', 'blame.markIgnoredLines', '-c', 'blame.markUnblamableLines'] : []),
      'blame',
      ...form,
      ...some(random, 4, [
        ['-w'],
        [
          '--first-parent',
          '--no-indent-heuristic',
          '--since=1700050000',
          `^${pick(ids.slice(0, start / 2 + 1))}`,
        ],
      ]),
      ...Array.from({ length: pick([0, 0, 1, 2]) }, () => `-L${range(random, lines)}`),
      ...Array.from({ length: pick([0, 0, 15]) }, () => `--ignore-rev=${pick(ids)}`),
      ids[start],
      '--',
      path,
    ];
  },
};

export const COMMAND_NAMES = Object.keys(COMMANDS);

const IGNORES_LINES = /^(-[wbI]|--ignore-(space|cr|blank))/;
const LISTS_FILES = /^--(raw|name-|check|patch-with-raw)/;

/** Sets of options that meet a fault of Git's, or a change in it. docs/git-compatibility.md lists what Belay does instead. */
const GITS_FAULTS = [
  [/^-a$/, /^--(word-diff|color-words)/],
  [/^-t$/, /^-[SG]/],
  [/^--quiet$/, /^-[SG]/],
  ...(gitIsAtLeast(55)
    ? []
    : [
        [/^--graph$/, /^--color/, /stat|^--compact-summary/],
        [/^--exit-code$/, /^-D$/, IGNORES_LINES],
      ]),
  ...(gitIsAtLeast(50) ? [] : [[/^--minimal$/]]),
  ...(gitIsAtLeast(51) ? [[IGNORES_LINES, LISTS_FILES], [/^--anchored/], [/histogram$/]] : []),
];

export function anyCommand(name: string, random: Random, history: History): string[] {
  const args = COMMANDS[name](random, history);
  const meetsFault = GITS_FAULTS.some((fault) =>
    fault.every((option) => args.some((arg) => option.test(arg))),
  );
  return meetsFault ? anyCommand(name, random, history) : args;
}

function range({ below, pick }: Random, lines: number) {
  const [a, b] = [1 + below(lines), 1 + below(lines + 3)];
  return pick([
    `${a},${b}`,
    `${a},${b}`,
    `${a},+${b}`,
    `${a},-3`,
    `${a},`,
    `,${b}`,
    '/alpha/,/beta/',
    '^/count/,+4',
    ':void',
    ':total',
  ]);
}

import type {
  Algorithm,
  DiffOutput,
  LineKind,
  RenameDetection,
  RewriteOptions,
  StatLayout,
  SubmoduleStyle,
  WhitespaceMode,
  WordMode,
} from './diff-terms';

/** What the command line says of diffs. What it leaves undefined falls to the config, and then to Git's default. */
export class DiffChoices {
  readonly outputs = new Set<DiffOutput>();
  /** `-s`, unless a form was asked for after it. */
  isSilent = false;
  exitCode = false;
  outputFile?: string;

  context?: number;
  interHunkContext?: number;
  functionContext = false;
  algorithm?: Algorithm;
  anchors: string[] = [];
  indentHeuristic?: boolean;
  whitespace: WhitespaceMode = 'exact';
  ignoresBlankLines = false;
  readonly ignoredLines: string[] = [];
  asText = false;

  find?: RenameDetection;
  findCopiesHarder = false;
  /** `-C` came before any other option on renames. After `diff.renames=copies` it counts as a second `-C`. */
  startsWithCopies = false;
  minScore = 0;
  renameLimit?: number;
  rewrites: RewriteOptions | null = null;
  skipsEmpty = false;

  folders = false;
  reverse = false;
  /** True is the current folder. */
  relative?: string | boolean;
  diffFilter = '';
  orderFile?: string;
  start?: { readonly path: string; readonly dropsEarlier: boolean };
  ignoreSubmodules?: string;

  readonly searches = new Map<'-S' | '-G', string>();
  readonly findObjects: string[] = [];
  pickaxeRegex = false;
  pickaxeAll = false;

  oldPrefix?: string;
  newPrefix?: string;
  linePrefix = '';
  fullIndex = false;
  binaryPatches = false;
  irreversibleDelete = false;
  combinedAllPaths = false;
  readonly signs: Partial<Record<LineKind, string>> = {};
  highlighted?: string;
  wordMode: WordMode | null = null;
  wordPattern?: string;
  /** `--color-words` turns colour on. */
  forcesColor = false;
  stat: Partial<StatLayout> = {};
  readonly dirstat: string[] = [];
  submodules?: SubmoduleStyle;

  runsExternal = false;
  runsTextconv = false;

  show(...outputs: readonly DiffOutput[]): void {
    this.isSilent = false;
    for (const output of outputs) this.outputs.add(output);
  }

  silence(): void {
    this.isSilent = true;
    this.outputs.clear();
  }

  /** A copy that has this search in place of any other. */
  withSearch(option: '-S' | '-G', text: string, isRegex: boolean): DiffChoices {
    const search: Partial<DiffChoices> = {
      outputs: new Set(this.outputs),
      searches: new Map([[option, text]]),
      findObjects: [],
      pickaxeRegex: isRegex,
      pickaxeAll: false,
    };
    return Object.assign(new DiffChoices(), this, search);
  }

  /** Whether the changes themselves decide which commits are shown. */
  get filtersCommits(): boolean {
    return this.searches.size > 0 || this.findObjects.length > 0 || this.diffFilter !== '';
  }
}

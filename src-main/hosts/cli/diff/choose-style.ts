import { conflictingOptions } from '../../../../src-shared/errors';
import type { DiffChoices } from '../../../../src-shared/options/diff-choices';
import type { DiffOutput, SubmoduleStyle } from '../../../../src-shared/options/diff-terms';
import { readAlgorithm, readHighlighted } from '../../../../src-shared/options/diff-values';
import { compilePattern } from '../../../../src-shared/pattern/pattern';
import type { LineTest } from '../../../diff/lines/hunks';
import { wordsBy } from '../../../diff/lines/words';
import { parseDirstat } from '../../../format/diff/dirstat';
import { NO_COLORS, readPalette } from '../../../format/diff/palette';
import { defaultStyle, type DiffStyle } from '../../../format/diff/style';
import { relativeFolder } from '../../../revision/changes/choose-selection';
import type { Config } from '../../../store/config/config';
import type { CommandContext } from '../command';
import { externalDiff, textConverter } from './programs';

/** The options that a command shares between its diffs and the rest of its output. */
export interface SharedOutputOptions {
  readonly isColored: boolean;
  /** The digits of `--abbrev`, or 0 for `--no-abbrev`. */
  readonly abbrev: number | null;
  readonly nul: boolean;
}

/** Each of these rules out every other form. */
const SOLE_OUTPUTS: readonly DiffOutput[] = ['name-only', 'name-status', 'check'];
const SUBMODULE_STYLES: readonly SubmoduleStyle[] = ['short', 'log', 'diff'];

/** How to print changes, by the command line and the config. */
export function chooseStyle(
  choices: DiffChoices,
  context: CommandContext,
  { isColored, abbrev, nul }: SharedOutputOptions,
): DiffStyle {
  const repo = context.repository();
  const { config } = repo;
  const usual = defaultStyle(repo);
  const wordPattern = choices.wordMode && config.string('diff.wordRegex');
  const dirstat = choices.outputs.has('dirstat')
    ? [config.string('diff.dirstat') ?? '', ...choices.dirstat]
    : [];
  return {
    ...usual,
    functionContext: choices.functionContext,
    whitespace: choices.whitespace,
    anchors: choices.anchors,
    asText: choices.asText,
    fullIndex: choices.fullIndex,
    binaryPatches: choices.binaryPatches,
    irreversibleDelete: choices.irreversibleDelete,
    namesEveryParent: choices.combinedAllPaths,
    wordMode: choices.wordMode,
    nul,
    outputs: chooseOutputs(choices),
    palette: isColored ? readPalette(config) : NO_COLORS,
    columns: context.columns ?? usual.columns,
    relativeTo: relativeFolder(choices, repo),
    prefixes: choosePrefixes(choices, config),
    swapsPrefixes: choices.reverse,
    rawDigits: abbrev === 0 ? Infinity : (abbrev ?? usual.rawDigits),
    indexDigits: abbrev || usual.indexDigits,
    context: Math.max(0, choices.context ?? config.integer('diff.context') ?? usual.context),
    interHunkContext: Math.max(0, choices.interHunkContext ?? config.integer('diff.interHunkContext') ?? 0),
    algorithm: choices.algorithm ?? readAlgorithm(config.string('diff.algorithm') ?? 'default'),
    indentHeuristic: choices.indentHeuristic ?? config.boolean('diff.indentHeuristic'),
    negligible: negligibleLines(choices),
    signs: { ...usual.signs, ...choices.signs },
    baresEmptyLines: config.boolean('diff.suppressBlankEmpty') ?? false,
    highlighted: readHighlighted(choices.highlighted ?? config.string('diff.wsErrorHighlight') ?? 'default'),
    givenWords: choices.wordPattern === undefined ? null : wordsBy(choices.wordPattern),
    defaultWords: wordPattern ? wordsBy(wordPattern) : usual.defaultWords,
    stat: {
      ...usual.stat,
      nameWidth: config.integer('diff.statNameWidth') ?? 0,
      graphWidth: config.integer('diff.statGraphWidth') ?? 0,
      ...choices.stat,
    },
    dirstat: dirstat.reduce(parseDirstat, usual.dirstat),
    submodules:
      choices.submodules ??
      SUBMODULE_STYLES.find((style) => style === config.string('diff.submodule')) ??
      'short',
    convert: choices.runsTextconv ? textConverter(repo, context.stderr) : undefined,
    external: choices.runsExternal ? externalDiff(repo, context.stderr) : undefined,
  };
}

function chooseOutputs({ outputs }: DiffChoices): ReadonlySet<DiffOutput> {
  const sole = SOLE_OUTPUTS.filter((output) => outputs.has(output));
  if (sole.length > 1) throw conflictingOptions(`--${sole[0]}`, `--${sole[1]}`);
  return sole.length > 0 ? new Set(sole) : outputs;
}

function choosePrefixes({ oldPrefix, newPrefix }: DiffChoices, config: Config): DiffStyle['prefixes'] {
  const configured = (key: string, usual: string): string =>
    config.boolean('diff.noprefix') ? '' : (config.string(key) ?? usual);
  return [oldPrefix ?? configured('diff.srcPrefix', 'a/'), newPrefix ?? configured('diff.dstPrefix', 'b/')];
}

function negligibleLines({ ignoresBlankLines, ignoredLines, whitespace }: DiffChoices): LineTest[] {
  const patterns = ignoredLines.map((source) =>
    compilePattern(source, { syntax: 'extended', ignoreCase: false }),
  );
  const tests: LineTest[] = [];
  if (ignoresBlankLines) {
    // Unless whitespace is ignored, Git takes any line of one byte for blank.
    tests.push((lines, line) =>
      whitespace === 'exact' ? lines.bytes(line).length <= 1 : lines.isBlank(line),
    );
  }
  if (patterns.length > 0)
    tests.push((lines, line) => patterns.some((pattern) => pattern.test(lines.text(line))));
  return tests;
}

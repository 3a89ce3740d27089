import type { Input } from '../../src-shared/contract/contract';
import type { BySide, FileDiff, LineEdit, TextFacts } from '../../src-shared/contract/changes';
import { bridge } from '../bridge';

/** Both sides of a text file, and how they differ. For a file shown alone, there is no `before`. */
export interface TextDocument extends TextFacts {
  readonly path: string;
  readonly lines: BySide<readonly string[]>;
  readonly edits: readonly LineEdit[];
  readonly isDiff: boolean;
}

export interface LoadedDiff {
  readonly contents: FileDiff['contents'];
  readonly document: TextDocument | null;
}

export async function loadDiff(input: Input<'changes.diff'>, signal: AbortSignal): Promise<LoadedDiff> {
  const lines = { before: [] as string[], after: [] as string[] };
  const edits: LineEdit[] = [];
  const { contents, text } = await bridge.call('changes.diff', input, {
    signal,
    onPart: (part) => ('edits' in part ? edits.push(...part.edits) : lines[part.side].push(...part.lines)),
  });
  const { path } = input.after ?? input.before.find((version) => version !== null)!;
  return { contents, document: text && { ...text, path, lines, edits, isDiff: input.before.length > 0 } };
}

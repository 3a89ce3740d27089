import { reportProgress } from '../../base/task';
import type { FileVersion } from '../../diff/change';
import type { Oid } from '../../store/objects/object';
import { MODE } from '../../store/objects/tree';
import type { History } from '../history';
import { isSignificant, readText } from '../verdict/file-edit';

/** So many lines, spread over a file, stand for it. */
const SAMPLE_LINES = 48;
/** The share of lines that two files must have in common, as for a rename. */
const MIN_SIMILARITY = 0.4;

/** For each blob, the known file that it most resembles. Each known file is read once, however many blobs there are. */
export function guessPaths(
  history: History,
  blobs: readonly Oid[],
  known: readonly FileVersion[],
): Map<Oid, FileVersion> {
  const linesOf = (file: FileVersion): Set<string> =>
    new Set(history.orElse(() => readText(history.repo, file), null)?.lines.filter(isSignificant));
  const samplesWith = new Map<string, Sample[]>();
  const samples = blobs.map((oid): Sample => {
    const lines = [...linesOf({ path: '', mode: MODE.file, oid })];
    const picked = lines.filter((_, at) => at % Math.ceil(lines.length / SAMPLE_LINES) === 0);
    const sample = { oid, lineCount: lines.length, size: picked.length, best: null, score: MIN_SIMILARITY };
    for (const line of picked) (samplesWith.get(line) ?? samplesWith.set(line, []).get(line)!).push(sample);
    return sample;
  });

  for (const [done, file] of samplesWith.size > 0 ? known.entries() : []) {
    reportProgress('Naming lost files', done, known.length);
    const lines = linesOf(file);
    const votes = new Map<Sample, number>();
    for (const line of lines)
      for (const sample of samplesWith.get(line) ?? []) votes.set(sample, (votes.get(sample) ?? 0) + 1);
    for (const [sample, count] of votes) {
      const shared = Math.min(lines.size, (count / sample.size) * sample.lineCount);
      const score = (2 * shared) / (sample.lineCount + lines.size);
      if (score > sample.score) Object.assign(sample, { best: file, score });
    }
  }
  return new Map(samples.flatMap(({ oid, best }) => (best ? [[oid, best]] : [])));
}

interface Sample {
  readonly oid: Oid;
  readonly lineCount: number;
  readonly size: number;
  best: FileVersion | null;
  score: number;
}

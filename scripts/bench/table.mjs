export function percentile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

const figure = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(2 + (value >= 10));
export const milliseconds = (ms) => `${figure(ms)} ms`;
export const megabytes = (size) => (Number.isFinite(size) ? `${Math.round(size)} MB` : '');

export function printHead() {
  console.log('| Work | Belay | Git | Ratio | Target | Belay, peak | Git, peak |');
  console.log('| --- | --: | --: | --: | --: | --: | --: |');
}

/** `runs` are pairs of Belay's and Git's figures for one query. The ratio is the median of theirs. */
export function printRow(work, target, runs) {
  const [ours, git] = [runs.map(([belay]) => belay), runs.map(([, other]) => other)];
  const ratio = median(runs.map(([belay, other]) => other.ms / belay.ms));
  const time = (side) => milliseconds(median(side.map(({ ms }) => ms)));
  const peak = (side) => megabytes(Math.max(...side.map((run) => run.megabytes)));
  const verdict = target === null ? '' : `${target}×${ratio < target ? ', missed' : ''}`;
  console.log(
    `| ${[work, time(ours), time(git), `${figure(ratio)}×`, verdict, peak(ours), peak(git)].join(' | ')} |`,
  );
}

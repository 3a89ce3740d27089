import { execFileSync } from 'node:child_process';

const [major, minor] = /(\d+)\.(\d+)/
  .exec(execFileSync('git', ['--version']).toString())!
  .slice(1)
  .map(Number);

/**
 * Where versions of Git disagree, a case is made only for those that Belay agrees with. Where it is not known which
 * release made the change, the cases go by 2.39 and 2.55, on which they have been run.
 */
export function gitIsAtLeast(wantedMinor: number) {
  return major! > 2 || minor! >= wantedMinor;
}

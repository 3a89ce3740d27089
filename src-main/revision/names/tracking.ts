import { BelayError } from '../../../src-shared/errors';
import type { Repository } from '../../store/repository';

const HEADS = 'refs/heads/';

/** The full name of the ref that a branch follows, whether or not it exists. */
export function requireUpstream({ config, refs }: Repository, branch: string): string {
  const remote = config.string(`branch.${branch}.remote`);
  const [merge] = config.strings(`branch.${branch}.merge`);
  if (remote === undefined || merge === undefined) {
    throw refusal(
      refs.oid(HEADS + branch)
        ? `The branch '${branch}' follows no upstream.`
        : `There is no branch named '${branch}'.`,
    );
  }
  const tracking = mapRef(config.strings(`remote.${remote}.fetch`), merge) ?? (remote === '.' ? merge : null);
  if (tracking === null)
    throw refusal(`'${branch}' follows ${merge}, but remote.${remote}.fetch keeps no copy of that here.`);
  return tracking;
}

/** The ref that tracks where `git push` would send a branch. */
export function pushTargetOf(repo: Repository, branch: string): string {
  const { config } = repo;
  const remote =
    config.string(`branch.${branch}.pushRemote`) ??
    config.string('remote.pushDefault') ??
    config.string(`branch.${branch}.remote`) ??
    defaultRemote(repo);
  const tracking = (destination: string): string => {
    const local = mapRef(config.strings(`remote.${remote}.fetch`), destination);
    if (local !== null) return local;
    throw refusal(
      `A push would go to ${destination}, but remote.${remote}.fetch keeps no copy of that here.`,
    );
  };

  const refspecs = config.strings(`remote.${remote}.push`);
  if (refspecs.length > 0) {
    const destination = mapRef(refspecs, HEADS + branch);
    if (destination === null) throw refusal(`remote.${remote}.push sends '${branch}' nowhere.`);
    return tracking(destination);
  }
  const mode = config.boolean(`remote.${remote}.mirror`) ? 'current' : config.string('push.default');
  if (mode === 'nothing') throw refusal("With push.default set to 'nothing', a push goes nowhere.");
  if (mode === 'current' || mode === 'matching') return tracking(HEADS + branch);
  const upstream = requireUpstream(repo, branch);
  if (mode === 'upstream' || mode === 'tracking' || upstream === tracking(HEADS + branch)) return upstream;
  throw refusal(`With push.default=simple, '${branch}' is pushed nowhere: its upstream has another name.`);
}

function defaultRemote({ config }: Repository): string {
  const remotes = new Set(config.entries.flatMap(({ key }) => /^remote\.(.+)\.[^.]+$/.exec(key)?.[1] ?? []));
  return remotes.size === 1 ? [...remotes][0]! : 'origin';
}

/** Where the first refspec that takes a ref sends it. */
function mapRef(refspecs: readonly string[], ref: string): string | null {
  for (const refspec of refspecs) {
    const [source, destination] = refspec.replace(/^\+/, '').split(':');
    if (!source || !destination) continue;
    const [before, after] = source.split('*') as [string, string?];
    if (after === undefined) {
      if (source === ref) return destination;
    } else if (ref.length >= before.length + after.length && ref.startsWith(before) && ref.endsWith(after)) {
      return destination.replace('*', () => ref.slice(before.length, ref.length - after.length));
    }
  }
  return null;
}

/** The branch has no upstream, or no one place to push to. */
export class UntrackedError extends BelayError {}

function refusal(message: string): BelayError {
  return new UntrackedError('bad-revision', message);
}

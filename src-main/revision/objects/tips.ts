import { NO_COMMIT } from '../../history/commit-queue';
import type { ObjectType, Oid } from '../../store/objects/object';
import { tagsOf } from '../tips/tips';
import type { Plan } from '../walk/plan';
import type { Exclusions } from './exclusions';

export interface NamedObject {
  readonly type: Exclude<ObjectType, 'commit'>;
  readonly oid: Oid;
  readonly name: string;
}

/** The tags, trees and blobs among a walk's tips, and under its tags. Those that are excluded go to `exclusions`. */
export function namedObjects({ commits, tips }: Plan, exclusions: Exclusions): NamedObject[] {
  const { objects } = commits.repo;
  const named: NamedObject[] = [];
  for (const tip of tips) {
    const take = (object: NamedObject): void => {
      if (tip.excluded) exclusions.add(object.oid, object.type);
      else named.push(object);
    };
    const tags = tagsOf(commits, tip);
    for (const { oid, name } of tags) take({ type: 'tag', oid, name });
    if (tip.commit !== NO_COMMIT) continue;
    const oid = tags.at(-1)?.target ?? tip.oid;
    // What the index names may be missing, and is then reported like any other missing blob.
    take({ type: objects.type(oid) === 'tree' ? 'tree' : 'blob', oid, name: tip.path ?? '' });
  }
  return named;
}

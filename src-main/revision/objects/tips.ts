import { NO_COMMIT } from '../../history/commit-queue';
import type { ObjectType, Oid } from '../../store/objects/object';
import { readTag } from '../../store/objects/tag';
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
    const commitId = tip.commit === NO_COMMIT ? null : commits.oid(tip.commit);
    for (let { oid, path } = tip; oid !== commitId;) {
      // What the index names may be missing, and is then reported like any other missing blob.
      const type = objects.type(oid) ?? 'blob';
      if (type !== 'tag') {
        if (type !== 'commit') take({ type, oid, name: path ?? '' });
        break;
      }
      const tag = readTag(objects, oid);
      take({ type, oid, name: tag.name });
      [oid, path] = [tag.target, null];
    }
  }
  return named;
}

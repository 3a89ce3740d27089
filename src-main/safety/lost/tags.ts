import type { LostTag } from '../../../src-shared/safety/model';
import { splitMessage } from '../../store/objects/commit';
import type { Oid } from '../../store/objects/object';
import { parsePerson } from '../../store/objects/person';
import { readTag } from '../../store/objects/tag';
import type { History } from '../history';
import { fullName } from '../names';
import type { LostWork } from './scan';

/** The annotated tags that were deleted or written over, newest first. */
export function listLostTags(history: History, { danglingTags, objects: stored }: LostWork): LostTag[] {
  if (danglingTags.length === 0) return [];
  const { objects, refs } = history.repo;
  const tags = new Map(
    [...new Set(stored.tags)].map((oid) => [oid, history.attempt(() => readTag(objects, oid), null)]),
  );
  // A tag of a tag keeps the inner one.
  const tagged = new Set<Oid | undefined>([...tags.values()].map((tag) => tag?.target));
  return danglingTags
    .flatMap((oid): LostTag | [] => {
      const tag = tags.get(oid);
      if (!tag || tagged.has(oid) || !objects.has(tag.target)) return [];
      const tagger = parsePerson(tag.tagger ?? '');
      return {
        oid,
        name: tag.name,
        target: tag.target,
        subject: splitMessage(tag.message).subject,
        tagger: tagger?.name ?? '',
        time: tagger?.date?.time ?? 0,
        isReplaced: refs.read(fullName('tag', tag.name)) !== null,
      };
    })
    .sort((a, b) => b.time - a.time);
}

import { MIN_ABBREV } from '../../../src-shared/abbreviation';
import { BelayError } from '../../../src-shared/errors';
import { abbreviate, defaultAbbreviation } from '../../store/objects/abbreviate';
import { readCommit, splitMessage } from '../../store/objects/commit';
import type { Oid } from '../../store/objects/object';
import { peel, readTag } from '../../store/objects/tag';
import type { Repository } from '../../store/repository';

const PREFERENCES = ['none', 'commit', 'committish', 'tree', 'treeish', 'blob'] as const;
/** The kind of object that settles an ambiguous short id. An `-ish` kind takes whatever leads to it. */
export type Preference = (typeof PREFERENCES)[number];

/** The objects whose ids begin so; none if the text is too short, or not hex. */
export function objectsWithPrefix({ objects, hash }: Repository, text: string): Oid[] {
  const isPrefix = text.length >= MIN_ABBREV && text.length <= hash.bytes * 2;
  return isPrefix && /^[0-9a-f]+$/i.test(text) ? objects.withPrefix(text.toLowerCase()) : [];
}

/** The one object that a short id means, or else the candidates that it leaves. */
export function narrowShortId(repo: Repository, text: string, preference: Preference | undefined): Oid[] {
  const candidates = objectsWithPrefix(repo, text);
  if (candidates.length < 2) return candidates;
  const wanted = preference ?? configuredPreference(repo);
  const fitting = candidates.filter((oid) => fits(repo, oid, wanted));
  return fitting.length > 0 ? fitting : candidates;
}

export function describeAmbiguity(repo: Repository, text: string, candidates: readonly Oid[]): string {
  const { objects, config } = repo;
  const length = defaultAbbreviation(objects, config);
  const lines = candidates.map((oid) => {
    const type = objects.type(oid);
    const start = `\n  ${abbreviate(objects, oid, length)} ${type}`;
    if (type === 'commit') return `${start} - ${splitMessage(readCommit(objects, oid).message).subject}`;
    return type === 'tag' ? `${start} - ${readTag(objects, oid).name}` : start;
  });
  return `${text} is ambiguous. These objects begin with it:${lines.join('')}`;
}

function configuredPreference({ config }: Repository): Preference {
  const setting = config.string('core.disambiguate') ?? 'none';
  const preference = PREFERENCES.find((known) => known === setting.toLowerCase());
  if (preference) return preference;
  throw new BelayError('bad-config', `core.disambiguate is set to '${setting}', which is no kind of object.`);
}

function fits({ objects }: Repository, oid: Oid, preference: Preference): boolean {
  if (preference === 'none') return true;
  if (!preference.endsWith('ish')) return objects.type(oid) === preference;
  const type = peel(objects, oid)?.type;
  return type === 'commit' || (type === 'tree' && preference === 'treeish');
}

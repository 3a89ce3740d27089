import type { CommitDetails } from '../../../../src-shared/contract/changes';
import { ifReadable } from '../../../../src-shared/errors';
import type { SignatureCheck } from '../../../../src-shared/signature';
import { encodeText } from '../../../base/text';
import { compileTrailers } from '../../../format/pretty/trailers';
import { displayedNotesRefs, openNotes } from '../../../store/notes';
import { headerValue, readCommit, splitMessage } from '../../../store/objects/commit';
import { peel, readTag } from '../../../store/objects/tag';
import type { Ref } from '../../../store/refs/ref';
import type { Repository } from '../../../store/repository';
import { commitSignature, tagSignature } from '../../../store/signatures/signed-data';
import { verifySignature } from '../../../store/signatures/verify';
import { type Engine, perEngine } from '../../engine';
import { commitNamed, signerOf, stashOf, summarize } from './summary';

const MAX_LINKS = 500;
const MAX_TAGS = 20;

const notesOf = perEngine(({ repo }) => openNotes(repo, displayedNotesRefs(repo)));

const trailerReaders = perEngine(({ repo }) => ({
  block: compileTrailers([], repo.config)!,
  entries: compileTrailers(['unfold', 'separator=%x00', 'key_value_separator=%x01'], repo.config)!,
}));

/** By the id of what each tag names in the end. */
const tagsByTarget = perEngine(({ repo: { refs, objects } }) => {
  const byTarget = new Map<string, Ref[]>();
  for (const ref of refs.list('refs/tags/')) {
    const target =
      ref.peeled ??
      ifReadable(
        () => peel(objects, ref.oid)?.oid,
        () => undefined,
      );
    if (target && target !== ref.oid) byTarget.set(target, [...(byTarget.get(target) ?? []), ref]);
  }
  return byTarget;
});

function annotatedTagsOf(engine: Engine, oid: string): CommitDetails['tags'] {
  return (tagsByTarget(engine).get(oid) ?? []).slice(0, MAX_TAGS).map((ref) => {
    const { message, tagger } = readTag(engine.repo.objects, ref.oid);
    return {
      oid: ref.oid,
      name: ref.name.slice('refs/tags/'.length),
      signature: tagSignature(encodeText(message))?.format ?? null,
      message: message.replace(/^-----BEGIN [A-Z ]+-----$[^]*/m, '').trimEnd(),
      tagger: tagger === null ? null : signerOf(engine, tagger),
    };
  });
}

export function describeCommit(engine: Engine, named: string): CommitDetails {
  const { repo, commits } = engine;
  const id = commitNamed(engine, named);
  const oid = commits.oid(id);
  const commit = readCommit(repo.objects, oid);
  const problems: string[] = [];
  const orNote = <T>(read: () => T, instead: T): T =>
    ifReadable(read, ({ message }) => (problems.push(message), instead));
  const notes = orNote(() => notesOf(engine).of(oid), []).map(({ ref, text }) => ({
    ref,
    text: text.trimEnd(),
  }));
  const message = readMessage(engine, commit.message);
  return {
    oid,
    ...message,
    tags: orNote(() => annotatedTagsOf(engine, oid), []),
    coAuthors: message.trailers
      .filter(({ key }) => key?.toLowerCase() === 'co-authored-by')
      .map(({ value }) => signerOf(engine, value)),
    notes,
    links: orNote(() => findLinks(repo, [commit.message, ...notes.map(({ text }) => text)].join('\n')), {}),
    author: signerOf(engine, commit.author),
    committer: signerOf(engine, commit.committer),
    parents: commits.parents(id).map((parent) => ({
      oid: commits.oid(parent),
      subject: orNote<string | null>(() => summarize(engine, parent).subject, null),
    })),
    stash: stashOf(engine, id),
    isShallowEnd: repo.substitutions.shallow.has(oid) && headerValue(commit, 'parent') !== null,
    signature: commitSignature(commit.data, repo.hash)?.format ?? null,
    problems,
  };
}

/** The trailers leave the body only where no line is lost by it: Git drops comment lines from among them. */
function readMessage(engine: Engine, message: string): Pick<CommitDetails, 'subject' | 'body' | 'trailers'> {
  const { subject, body: rest } = splitMessage(message);
  const readers = trailerReaders(engine);
  const [body, block] = [rest.trimEnd(), readers.block(message).trimEnd()];
  const trailers = (block ? readers.entries(message).split('\0').filter(Boolean) : []).map((entry) => {
    const [, key = null, value] = /^(?:([^\x01]*)\x01)?(.*)$/s.exec(entry)!;
    return { key, value: value! };
  });
  const comment = engine.repo.config.string('core.commentChar') ?? '#';
  const isWhole = body.endsWith(block) && !`\n${block}`.includes(`\n${comment}`);
  return { subject, body: isWhole ? body.slice(0, body.length - block.length).trimEnd() : body, trailers };
}

/** A word is a link only if it is the start of exactly one commit's id. */
function findLinks({ objects }: Repository, text: string): Record<string, string> {
  const words = [...new Set(text.match(/\b[0-9a-f]{7,64}\b/g))].slice(0, MAX_LINKS);
  return Object.fromEntries(
    words.flatMap((word) => {
      const candidates = word.length > objects.hash.bytes * 2 ? [] : objects.withPrefix(word);
      const named = candidates.filter((oid) => objects.type(oid) === 'commit');
      return named.length === 1 ? [[word, named[0]!]] : [];
    }),
  );
}

/** Of a commit or a tag. Null if it is not signed. */
export function checkSignature({ repo }: Engine, oid: string): SignatureCheck | null {
  const { objects, hash } = repo;
  const signed =
    objects.type(oid) === 'tag'
      ? tagSignature(objects.read(oid, 'tag'))
      : commitSignature(objects.read(oid, 'commit'), hash);
  return signed && verifySignature(repo, signed);
}

import path from 'node:path';
import { ifReadable } from '../../../../src-shared/errors';
import type { Expansion } from '../../../../src-shared/filter/context';
import { escapePattern } from '../../../../src-shared/filter/literals';
import { foldText } from '../../../../src-shared/pattern/folded';
import { allItems } from '../../changes/explore/tree';
import { type Engine, perEngine } from '../../engine';
import { knownRefs, shortNameOf } from '../refs/known-refs';
import { authorsOf } from './people';

const MAX_ALIAS_DEPTH = 10;

export const pathsOfHead = perEngine((engine) => {
  const { head } = knownRefs(engine);
  const items =
    head < 0
      ? []
      : ifReadable(
          () => allItems(engine, engine.commits.tree(head)),
          () => [],
        );
  return items.map((item) => ({ path: item.path, folded: `/${foldText(item.path)}` }));
});

/** The files and folders of HEAD whose paths end in these whole names. */
export function pathsCalled(engine: Engine, name: string): string[] {
  const wanted = `/${foldText(name).replace(/\/$/, '')}`;
  return pathsOfHead(engine).flatMap((each) => (each.folded.endsWith(wanted) ? each.path : []));
}

function expandPath(engine: Engine, typed: string): string[] {
  const { workTree } = engine.repo;
  const slashed = pathsCalled(engine, typed).length > 0 ? typed : typed.replaceAll('\\', '/');
  const inside =
    workTree !== null && path.isAbsolute(slashed)
      ? path.relative(workTree, slashed).replaceAll('\\', '/')
      : null;
  const isInside = inside !== null && !inside.startsWith('..') && !path.isAbsolute(inside);
  const bare = slashed.replace(/^\.?\//, '');
  // `/src` is from the top of the repository, as in `.gitignore`, if something is there.
  const name = isInside
    ? inside || '.'
    : slashed.startsWith('./') || pathsCalled(engine, bare).length > 0
      ? bare || '.'
      : slashed;
  return [name, ...pathsCalled(engine, name)];
}

/** A name as it is, or else in any case; a branch that is not local, on any remote. A star stands for any letters. */
function expandRef(engine: Engine, kind: 'branch' | 'tag', typed: string): string[] {
  const refs = knownRefs(engine);
  const pattern = new RegExp(
    `^${foldText(typed)
      .split('*')
      .map((piece) => escapePattern(piece, 'perl'))
      .join('.*')}$`,
  );
  const own = refs.all.filter((ref) => ref.kind === kind || (kind === 'branch' && ref.kind === 'remote'));
  const tests: ((name: string, isRemote: boolean) => boolean)[] = [
    (name) => name === typed,
    (name) => pattern.test(foldText(name)),
    (name, isRemote) => isRemote && pattern.test(foldText(name.slice(name.indexOf('/') + 1))),
  ];
  const found = tests.map((test) => own.filter((ref) => test(shortNameOf(ref), ref.kind === 'remote')));
  return (found.find((each) => each.length > 0) ?? []).map((ref) => refs.revisionOf(ref));
}

function expandPerson(engine: Engine, text: string): string[] {
  const words = text.split(' ');
  const phrases = words.map((_, dropped) => words.slice(0, words.length - dropped).join(' '));
  const name = phrases.find((phrase) =>
    authorsOf(engine).some(({ folded }) => folded.includes(foldText(phrase))),
  );
  return name ? [name] : [];
}

function expandAlias({ repo: { config } }: Engine, name: string): string[] {
  let command = name;
  for (let depth = 0; depth < MAX_ALIAS_DEPTH; depth++) {
    const [first] = /^[\w-]*/.exec(command)!;
    const next = /^(log|rev-list|)$/.test(first) ? null : config.string(`alias.${first}`);
    if (!next) break;
    command = next.trim() + command.slice(first.length);
  }
  return command === name ? [] : [command];
}

export function expand(engine: Engine, kind: Expansion, name: string): string[] {
  if (kind === 'branch' || kind === 'tag') return expandRef(engine, kind, name);
  return { path: expandPath, person: expandPerson, alias: expandAlias }[kind](engine, name);
}

import path from 'node:path';
import type { FetchedRef, LaunchRequest } from '../../../src-shared/contract/programs';
import { ifReadable } from '../../../src-shared/errors';
import { withAbsolutePath } from '../../base/programs';
import { homeFolder } from '../../base/user-folders';
import { fetchInvocation, repositoryPrograms } from '../../safety/write/fetch';
import type { Invocation } from '../../safety/write/installed-git';
import { loadUserConfig } from '../../store/config/load';
import type { Repository } from '../../store/repository';
import type { Engine } from '../engine';
import { makeVersions } from '../journal/made-files';
import { countRange } from '../log/refs/tracking';
import { ProgramChooser, type ProgramPreferences } from './choose';
import { type CommandLine, fillIn } from './command-line';
import { fileFor, placeOf, writeCopy } from './files';

/* The part of starting a program that reads the repository, and so runs on a worker thread. The page cannot call these. */

export type Launch = { readonly reveal: string } | (Invocation & { readonly isCopy: boolean });

type RefValues = readonly (readonly [name: string, oid: string])[];

export interface FetchPlan {
  readonly git: Invocation;
  readonly programs: readonly string[];
  readonly before: RefValues;
}

function planLaunch(
  { request, preferences }: { request: LaunchRequest; preferences: ProgramPreferences },
  engine: Engine,
): Launch {
  const { repo } = engine;
  if (request.program === 'fileManager')
    return { reveal: placeOf(repo, request.path, request.worktree).place };
  const env = withAbsolutePath(repo.env);
  const chooser = new ProgramChooser(preferences, loadUserConfig(repo), env);
  // Some programs load settings or libraries from their current folder, so only a terminal starts in the repository.
  const launch = (
    [program, ...args]: CommandLine,
    isCopy: boolean,
    cwd: string = homeFolder(env),
  ): Launch => ({ program, args, cwd, env, isCopy });
  switch (request.program) {
    case 'terminal': {
      const { place, isFolder } = placeOf(repo, request.path);
      const folder = isFolder ? place : path.dirname(place);
      return launch(fillIn(chooser.terminal(), { FILE: folder }), false, folder);
    }
    case 'editor': {
      const editor = chooser.editor();
      makeVersions(engine, [request.version]);
      const { file, isCopy } = fileFor(repo, request.version);
      return launch(fillIn(editor, { FILE: file, LINE: String((request.line ?? 0) + 1) }), isCopy);
    }
    case 'diffTool': {
      const tool = chooser.diffTool();
      const sides = [request.before, request.after];
      makeVersions(engine, sides);
      const [LOCAL, REMOTE] = sides.map((side) =>
        side ? fileFor(repo, side).file : writeCopy(repo, 'empty', Buffer.alloc(0)),
      ) as [string, string];
      return launch(fillIn(tool, { LOCAL, REMOTE, MERGED: REMOTE, BASE: REMOTE }), false);
    }
  }
}

const refValues = ({ refs }: Repository): RefValues =>
  refs
    .list('refs/')
    .filter(({ target }) => target === null)
    .map(({ name, oid }) => [name, oid]);

function listFetched({ before }: Pick<FetchPlan, 'before'>, { repo, commits }: Engine): FetchedRef[] {
  const earlier = new Map(before);
  return refValues(repo).flatMap(([ref, oid]): FetchedRef[] => {
    const old = earlier.get(ref);
    if (old === oid) return [];
    if (old === undefined) return [{ ref, kind: 'new', commits: 0 }];
    const count = (from: string, to: string): number =>
      ifReadable(
        () => countRange(commits, from, to),
        () => 0,
      );
    return [{ ref, kind: count(oid, old) > 0 ? 'forced' : 'advanced', commits: count(old, oid) }];
  });
}

export const programJobs = {
  'programs.planLaunch': planLaunch,
  'programs.planFetch': (_input: unknown, { repo }: Engine): FetchPlan => ({
    git: fetchInvocation(repo),
    programs: repositoryPrograms(repo),
    before: refValues(repo),
  }),
  'programs.listFetched': listFetched,
};

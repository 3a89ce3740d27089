import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { QUERY_OPTIONS } from '../../src-shared/query/options';
import { belay } from '../support/cli';
import { build, tempDir } from '../support/fixture';
import { BUNDLE } from '../support/service';

const repo = build('a-b main', 'a-c topic');
repo.git('branch', 'trap$(touch${IFS}ran)');
const bin = tempDir();
const command = path.join(path.dirname(BUNDLE.workerFile), 'belay.cjs');
fs.writeFileSync(path.join(bin, 'belay'), `#!/bin/sh\nexec '${process.execPath}' '${command}' "$@"\n`, {
  mode: 0o755,
});

/** Each prints what its shell would offer for the line in `$TYPED`. */
const DRIVERS = {
  bash: String.raw`source <(belay completion bash); COMP_LINE=$TYPED; COMP_POINT=${'${#TYPED}'}; _belay; printf '%s\n' "${'${COMPREPLY[@]}'}"`,
  fish: 'belay completion fish | source; complete -C "$TYPED" | cut -f1',
  // Zsh completes only in its line editor, so it gets a terminal, and Ctrl+A puts all matches on the line.
  zsh: String.raw`
    zmodload zsh/zpty; zpty shell zsh -f -i
    zpty -w shell 'autoload compinit; compinit -uD; source <(belay completion zsh); zle -C all complete-word _generic; zstyle ":completion:all:*" completer _all_matches _complete; zstyle ":completion:all:*" insert true; bindkey "^A" all; tell() { print -rl -- ${'${(Q)${(z)BUFFER}}'} >$HOME/line; exit }; zle -N tell; bindkey "^B" tell; print RE""ADY'
    zpty -r shell out '*READY*'; zpty -wn shell "$TYPED"$'\C-a\C-b'; zpty -r shell >/dev/null; cat $HOME/line`,
};

describe.each(Object.entries(DRIVERS))('%s', (shell, driver) => {
  const offered = (line: string) =>
    execFileSync(shell, ['-c', driver], {
      cwd: repo.dir,
      env: { ...repo.env, TYPED: line, TERM: 'xterm', PATH: `${bin}:${repo.env.PATH}` },
      encoding: 'utf8',
    }).split('\n');

  test('completes commands, options, choices and refs', () => {
    expect(spawnSync(shell, ['-c', 'true']).status, `${shell} must be installed`).toBe(0);
    expect(offered('belay lo')).toEqual(expect.arrayContaining(['log', 'lost']));
    expect(offered('belay -C . log --first-p')).toContain('--first-parent');
    expect(offered('belay lost --f')).toContain('--files');
    expect(offered('belay lost --f')).not.toContain('--first-parent');
    expect(offered('belay log --no-walk=u').join()).toContain('unsorted');
    expect(offered('belay log top')).toContain('topic');
  });

  test("runs nothing in a ref's name", () => {
    expect(offered('belay log tr').join()).toContain('touch');
    expect(fs.existsSync(repo.path('ran'))).toBe(false);
  });
});

test('every option of a query is offered', async () => {
  const script = (await belay(repo, ['completion', 'bash'])).stdout.toString();
  const offered = /^ {4}log\) words='(.*)'/m
    .exec(script)![1]
    .split(' ')
    .map((word) => word.split('=')[0]);
  expect(QUERY_OPTIONS.flatMap(({ names }) => names).filter((name) => !offered.includes(name))).toEqual([]);
  expect((await belay(repo, ['completion', 'csh'])).stderr).toContain('bash, zsh or fish');
});

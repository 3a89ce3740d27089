import { Fixture } from './fixture';

/** A straight history of many commits, `c1` first, made in one go. `extra` adds to fast-import's stream. */
export function longHistory(count: number, extra = (_number: number) => '') {
  const repo = Fixture.init();
  const commits = Array.from({ length: count }, (_, n) => {
    const [message, time] = [`c${n + 1}`, (repo.clock += 60)];
    return `commit refs/heads/main\nmark :${n + 1}\ncommitter Cy <cy@example.com> ${time} +0000\ndata ${message.length}\n${message}\n${extra(n + 1)}`;
  });
  repo.gitWith({ input: commits.join('\n') }, 'fast-import', '--quiet');
  return repo;
}

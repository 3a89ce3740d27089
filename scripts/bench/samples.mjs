const CANDIDATES = 400;

/**
 * Things to ask about, taken from commits spread evenly over HEAD's history, so that busy people and files come
 * up as often as they do in life. Each is handed out once: no query is ever repeated.
 */
export function samplesOf(stage) {
  const all = stage.lines('rev-list', '--no-merges', 'HEAD');
  // A stride that is no divisor, so that any few in a row are from far apart.
  const picked = Array.from(
    { length: Math.min(CANDIDATES, all.length) },
    (_, n) => all[Math.floor(((n * 0.618034) % 1) * all.length)],
  );
  const show = (...options) =>
    stage.lines('log', '--no-walk=unsorted', '--no-renames', ...options, ...picked);
  const present = new Set(stage.lines('ls-tree', '-r', '--name-only', 'HEAD'));
  const changed = picked.flatMap((oid) =>
    stage.lines('diff-tree', '-r', '--name-only', '--no-commit-id', oid).slice(0, 1),
  );
  const files = changed.filter((file) => present.has(file) && /^[\w./-]+$/.test(file));
  return {
    author: dispenser(
      'authors',
      show('--format=%al').filter((name) => /^[\w.]{4,}$/.test(name)),
    ),
    word: dispenser(
      'words',
      show('--format=%s').flatMap(
        (subject) =>
          subject
            .toLowerCase()
            .match(/\b[a-z]{5,}\b/g)
            ?.at(-1) ?? [],
      ),
    ),
    name: dispenser(
      'names in the code',
      // A generated history has no such names, and its longest words are its rarest.
      [/\b(?=\w{15})[a-z]+(?:_[a-z]+){2,}\b/, /\b[a-z]{10,}\b/].flatMap((rare) =>
        show('--format=%s').flatMap((subject) => subject.match(rare) ?? []),
      ),
    ),
    file: dispenser('files', files),
    folder: dispenser(
      'folders',
      files.filter((file) => file.includes('/')).map((file) => file.replace(/\/[^/]*$/, '')),
    ),
    commit: dispenser(
      'commits',
      stage.lines('rev-list', '--first-parent', '-2000', 'HEAD').filter((_, n) => n % 40 === 0),
    ),
  };
}

function dispenser(kind, items) {
  const left = [...new Set(items)];
  return () => {
    if (left.length === 0) throw new Error(`This repository has too few ${kind} to measure with.`);
    return left.shift();
  };
}

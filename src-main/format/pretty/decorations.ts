import { ifReadable } from '../../../src-shared/errors';
import { LIMITS } from '../../base/limits';
import type { Config } from '../../store/config/config';
import type { Oid } from '../../store/objects/object';
import { readTag } from '../../store/objects/tag';
import type { Ref } from '../../store/refs/ref';
import type { Repository } from '../../store/repository';
import { compileWildmatch } from '../../store/wildmatch';
import { colorSetting, paint } from '../text/color';

const COLORS = {
  branch: 'bold green',
  remoteBranch: 'bold red',
  tag: 'bold yellow',
  stash: 'bold magenta',
  HEAD: 'bold cyan',
  grafted: 'bold blue',
} as const;

type Kind = keyof typeof COLORS | 'other';

interface Decoration {
  readonly kind: Kind;
  readonly name: string;
}

/** Lists of refs, folders of refs, or globs. */
export interface DecorationFilter {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  /** From `log.excludeDecoration`, which gives way to `include`. */
  readonly excludeByDefault: readonly string[];
}

export interface DecorationStyle {
  readonly prefix: string;
  readonly suffix: string;
  readonly separator: string;
  readonly pointer: string;
  readonly tag: string;
}

export const USUAL_STYLE: DecorationStyle = {
  prefix: ' (',
  suffix: ')',
  separator: ', ',
  pointer: ' -> ',
  tag: 'tag: ',
};

/** The names that `--decorate` and `%d` put beside commits. */
export class Decorations {
  private readonly byObject = new Map<Oid, Decoration[]>();
  private readonly branch: string | null;
  private colors: Record<Kind | 'commit', string> | undefined;

  constructor(
    private readonly repo: Repository,
    filter: DecorationFilter,
    private readonly isFull: boolean,
  ) {
    const { refs, substitutions, env } = repo;
    const passes = compileDecorationFilter(filter);
    const replaceBase = env.GIT_REPLACE_REF_BASE ?? 'refs/replace/';
    for (const ref of refs.list()) {
      if (!passes(ref.name)) continue;
      // A ref whose object cannot be read decorates nothing, and stops nothing.
      if (!ref.name.startsWith(replaceBase))
        ifReadable(
          () => this.addRef(ref),
          () => {},
        );
      else if (substitutions.replacements.size > 0)
        this.add(ref.name.slice(replaceBase.length), { kind: 'grafted', name: 'replaced' });
    }
    const head = refs.oid('HEAD');
    if (head && passes('HEAD')) this.add(head, { kind: 'HEAD', name: 'HEAD' });
    for (const oid of substitutions.grafts.keys()) this.add(oid, { kind: 'grafted', name: 'grafted' });
    this.branch = refs.currentBranch();
  }

  has(oid: Oid): boolean {
    return this.byObject.has(oid);
  }

  /** Empty if nothing names the commit. */
  format(oid: Oid, isColored: boolean, style: DecorationStyle = USUAL_STYLE): string {
    const all = this.byObject.get(oid);
    if (!all) return '';
    const colors = isColored ? (this.colors ??= readColors(this.repo.config)) : null;
    const show = (kind: Kind | 'commit', text: string): string =>
      colors && text ? paint(colors[kind], text) : text;
    const showName = ({ kind, name }: Decoration): string =>
      show(kind, this.isFull ? name : name.replace(/^refs\/(heads|tags|remotes)\//, ''));

    const current =
      all.some(({ kind }) => kind === 'HEAD') &&
      all.find(({ kind, name }) => kind === 'branch' && name === this.branch);
    // Git lists them last found first.
    const names = all
      .filter((one) => one !== current)
      .reverse()
      .map((one) => {
        if (one.kind === 'tag') return show('tag', style.tag) + showName(one);
        return one.kind === 'HEAD' && current
          ? showName(one) + show('commit', style.pointer) + showName(current)
          : showName(one);
      });
    return (
      show('commit', style.prefix) +
      names.join(show('commit', style.separator)) +
      show('commit', style.suffix)
    );
  }

  /** Whatever a tag object leads to is decorated as a tag, wherever the ref is. */
  private addRef({ name, oid, peeled }: Ref): void {
    const { objects } = this.repo;
    let target = peeled ?? oid;
    for (
      let depth = 0;
      peeled === null && depth < LIMITS.tagDepth && objects.type(target) === 'tag';
      depth++
    ) {
      target = readTag(objects, target).target;
    }
    this.add(target, { kind: target === oid ? kindOf(name) : 'tag', name });
  }

  private add(oid: Oid, decoration: Decoration): void {
    const earlier = this.byObject.get(oid);
    if (earlier) earlier.push(decoration);
    else this.byObject.set(oid, [decoration]);
  }
}

/** What the command line asks of `log`'s decorations. */
export interface DecorationChoices {
  readonly decorateRefs?: readonly string[];
  readonly decorateRefsExclude?: readonly string[];
  readonly decoratesAll?: boolean;
}

export function logDecorationFilter(repo: Repository, choices: DecorationChoices = {}): DecorationFilter {
  const { config } = repo;
  const filter = {
    include: choices.decorateRefs ?? [],
    exclude: choices.decorateRefsExclude ?? [],
    excludeByDefault: config.strings('log.excludeDecoration'),
  };
  const isUsual =
    !choices.decoratesAll &&
    config.string('log.initialDecorationSet') !== 'all' &&
    Object.values(filter).every((list) => list.length === 0);
  return isUsual ? { ...filter, include: usualDecorationRefs(repo) } : filter;
}

/** What `log` decorates with when it is given no filter. */
export function usualDecorationRefs({ env }: Repository): string[] {
  return [
    'HEAD',
    'refs/heads',
    'refs/remotes',
    'refs/tags',
    'refs/stash',
    env.GIT_REPLACE_REF_BASE ?? 'refs/replace',
  ];
}

function kindOf(name: string): Kind {
  if (name.startsWith('refs/heads/')) return 'branch';
  if (name.startsWith('refs/remotes/')) return 'remoteBranch';
  if (name.startsWith('refs/tags/')) return 'tag';
  return name === 'refs/stash' ? 'stash' : 'other';
}

function readColors(config: Config): Record<Kind | 'commit', string> {
  const slots = Object.entries(COLORS).map(([slot, usual]) => [
    slot,
    colorSetting(config, `color.decorate.${slot}`, usual),
  ]);
  const commit = colorSetting(config, 'color.diff.commit', 'yellow');
  return { ...(Object.fromEntries(slots) as Record<keyof typeof COLORS, string>), other: '\x1b[m', commit };
}

export function compileDecorationFilter({
  include,
  exclude,
  excludeByDefault,
}: DecorationFilter): (name: string) => boolean {
  const [isIncluded, isExcluded, isExcludedByDefault] = [
    anyOf(include),
    anyOf(exclude),
    anyOf(excludeByDefault),
  ];
  return (name) => !isExcluded(name) && (include.length > 0 ? isIncluded(name) : !isExcludedByDefault(name));
}

function anyOf(patterns: readonly string[]): (name: string) => boolean {
  const tests = patterns.map((given) => {
    const pattern = (given === 'HEAD' || given.startsWith('refs/') ? given : `refs/${given}`).replace(
      /\/$/,
      '',
    );
    const folder = `${pattern}/`;
    return /[*?[]/.test(pattern)
      ? compileWildmatch(pattern)
      : (name: string) => name === pattern || name.startsWith(folder);
  });
  return (name) => tests.some((test) => test(name));
}

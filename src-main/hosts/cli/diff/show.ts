import { LOG_OUTPUT_OPTIONS } from '../../../../src-shared/options/output-options';
import { EMPTY_QUERY, nameTerm } from '../../../../src-shared/query/query';
import { limitError, LIMITS } from '../../../base/limits';
import { tagText, treeText } from '../../../format/diff/objects';
import { findRevision } from '../../../revision/names/resolve';
import { resolveTips, type Tip } from '../../../revision/tips/tips';
import type { Oid } from '../../../store/objects/object';
import { readTag } from '../../../store/objects/tag';
import type { Command, CommandContext } from '../command';
import { queryHelp } from '../log/commit-output';
import { LogSession } from '../log/session';
import { LOG_DIFF_OPTION_GROUPS } from './log-diffs';
import { textConverter } from './programs';

export const SHOW: Command = {
  name: 'show',
  summary: 'Show commits with their changes, tags, trees and files',
  paged: true,
  usageStatus: 128,
  help: () =>
    `usage: belay show [<options>] [<object>…] [[--] <path>…]\n${queryHelp({ Output: LOG_OUTPUT_OPTIONS, ...LOG_DIFF_OPTION_GROUPS })}`,
  run(args, context) {
    const session = new LogSession(args, context, {
      command: 'show',
      base: { ...EMPTY_QUERY, walk: 'tips' },
    });
    const { revisions, walk } = session.query;
    // A range or a count makes it a walk, as `log` has.
    if (!walk.startsWith('tips') || revisions.length === 0) session.print();
    else {
      const printer = new ObjectPrinter(
        session,
        context,
        args.lastIndexOf('--textconv') > args.lastIndexOf('--no-textconv'),
      );
      for (const tip of resolveTips(context.commits(), revisions).tips) {
        printer.show(tip);
        if (session.finish() !== 0) break;
      }
    }
    return session.finish();
  },
};

class ObjectPrinter {
  private readonly shownCommits = new Set<Oid>();

  constructor(
    private readonly session: LogSession,
    private readonly context: CommandContext,
    private readonly runsTextconv: boolean,
  ) {}

  /** A tag is followed by what it names. */
  show(tip: Tip): void {
    const { pretty } = this.session;
    const { objects } = pretty.commits.repo;
    let { oid } = tip;
    for (let depth = 0; objects.type(oid) === 'tag'; depth++) {
      if (depth >= LIMITS.tagDepth) throw limitError(`Tag ${tip.oid}`, 'nested tags', LIMITS.tagDepth);
      this.writeApart(tagText(pretty, oid));
      oid = readTag(objects, oid).target;
    }
    const type = objects.type(oid);
    if (type === null) throw objects.absence(oid);
    if (type === 'tree') this.writeApart(treeText(pretty, oid, tip.name));
    else if (type === 'blob') this.context.stdout.write(this.converted(tip) ?? objects.read(oid, 'blob'));
    else if (!this.shownCommits.has(oid)) {
      this.shownCommits.add(oid);
      this.session.print({ ...this.session.query, revisions: [nameTerm(oid)] });
    }
  }

  private writeApart(text: string): void {
    const { spacing } = this.session;
    this.context.stdout.write(spacing.hasShownOne ? `\n${text}` : text);
    spacing.hasShownOne = true;
  }

  private converted({ name, oid, path }: Tip): Buffer | null {
    const { context } = this;
    const mode = this.runsTextconv && findRevision(context.commits(), name)?.mode;
    return path !== null && mode
      ? textConverter(context.repository(), context.stderr)({ path, mode, oid })
      : null;
  }
}

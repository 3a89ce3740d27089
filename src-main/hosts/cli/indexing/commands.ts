import { BelayError, isFailure } from '../../../../src-shared/errors';
import type { Progress } from '../../../../src-shared/progress';
import { buildIndex } from '../../../service/indexing/build';
import { bundleIn } from '../../bundle';
import type { Command } from '../command';

const count = (number: number): string => number.toLocaleString('en');

const indexCommand: Command = {
  name: 'index',
  summary: 'Build the index ahead of time',
  paged: false,
  help: () => `usage: belay index [-q] [--changes]

Indexes the commits, people, messages and changed paths of everything that a ref reaches, on all cores, and
replaces whatever is damaged. The window does the same in the background. Nothing is written in the repository.

  -q, --quiet   Print nothing.
  --changes     Also index the lines that each commit changes, for -S and -G. It takes about as long as log -p.
`,
  async run(args, context) {
    const unknown = args.find((arg) => !['-q', '--quiet', '--changes'].includes(arg));
    if (unknown !== undefined) throw new BelayError('usage', `unknown argument '${unknown}'`);
    const isQuiet = args.some((arg) => arg !== '--changes');
    const show = (line: string): void => {
      if (context.isTerminal && !isQuiet) context.stderr.write(`\r${line}\x1b[K`);
    };
    const onProgress = ({ label, done, total }: Progress): void =>
      show(`${label}: ${count(done)}${total === null ? '' : ` of ${count(total)}`}`);

    const options = { workerFile: bundleIn(__dirname).workerFile, env: context.repository().env };
    const wantsChanges = async (): Promise<boolean> => args.includes('--changes');
    const control = { signal: new AbortController().signal, verify: true, wantsChanges, onProgress };
    const state = await buildIndex(context.cwd, options, control)
      .catch((error: unknown) => {
        if (!isFailure(error, 'io')) throw error;
        throw new BelayError(
          'io',
          `The index cannot be written (${error.message}). BELAY_CACHE_DIR can name another folder.`,
        );
      })
      .finally(() => show(''));
    if (state.isFull) {
      throw new BelayError(
        'limit',
        `The index in ${state.folder} is past the cache's size limit. Raise BELAY_CACHE_MB.`,
      );
    }
    const megabytes = (state.bytes / 2 ** 20).toFixed(1);
    if (!isQuiet)
      context.stdout.write(`Commits indexed: ${count(state.commits)} (${megabytes} MB in ${state.folder})\n`);
    return 0;
  },
};

export const INDEX_COMMANDS: readonly Command[] = [indexCommand];

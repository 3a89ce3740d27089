import type { Target } from '../../../../src-shared/contract/app';
import { BelayError } from '../../../../src-shared/errors';
import { bundleIn } from '../../bundle';
import type { Command, CommandContext } from '../command';
import { hasDisplay, openInBrowser } from './desktop';
import { readWindowArguments } from './window-arguments';

export const serveCommand: Command = {
  name: 'serve',
  summary: 'Show the window in a browser',
  paged: false,
  help: () => `usage: belay serve [--port=<n>] [--no-open] [<path>] [<filter>...]

Serves the window on 127.0.0.1, and prints its address, which holds a token for this launch.

  --port=<n>   Listen on this port, say for an SSH tunnel. By default, on any free one.
  --no-open    Only print the address.
`,
  run(args, context) {
    const { target, options } = readWindowArguments(args, ['--port=', '--no-open'], context);
    const port = options.get('--port') ?? '0';
    if (!/^\d+$/.test(port) || Number(port) > 65535)
      throw new BelayError('usage', `'${port}' is not a port number`);
    return serve(target, Number(port), !options.has('--no-open'), context);
  },
};

/** Returns once the server listens. That keeps the process running until it is interrupted. */
export async function serve(
  target: Target | null,
  port: number,
  open: boolean,
  { env, stdout }: CommandContext,
): Promise<number> {
  const { startServer } = await import('../../browser/server');
  const { url, oneTimeUrl } = await startServer({ bundle: bundleIn(__dirname), env, port, target });
  stdout.write(`Belay is at ${url} (Ctrl+C stops it)\n`);
  if (open && hasDisplay(env)) openInBrowser(oneTimeUrl, env);
  return 0;
}

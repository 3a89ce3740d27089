import fs from 'node:fs';
import tty from 'node:tty';
import { errorCode } from '../../base/files';
import { decodeText } from '../../base/text';
import { ReaderGone, type Sink } from './output';
import type { CliIo } from './run';
import { startPager } from './start-pager';

export function processIo(): CliIo {
  const isTerminal = tty.isatty(1);
  return {
    cwd: process.cwd(),
    env: process.env,
    stdout: sinkFor(1),
    stderr: sinkFor(2),
    terminal: isTerminal ? { columns: process.stdout.columns || null, startPager } : null,
    readStdin,
  };
}

/** Node replaces the bytes of an argument that are not UTF-8. Linux still has them. */
export function processArguments(): string[] {
  const args = process.argv.slice(2);
  if (process.platform !== 'linux' || !args.some((arg) => arg.includes('\ufffd'))) return args;
  const given = decodeText(fs.readFileSync('/proc/self/cmdline')).split('\0').slice(0, -1);
  // From the end, since Node's own options come first, and `git belay` adds words at the front.
  return args.map((arg, at) => (arg.includes('\ufffd') ? (given.at(at - args.length) ?? arg) : arg));
}

/** The engine is synchronous, so a slow reader must hold it up, or all output would pile up in memory. */
function sinkFor(fd: number): Sink {
  return (bytes) => {
    for (let written = 0; written < bytes.length;) {
      try {
        written += whenReady(() => fs.writeSync(fd, bytes, written));
      } catch (error) {
        throw ['EPIPE', 'EOF', 'ECONNRESET'].includes(errorCode(error) ?? '') ? new ReaderGone() : error;
      }
    }
  };
}

function readStdin(): Buffer {
  const chunks: Buffer[] = [];
  for (;;) {
    const chunk = Buffer.allocUnsafe(64 * 1024);
    const count = whenReady(() => fs.readSync(0, chunk));
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, count));
  }
}

/** A descriptor that the parent process shares with us may be set not to block. */
function whenReady<T>(action: () => T): T {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

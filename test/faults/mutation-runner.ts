import { createHash } from 'node:crypto';
import fs from 'node:fs';
import zlib from 'node:zlib';
import { runCli } from '../../src-main/hosts/cli/run';
import { applyDelta } from '../../src-main/store/objects/delta';
import { Damage } from '../../src-main/store/objects/inflate';
import { seeded } from '../support/seeded';

/* Runs in a process of its own, so that a hang or a glut of memory can be stopped from outside. */

export interface Plan {
  dir: string;
  env: Record<string, string>;
  rounds: number;
  /** The files to damage, one at a time. With none, the last argument of each command is damaged. */
  files: string[];
  /** `loose`: damage what is inside a loose object. `sealed`: mend the closing SHA-1 in every other round. */
  wrapping?: 'loose' | 'sealed' | 'delta';
  commands: string[][];
}

export interface Report {
  same: number;
  different: number;
  refused: number;
  /** Whatever ended in neither a result nor one of Belay's own errors. */
  crashes: string[];
  peakMegabytes: number;
}

const plan: Plan = JSON.parse(process.argv[2]!);
const { below, pick } = seeded(Number(process.env.BELAY_SEED ?? 1));
const report: Report = { same: 0, different: 0, refused: 0, crashes: [], peakMegabytes: 0 };

function mutate(original: Buffer) {
  let bytes = Buffer.from(original);
  for (let edits = 1 + below(3); edits > 0 && bytes.length > 0; edits--) {
    const [at, length] = [below(bytes.length), 1 + below(12)];
    const splice = (insert: Buffer, cut: number) =>
      Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + cut)]);
    const kind = below(8);
    if (kind < 3) bytes[at]! ^= 1 << below(8);
    else if (kind === 3) bytes.fill(pick([0, 0xff, 0x7f, 0x80]), at, Math.min(bytes.length, at + length));
    else if (kind === 4) bytes = bytes.subarray(0, at);
    else if (kind === 5) bytes = splice(Buffer.alloc(0), length);
    else if (kind === 6) bytes = splice(bytes.subarray(below(bytes.length)).subarray(0, 5 * length), 0);
    else
      bytes = splice(
        Buffer.from(
          pick(['\n', '\0', '\\', '"', '[', '(', '{', '@', '^', '..', '-', '99999999999999999999', '<', '*']),
        ),
        below(2),
      );
  }
  return bytes;
}

function damage(original: Buffer, round: number) {
  if (plan.wrapping === 'loose') {
    const whole = zlib.inflateSync(original);
    const content = mutate(whole.subarray(whole.indexOf(0) + 1));
    const type = whole.toString('latin1', 0, whole.indexOf(' '));
    return zlib.deflateSync(Buffer.concat([Buffer.from(`${type} ${content.length}\0`), content]));
  }
  if (plan.wrapping !== 'sealed' || round % 2 === 0) return mutate(original);
  const body = mutate(original.subarray(0, -20));
  return Buffer.concat([body, createHash('sha1').update(body).digest()]);
}

async function belay(args: string[]) {
  const [out, err]: [Buffer[], Buffer[]] = [[], []];
  const status = await runCli(args, {
    cwd: plan.dir,
    env: plan.env,
    stdout: (bytes) => void out.push(Buffer.from(bytes)),
    stderr: (bytes) => void err.push(Buffer.from(bytes)),
    terminal: null,
    readStdin: () => Buffer.alloc(0),
  });
  return { status, stdout: Buffer.concat(out), stderr: Buffer.concat(err).toString() };
}

function mutateDeltas() {
  const base = Buffer.from('0123456789'.repeat(30));
  const delta = Buffer.from([0xac, 0x02, 0x35, 0x91, 10, 20, 3, 0x61, 0x62, 0x63, 0x93, 4, 1, 30]);
  const expected = applyDelta(base, delta);
  for (let round = 0; round < plan.rounds * 20; round++) {
    try {
      report[applyDelta(base, mutate(delta)).equals(expected) ? 'same' : 'different']++;
    } catch (error) {
      if (error instanceof Damage || (error as Error).name === 'BelayError') report.refused++;
      else report.crashes.push(String(error));
    }
  }
}

async function mutateInputs() {
  const originals = plan.files.map((file) => [file, fs.readFileSync(file)] as const);
  const expected = [];
  for (const args of plan.commands) expected.push(await belay(args));
  if (expected.some(({ status }) => status !== 0))
    report.crashes.push(`Undamaged: ${expected.map(({ stderr }) => stderr)}`);
  for (let round = 0; round < plan.rounds; round++) {
    const file = plan.files.length > 0 ? pick(plan.files) : null;
    // All of them, since Belay deletes a damaged cache file.
    for (const [name, bytes] of originals) {
      fs.rmSync(name, { force: true });
      fs.writeFileSync(name, name === file ? damage(bytes, round) : bytes);
    }
    for (const [number, given] of plan.commands.entries()) {
      const args = file
        ? given
        : [
            ...given.slice(0, -1),
            mutate(Buffer.from(given.at(-1)!))
              .toString()
              .replaceAll('\0', ''),
          ];
      const { status, stdout, stderr } = await belay(args);
      if (/\n {4}at /.test(stderr))
        report.crashes.push(`Round ${round}, ${JSON.stringify(args)}: ${stderr.slice(0, 400)}`);
      else
        report[status !== 0 ? 'refused' : stdout.equals(expected[number]!.stdout) ? 'same' : 'different']++;
    }
  }
  for (const [name, bytes] of originals) fs.writeFileSync(name, bytes);
}

void Promise.resolve(plan.wrapping === 'delta' ? mutateDeltas() : mutateInputs()).then(() => {
  console.log(JSON.stringify({ ...report, peakMegabytes: process.resourceUsage().maxRSS / 1024 }));
});

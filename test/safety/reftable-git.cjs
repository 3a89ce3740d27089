// Stands in for a Git that knows reftables, where the installed one does not. The installed Git does the work, hooks
// and all, on file refs in `.git/files`. Its refs and reflogs are then written out as the repository's one table.
/* eslint-disable @typescript-eslint/no-require-imports -- It is run as a program, by any Node. */
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const zlib = require('node:zlib');

function uint(value, bytes) {
  const buffer = Buffer.alloc(8);
  buffer.writeBigUInt64BE(BigInt(value));
  return buffer.subarray(8 - bytes);
}

function varint(value) {
  const bytes = [value % 128];
  while ((value = Math.floor(value / 128)) > 0) bytes.unshift(128 | (--value % 128));
  return Buffer.from(bytes);
}

const bytesOf = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
const counted = (text) => bytesOf(varint(Buffer.byteLength(text)), text);
const record = (key, type, ...value) =>
  bytesOf(varint(0), varint(Buffer.byteLength(key) * 8 + type), key, ...value);
const id = (hex) => Buffer.from(hex, 'hex');

function writeTable(gitDir) {
  const read = (name) => fs.readFileSync(path.join(gitDir, 'files', name), 'utf8').trimEnd();
  const namesUnder = (folder) =>
    fs
      .readdirSync(path.join(gitDir, 'files', folder), { withFileTypes: true })
      .flatMap((entry) =>
        entry.isDirectory() ? namesUnder(`${folder}/${entry.name}`) : `${folder}/${entry.name}`,
      )
      .filter((name) => !name.endsWith('.lock'));
  const refs = ['HEAD', ...namesUnder('refs').sort()].map((name) =>
    read(name).startsWith('ref: ')
      ? record(name, 3, varint(0), counted(read(name).slice(5)))
      : record(name, 1, varint(0), id(read(name))),
  );
  const logs = [
    'HEAD',
    ...namesUnder('logs/refs')
      .map((name) => name.slice('logs/'.length))
      .sort(),
  ].flatMap((ref) =>
    [...read(`logs/${ref}`).matchAll(/^(\w+) (\w+) (.*) <(.*)> (\d+) \S+\t?(.*)$/gm)]
      .map(([, from, to, name, email, time, message], index) => {
        const key = bytesOf(`${ref}\0`, uint(2n ** 64n - 2n - BigInt(index), 8));
        const who = [counted(name), counted(email), varint(Number(time)), uint(0, 2)];
        return record(key, 1, id(from), id(to), who, counted(message));
      })
      .reverse(),
  );

  const header = bytesOf('REFT\x01', uint(0, 3), uint(1, 8), uint(logs.length + 1, 8));
  const refBody = bytesOf(refs, uint(header.length + 4, 3), uint(1, 2));
  const refBlock = bytesOf(header, 'r', uint(header.length + 4 + refBody.length, 3), refBody);
  const logBody = bytesOf(logs, uint(4, 3), uint(1, 2));
  const logBlock =
    logs.length > 0 ? bytesOf('g', uint(4 + logBody.length, 3), zlib.deflateSync(logBody)) : '';
  const footer = bytesOf(
    header,
    Buffer.alloc(24),
    uint(logs.length > 0 ? refBlock.length : 0, 8),
    uint(0, 8),
  );
  // A gzip stream ends with its content's CRC-32, least byte first, and then its length.
  const crc = zlib.gzipSync(footer).subarray(-8, -4).reverse();
  const name = `${process.hrtime.bigint()}.ref`;
  fs.mkdirSync(path.join(gitDir, 'reftable'), { recursive: true });
  fs.writeFileSync(path.join(gitDir, 'reftable', name), bytesOf(refBlock, logBlock, footer, crc));
  fs.writeFileSync(path.join(gitDir, 'reftable/tables.list'), `${name}\n`);
}

function filesEnvironment(workTree) {
  const gitDir = path.join(workTree, '.git');
  return {
    GIT_DIR: path.join(gitDir, 'files'),
    GIT_WORK_TREE: workTree,
    GIT_INDEX_FILE: path.join(gitDir, 'index'),
  };
}

module.exports = { filesEnvironment, writeTable };

if (require.main === module) {
  const [realPath, , workTree, ...args] = process.argv.slice(2);
  const lock = path.join(workTree, '.git/reftable/tables.list.lock');
  if (fs.existsSync(lock)) {
    console.error('fatal: cannot lock references');
    process.exit(128);
  }
  const env = { ...process.env, ...filesEnvironment(workTree), PATH: realPath };
  const { status, signal } = spawnSync('git', args, { cwd: workTree, env, stdio: 'inherit' });
  writeTable(path.join(workTree, '.git'));
  if (signal) process.kill(process.pid, signal);
  process.exit(status);
}

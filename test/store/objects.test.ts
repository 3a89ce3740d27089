import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { abbreviate } from '../../src-main/store/objects/abbreviate';
import { FileHandles } from '../../src-main/store/objects/file-handles';
import { PackIndex } from '../../src-main/store/objects/pack-index';
import { open } from '../support/engine';
import { build, Fixture } from '../support/fixture';
import { deltaEntry, packFiles, wholeEntry, writePack } from '../support/packs';

/** Sixty versions of one file, which pack into long delta chains, and a tag. */
function versions(...flags: string[]) {
  const repo = Fixture.init(...flags);
  let input = '';
  for (let version = 0; version < 60; version++) {
    const text = Array.from(
      { length: 3000 },
      (_, line) => `line ${line} ${line % 60 < version ? 'new' : 'old'}\n`,
    ).join('');
    input += `commit refs/heads/main\ncommitter C <c@example.com> ${1000 + version} +0000\ndata 0\n`;
    input += `M 644 inline folder/file\ndata ${text.length}\n${text}\n`;
  }
  repo.gitWith({ input }, '-c', 'fastimport.unpackLimit=1000', 'fast-import', '--quiet');
  repo.git('tag', '-m', 'release', 'v1');
  return repo;
}

function expectEveryObject(fixture: Fixture, { objects } = open(fixture).repo) {
  const batch = fixture.run(['cat-file', '--batch', '--batch-all-objects']).stdout;
  expect(batch.length).toBeGreaterThan(0);
  for (let at = 0; at < batch.length;) {
    const start = batch.indexOf('\n', at) + 1;
    const [oid, type, size] = batch.toString('latin1', at, start - 1).split(' ');
    const data = batch.subarray(start, start + Number(size));
    expect(objects.header(oid)).toMatchObject({ type, size: data.length });
    expect(objects.start(oid, 50)).toEqual(data.subarray(0, 50));
    expect(objects.read(oid, type).equals(data), oid).toBe(true);
    at = start + data.length + 1;
  }
}

describe('every object reads as Git reads it', () => {
  const shapes = {
    loose: () => {},
    'offset deltas in deep chains': (repo) => repo.git('repack', '-adfq', '--depth=4000'),
    'reference deltas': (repo) => repo.git('-c', 'repack.useDeltaBaseOffset=false', 'repack', '-adfq'),
    'index version 1': (repo) => repo.git('-c', 'pack.indexVersion=1', 'repack', '-adq'),
    uncompressed: (repo) => repo.git('-c', 'pack.compression=0', 'repack', '-adFq'),
    'both loose and packed': (repo) => repo.git('repack', '-aq'),
    'a multi-pack-index': (repo) => repo.git('repack', '-adq', '--write-midx'),
    'packs named loose-*': (repo) =>
      repo.git('maintenance', 'run', '--task=loose-objects') + repo.git('prune-packed'),
    'a cruft pack': (repo) => {
      repo.writeObject('blob', 'on no branch');
      repo.git('repack', '-dq', '--cruft');
    },
    'a pack with no index beside the others': (repo) => {
      repo.git('repack', '-adq');
      fs.copyFileSync(packFiles(repo)[0], repo.path('.git/objects/pack/pack-unfinished.pack'));
    },
  };
  test.each(Object.keys(shapes))('%s', (shape) => {
    const repo = versions();
    shapes[shape](repo);
    expectEveryObject(repo);
  });

  test('SHA-256, loose and packed', () => {
    const repo = versions('--object-format=sha256');
    expectEveryObject(repo);
    repo.git('-c', 'repack.useDeltaBaseOffset=false', 'repack', '-adfq');
    expectEveryObject(repo);
  });

  test('hundreds of packs, with few files open', () => {
    const repo = Fixture.init();
    for (let number = 0; number < 300; number++) writePack(repo, [wholeEntry('blob', `blob ${number}`)]);
    const before = fs.readdirSync('/dev/fd').length;
    expectEveryObject(repo);
    expect(fs.readdirSync('/dev/fd').length - before).toBeLessThan(60);
  });

  test('an object more than 4 GB into a pack', () => {
    const repo = Fixture.init();
    const base = wholeEntry('blob', 'near the start');
    writePack(repo, [base, { ...deltaEntry('blob', 'far along', base), offset: 5 * 2 ** 30 }]);
    expectEveryObject(repo);
  });

  test('alternates, nested and relative', () => {
    const origin = versions();
    const [middle, outer] = [Fixture.init(), Fixture.init()];
    const relative = path.relative(middle.path('.git/objects'), origin.path('.git/objects'));
    middle.write('.git/objects/info/alternates', `# borrowed\n${relative}\n${outer.path('.git/objects')}\n`);
    outer.write('.git/objects/info/alternates', `${middle.path('.git/objects')}\n`);
    expectEveryObject(outer);
  });

  test('after Git repacks under an open store whose files were closed', () => {
    const fixture = versions();
    fixture.git('repack', '-adq');
    const { repo } = open(fixture);
    repo.objects.release();
    fixture.writeObject('blob', 'new');
    fixture.git('repack', '-adfq', '--depth=3');
    expectEveryObject(fixture, repo);
  });
});

test('an abbreviation is as long as Git makes it', () => {
  const fixture = Fixture.init();
  const entries = Array.from({ length: 1500 }, (_, number) => wholeEntry('blob', String(number)));
  writePack(fixture, entries);
  const { objects } = open(fixture).repo;
  const clashing = entries.map(({ oid }) => abbreviate(objects, oid, 4)).filter((short) => short.length > 4);
  expect(clashing.length).toBeGreaterThan(10);
  for (const short of clashing) expect(fixture.git('rev-parse', '--short=4', short)).toBe(short);
  const candidates = fixture.lines('rev-parse', `--disambiguate=${clashing[0].slice(0, 4)}`);
  expect(objects.withPrefix(clashing[0].slice(0, 4))).toEqual(candidates);
});

test('an index too large to hold finds what Git finds, and nothing else', () => {
  const fixture = Fixture.init();
  const entries = Array.from({ length: 20_000 }, (_, number) => wholeEntry('blob', String(number)));
  writePack(fixture, entries);
  const folder = fixture.path('.git/objects/pack');
  const file = path.join(
    folder,
    fs.readdirSync(folder).find((name) => name.endsWith('.idx'))!,
  );
  const listed = fixture.gitWith({ input: fs.readFileSync(file) }, 'show-index').split('\n');
  const oids = listed.map((line) => line.split(' ')[1]);
  const handles = new FileHandles();
  const index = new PackIndex(file, fs.statSync(file).size, 20, handles, 0);
  const bucket = vi.spyOn(index, 'bucket');
  const find = (oid: string) => index.find(Buffer.from(oid, 'hex'), 0);
  expect(oids.map(find)).toEqual(listed.map((line) => Number(line.split(' ')[0])));
  const absent = oids.flatMap((oid) => [oid.slice(0, 30).padEnd(40, '0'), oid.slice(0, 3).padEnd(40, 'f')]);
  expect(new Set(absent.map(find))).toEqual(new Set([-1]));
  expect(bucket).not.toHaveBeenCalled();
  for (const length of [7, 5, 4, 3]) {
    for (const prefix of oids.filter((_, at) => at % 100 === 0).map((oid) => oid.slice(0, length))) {
      index.forget();
      oids.slice(0, 100).forEach(find);
      const found = index.withPrefix(prefix, Buffer.from(prefix.padEnd(40, '0'), 'hex'));
      expect(found).toEqual(oids.filter((oid) => oid.startsWith(prefix)));
    }
  }
  handles.closeAll();
});

describe('a fault is named', () => {
  const failure = (kind: string, ...words: string[]) =>
    expect.objectContaining({ kind, message: expect.stringMatching(new RegExp(words.join('.*'))) });

  test('a missing object', () => {
    const { repo } = open(build('a main'));
    expect(() => repo.objects.read('1'.repeat(40), 'blob')).toThrow(failure('missing-object', '1{40}'));
  });

  test.each(['blob:none', 'tree:0'])(
    'an object that a %s clone left behind is "not downloaded"',
    (filter) => {
      const origin = build('a-b main');
      origin.git('config', 'uploadpack.allowFilter', 'true');
      origin.git('clone', '-q', '--bare', `--filter=${filter}`, `file://${origin.dir}`, 'clone.git');
      const { repo } = open(origin, origin.path('clone.git'));
      const blob = origin.git('rev-parse', 'main:a.txt');
      expect(() => repo.objects.read(blob, 'blob')).toThrow(
        failure('not-downloaded', blob, 'not downloaded'),
      );
    },
  );

  test('a truncated loose object, unless a pack has a good copy', () => {
    const fixture = build('a main');
    fixture.git('repack', '-aq');
    const oid = fixture.id('a');
    const file = fixture.path('.git/objects', oid.slice(0, 2), oid.slice(2));
    fs.chmodSync(file, 0o644);
    fs.truncateSync(file, 60);
    expect(open(fixture).repo.objects.read(oid, 'commit').toString()).toContain('Ada Author');
    fs.rmSync(packFiles(fixture)[0]);
    expect(() => open(fixture).repo.objects.read(oid, 'commit')).toThrow(failure('corrupt', oid, file));
  });

  test('a truncated pack still gives the objects before the cut', () => {
    const fixture = Fixture.init();
    const entries = ['first', 'second'.repeat(50) + Math.PI, 'third'].map((text) => wholeEntry('blob', text));
    const pack = writePack(fixture, entries);
    fs.truncateSync(pack, fs.statSync(pack).size - 30);
    const { objects } = open(fixture).repo;
    expect(objects.read(entries[0].oid, 'blob').toString()).toBe('first');
    expect(() => objects.read(entries[2].oid, 'blob')).toThrow(failure('corrupt', entries[2].oid, pack));
  });

  test('a damaged index', () => {
    const fixture = Fixture.init();
    const entry = wholeEntry('blob', 'text');
    const index = writePack(fixture, [entry]).replace(/pack$/, 'idx');
    fs.truncateSync(index, 1040);
    expect(() => open(fixture).repo.objects.read(entry.oid, 'blob')).toThrow(
      failure('corrupt', entry.oid, index),
    );
  });

  test('a delta cycle', () => {
    const fixture = Fixture.init();
    const [a, b] = [wholeEntry('blob', 'a'), wholeEntry('blob', 'b')];
    writePack(fixture, [deltaEntry('blob', 'a', b), deltaEntry('blob', 'b', a)]);
    const { objects } = open(fixture).repo;
    expect(() => objects.read(a.oid, 'blob')).toThrow(failure('limit', 'delta depth'));
    expect(() => objects.header(a.oid)).toThrow(failure('limit', 'delta depth'));
  });

  test.each([
    [3, 'corrupt', 'larger than its header says'],
    [2000, 'corrupt', 'size is not what its header says'],
    [2 ** 30, 'corrupt', 'cut short'],
    [2 ** 40, 'limit', 'object size'],
  ])('a false size of %i', (size, kind, words) => {
    const fixture = Fixture.init();
    const entry = { ...wholeEntry('blob', 'ten bytes.'), size };
    writePack(fixture, [entry]);
    expect(() => open(fixture).repo.objects.read(entry.oid, 'blob')).toThrow(failure(kind, words));
  });
});

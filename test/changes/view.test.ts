import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffLines } from '../../src-main/diff/lines/diff-lines';
import { findMatches, patternFor } from '../../src-renderer/diff/code/find';
import {
  columnsOf,
  MAX_SHOWN_LENGTH,
  markMiddle,
  shownPart,
  wrap,
} from '../../src-renderer/diff/code/line-layout';
import { Rows } from '../../src-renderer/diff/code/rows';
import { languageOf } from '../../src-renderer/diff/syntax/languages';
import { groupByFolder, treeRows } from '../../src-renderer/files/file-rows';
import { visible } from '../../src-renderer/ui/visible-text';

/* The parts of the view that need no page. */

const SEEDED = { seed: 5, numRuns: 300 };
const SIDES = ['before', 'after'] as const;

const documents = fc.array(fc.constantFrom(...'        -+'), { maxLength: 70 }).map((marks) => {
  const without = (mark: string) => marks.flatMap((each, n) => (each === mark ? [] : `line ${n}`));
  const lines = { before: without('+'), after: without('-') };
  const [before, after] = SIDES.map((side) => Buffer.from(lines[side].map((line) => `${line}\n`).join('')));
  const edits = diffLines(before, after).edits.map(
    (edit) => [edit.oldStart, edit.oldEnd, edit.newStart, edit.newEnd] as const,
  );
  return { lines, edits };
});
const layouts = fc.record({
  isSplit: fc.boolean(),
  context: fc.constantFrom(0, 1, 3, Infinity),
  opened: fc.array(
    fc
      .tuple(fc.integer({ min: -3, max: 70 }), fc.integer({ min: 1, max: 9 }))
      .map(([start, size]) => ({ start, end: start + size })),
    { maxLength: 3 },
  ),
});

test('rows account for each line of both sides once and in order, and never fold a change', () => {
  fc.assert(
    fc.property(documents, layouts, ({ lines, edits }, layout) => {
      const rows = new Rows(edits, lines.after.length, layout);
      const met = { before: [] as string[], after: [] as string[] };
      for (let index = 0; index < rows.count; index++) {
        const row = rows.at(index);
        for (const side of SIDES) {
          const start = met[side].length;
          if (row.kind === 'gap') met[side].push(...lines.after.slice(row.start, row.end));
          else if (row[side] >= 0) met[side].push(lines[side][row[side]]);
          expect(rows.linesIn(index, index, side)).toEqual({ start, end: met[side].length });
          for (let line = start; line < met[side].length; line++)
            expect(rows.indexOf({ side, line })).toBe(index);
        }
        if (row.kind === 'gap')
          expect(layout.opened.some(({ start, end }) => start < row.end && end > row.start)).toBe(false);
        else expect(row.edit < 0).toBe(lines.before[row.before] === lines.after[row.after]);
      }
      expect(met).toEqual(lines);
    }),
    SEEDED,
  );
});

test('find is literal, heeds case only if given a capital, and sees an unchanged line once', () => {
  const document = {
    lines: { before: ['a.b', 'old A.b'], after: ['a.b', 'axb', 'a.b a.b'] },
    edits: [[1, 2, 1, 3]],
  };
  const found = (text: string) =>
    findMatches(document, patternFor(text)!)
      .next()
      .value!.map(({ side, line, start }) => `${side} ${line}:${start}`);
  expect(found('a.b')).toEqual(['after 0:0', 'before 1:4', 'after 2:0', 'after 2:4']);
  expect(found('A.b')).toEqual(['before 1:4']);
});

test('wrapping loses no character, and no piece is too wide', () => {
  const texts = fc.string({
    unit: fc.constantFrom('a', 'b', ' ', '\t', '世', '😀', '\u202e'),
    maxLength: 80,
  });
  fc.assert(
    fc.property(texts, fc.integer({ min: 8, max: 30 }), fc.constantFrom(2, 8), (text, columns, tabWidth) => {
      const pieces = wrap(text, [0, text.length], columns, tabWidth).map((span) => text.slice(...span));
      expect(pieces.join('')).toBe(text);
      expect(pieces.filter((piece) => columnsOf(piece, tabWidth) > columns || !piece.isWellFormed())).toEqual(
        [],
      );
    }),
    SEEDED,
  );
});

test('of a huge line, the part around its change is shown', () => {
  const side = 'abcdefg'.repeat(300_000);
  const marks = markMiddle(`${side}1${side}`, `${side}22${side}`);
  expect(marks).toEqual({ before: [side.length, side.length + 1], after: [side.length, side.length + 2] });
  const [start, end] = shownPart(`${side}22${side}`, side.length);
  expect([start < side.length, end > side.length, end - start]).toEqual([true, true, MAX_SHOWN_LENGTH]);
  expect(markMiddle('aa', 'aaa')).toEqual({ before: [2, 2], after: [2, 3] });
});

test('a tree of changed files joins folders that hold only one another', () => {
  const files = ['README', 'a/b/c/one', 'a/b/d/two', 'a/b/three'].map((path) => ({ path }));
  const drawn = (...closed: string[]) =>
    treeRows(groupByFolder(files), new Set(closed)).map(
      (row) => ' '.repeat(row.depth) + (row.name ?? row.file.path),
    );
  expect(drawn()).toEqual(['a/b', ' c', '  a/b/c/one', ' d', '  a/b/d/two', ' a/b/three', 'README']);
  expect(drawn('a/b')).toEqual(['a/b', 'README']);
});

test('a name cannot hide or reorder its letters', () => {
  expect(visible('photo\u202egnp.exe\n\x1b\udce9 😀 é')).toBe('photo\\u202Egnp.exe\\n\\x1B\\xE9 😀 é');
});

test('a language is known by extension, name or first line', () => {
  expect([
    languageOf('a.b/Makefile', ''),
    languageOf('x.TS', ''),
    languageOf('run', '#!/usr/bin/env bash'),
    languageOf('constructor', ''),
  ]).toEqual(['make', 'typescript', 'shellscript', null]);
});

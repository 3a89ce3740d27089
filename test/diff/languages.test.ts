import { expect, test } from 'vitest';
import { LANGUAGE_NAMES, languageNamed, languageOfFile } from '../../src-main/diff/languages/languages';
import { splitLines } from '../../src-main/diff/lines/lines';

/** A file's name, its text with `»` before each heading, and some words, which are tested without spaces. */
const SAMPLES: Record<string, [file: string | null, text: string, words: string | null]> = {
  ada: [
    'a.adb',
    `with Ada.Text_IO;
»package body Stacks is
   procedure Later (X : Integer);
»   overriding Procedure Push (X : Integer) is
   -- function in a comment
   end Push;`,
    'Top := Top_1 ** 2',
  ],
  bash: [
    'bin/a.sh',
    `»build()
{
  files=()
  files+=()
  echo done ()
  out=$(ls)
}
»log::warn-once () { # Why
»function clean {
if true; then`,
    '$out && dry-run',
  ],
  bibtex: [
    'a.bib',
    `@String{acm = "ACM"}
»@Article{key,
  title = {On @things},`,
    'title = { \\emph',
  ],
  cpp: [
    'a.c',
    `#include <stdio.h>
int later(void);
»static const char *name_of(struct item *item,
    struct list *list)
{
  struct item *next = first(list);
  if (next) {
  else if (other)
  for_each(item, list) {
  return make(a,
out:
»main(int argc, char **argv)
»typedef struct {
»static const int sizes[] = {
»template <class T> class Box : public Base {
public:
»  std::vector<std::pair<T, int>> items() const {
»  bool operator==(const Box &other) const {
  std::sort(a, b)
»Box::~Box() {`,
    'a -> b <<= 1.5e-3f :: c',
  ],
  csharp: [
    'A.cs',
    `using System;
»public sealed partial class Shop
»    public async Task<List<int>> LoadAsync(int id)
        using (var file = Open())
        await Save(id,
        var all = Load(
»    public int Twice(int x) => x * 2;`,
    'a ?. b ??= @class',
  ],
  css: [
    'a.css',
    `@import "b.css";
».card > a:hover {
  color: red;
}
»@media (min-width: 40em) {
»#main
{`,
    'margin-top : 1.5em ; #fff',
  ],
  dts: [
    'a.dts',
    `/dts-v1/;
»/ {
»  uart0: serial@1000 {
    reg = <0x1000>;
  };`,
    '#address-cells = < 0x1f >',
  ],
  elixir: [
    'a.ex',
    `»defmodule Shop.Cart do
»  defp empty?(cart) do
    default = 1
»  test "adds" do`,
    'cart |> empty? ( :ok',
  ],
  fortran: [
    'a.f90',
    `»MODULE shapes
  module procedure area
  real :: x
»  pure real(8) function area(r)
  end function area
! subroutine in a comment`,
    'x ** 2 /= y',
  ],
  fountain: [
    'a.fountain',
    `»INT. KITCHEN - DAY
Interesting things happen.
...and then
».FLASHBACK`,
    null,
  ],
  golang: [
    'a.go',
    `package main
»type Server struct {
»func (s *Server) Run() error {
\tfunc() {
»var routes = []Route{`,
    'n := <- ch',
  ],
  html: [
    'a.html',
    `<header>
»  <H2 id="a">Usage</H2>
<hr>`,
    '< a data-id = " x " />',
  ],
  ini: [
    '.gitconfig',
    `»[remote "origin"] ; Why
  list = [1]
; [old]`,
    'max-size = 10',
  ],
  java: [
    'A.java',
    `import java.util.List;
»public final class Shop {
»  Shop(int size) {
»  @Override public <T> Map<String, List<T>> load(int id) throws IOException {
    synchronized (this) {
    return find(id,
    items.forEach(item -> {
    } catch (Exception e) {
  abstract void later();
»public @interface Marker {`,
    'a >>>= b :: c',
  ],
  javascript: [
    'a.mjs',
    `import {
»export default async function load(url) {
  const inner = () => {
  if (url) {
  fetch(url, function () {
  call(
»app.use = function (fn) {
»const twice = (x) => x * 2;
const limit = 3;
»class Shop extends Base {
»  static async *items() {
»  #check(a = ')') {
   * example() {
»  function* inner() {
»describe('shop', () => {`,
    '$a ?. b === #c',
  ],
  kotlin: [
    'a.kt',
    `»data class Item(val id: Int)
»    companion object {
»    @Test suspend fun <T> load(id: Int) {
        val fun1 = 2`,
    'a ?: b !!',
  ],
  markdown: [
    'README.md',
    `»# Title
#hashtag
~~~sh
# a comment
~~~
»### Usage`,
    null,
  ],
  matlab: [
    null,
    `»function [a, b] = split(x)
functional = 1;
% function in a comment
»%% Plot`,
    'a .* b ~= c',
  ],
  objc: [
    'a.mm',
    `@protocol Later;
»@implementation Shop
»- (void)load:(int)count {
  [self run];
»static int twice(int x) {`,
    '@selector ( a -> b',
  ],
  pascal: [
    'a.pas',
    `»unit Shop;
»  TShop = class(TObject)
    procedure Load;
»implementation
»Procedure TShop.Load;
begin`,
    'a := b <> c',
  ],
  perl: [
    'a.pm',
    `»package Shop::Cart;
sub later;
»BEGIN {
»sub total {
  my $f = sub {
»=head1 NAME`,
    '$a =~ @b',
  ],
  php: [
    'a.php',
    `»final class Shop
»    public static function load(int $id): self
        $f = function ($x) {
        // function old()`,
    '$a ?-> b === 1',
  ],
  python: [
    'a.py',
    `»class Shop(Base):
    """
    class of things that sell
    """
»    async def load(self,
        default = 1
import os`,
    'a //= b ** 1e-3',
  ],
  r: [
    'a.R',
    `»read.all <- function(path) {
  x <- lapply(path,
    FUN = function(p) p)
»twice = \\(x) x * 2`,
    'is.na <- a %in% b',
  ],
  ruby: [
    'Rakefile',
    `»module Shop
»  class << self
»    private def empty?
»    def ==(other)
      class: 'wide',
      definition = 1`,
    '@a &. empty? ( b != c',
  ],
  rust: [
    'a.rs',
    `mod later;
»impl<'a> Display for Shop<'a> {
»    pub(crate) async fn load(&'a self) -> u8 {
        let f = 1;
»pub unsafe extern "C" fn run() {
»macro_rules! twice {`,
    'a :: b! ( 0 ..= 9',
  ],
  scheme: [
    'a.scm',
    `»(define (twice x)
  (define local 1)
  (display x))
»(define-syntax swap!`,
    '( list->string ( set-car!',
  ],
  swift: [
    'a.swift',
    `import UIKit
»@MainActor public final class Shop: Base {
»    convenience init?(id: Int) {
        self.init(id: id)
»    static func == (a: Shop, b: Shop) -> Bool {
»extension Shop {`,
    '$0 ?? 1 ..< n',
  ],
  tex: [
    'a.tex',
    `»\\section*{Results}
\\sectionmark{x}
% \\chapter{Old}`,
    '\\emph { café }',
  ],
  typescript: [
    'a.tsx',
    `import {
  type Item,
»export interface Shop<T> {
  load(id: number): void;
»export type Id = string;
»export abstract class Base {
»  constructor(
»  private async load<T>(id: number): Promise<T> {
    switch (id) {
      type: 'a',
»  private readonly onClick = (): void => {
»export const TABLE: Record<string, number> = {`,
    'a ??= b => c',
  ],
};

test('every language has a sample', () => {
  expect(Object.keys(SAMPLES)).toEqual(LANGUAGE_NAMES);
});

test.each(Object.entries(SAMPLES))(
  '%s has the headings and words of its grammar',
  (name, [file, text, words]) => {
    const expected = text.split('\n').map((line) => (line.startsWith('»') ? line.slice(1).trim() : null));
    const language = languageNamed(name)!;
    for (const { headings } of file === null ? [language] : [language, languageOfFile(file)!]) {
      for (const ending of ['\n', '\r\n']) {
        const lines = splitLines(Buffer.from(text.replaceAll('»', '').replaceAll('\n', ending)));
        expect(expected.map((_, line) => headings(lines, line))).toEqual(expected);
      }
    }
    const joined = words?.replace(/(?<!\w) | (?!\w)/g, '') ?? '';
    expect(
      language
        .words?.(joined)
        .map((span) => joined.slice(...span))
        .join(' ') ?? null,
    ).toBe(words);
  },
);

// A search that went back over its text would not end within the test's lifetime.
test.each(LANGUAGE_NAMES)('%s gets through huge, repetitive lines', (name) => {
  const { headings, words } = languageNamed(name)!;
  for (const piece of ['a', ' ', '1', '<', '(', '"\\', '@a.', 'a ', '/**/', 'public ', '1e', '`']) {
    const text = `${piece.repeat(piece.length === 1 && /[\w ]/.test(piece) ? 500_000 : 2000)}\0`;
    expect(headings(splitLines(Buffer.from(text)), 0)?.length ?? 0).toBeLessThanOrEqual(80);
    if (words) expect(words(text).at(-1)![1]).toBe(text.length);
  }
});

test('a name that suggests no language gives none', () => {
  expect(['notes.txt', 'a.m', 'src.py/notes', 'a.', 'bin/go', 'r'].map(languageOfFile)).toEqual(
    Array(6).fill(undefined),
  );
});

/** The languages that get colour, each with its extensions and whole file names. */
const NAMES = {
  c: 'c h',
  cpp: 'cc cpp cxx hh hpp hxx',
  csharp: 'cs',
  css: 'css',
  diff: 'diff patch',
  docker: 'dockerfile containerfile',
  go: 'go',
  html: 'html htm vue svelte',
  ini: 'ini cfg gitconfig gitmodules editorconfig properties',
  java: 'java',
  javascript: 'js mjs cjs jsx',
  json: 'json jsonc json5 webmanifest',
  kotlin: 'kt kts',
  lua: 'lua',
  make: 'mk mak makefile gnumakefile',
  markdown: 'md markdown mdx',
  perl: 'pl pm perl',
  php: 'php',
  python: 'py pyi',
  ruby: 'rb rake gemspec gemfile rakefile',
  rust: 'rs',
  shellscript: 'sh bash zsh bashrc zshrc',
  sql: 'sql',
  swift: 'swift',
  toml: 'toml',
  tsx: 'tsx',
  typescript: 'ts mts cts',
  xml: 'xml svg xsl xsd plist csproj',
  yaml: 'yml yaml',
} as const;

export type Language = keyof typeof NAMES;

const BY_NAME = new Map(
  Object.entries(NAMES).flatMap(([language, names]) =>
    names.split(' ').map((name) => [name, language as Language]),
  ),
);

const INTERPRETERS: readonly (readonly [RegExp, Language])[] = [
  [/^#!.*\b(ba|da|k|z)?sh\b/, 'shellscript'],
  [/^#!.*\bpython/, 'python'],
  [/^#!.*\bperl/, 'perl'],
  [/^#!.*\bruby/, 'ruby'],
  [/^#!.*\bnode/, 'javascript'],
];

export function languageOf(path: string, firstLine: string): Language | null {
  const ending = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('.')) + 1).toLowerCase();
  const start = firstLine.slice(0, 100);
  return BY_NAME.get(ending) ?? INTERPRETERS.find(([pattern]) => pattern.test(start))?.[1] ?? null;
}

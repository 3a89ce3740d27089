/* How each well-known program is called, by the name of its file in lower case. Each list is in order of preference. */

type Table = readonly (readonly [names: string, args: string])[];

function byName(table: Table): ReadonlyMap<string, readonly string[]> {
  return new Map(
    table.flatMap(([names, args]) => names.split(' ').map((name) => [name, args.split(' ').filter(Boolean)])),
  );
}

const JETBRAINS = 'idea webstorm pycharm clion goland rubymine phpstorm rider rustrover studio';
const VISUAL_STUDIO_CODE = 'code code-insiders codium cursor windsurf';

export const EDITORS = byName([
  [VISUAL_STUDIO_CODE, '--goto $FILE:$LINE'],
  ['subl sublime_text zed zeditor', '$FILE:$LINE'],
  [`${JETBRAINS} kate kwrite mate`, '--line $LINE $FILE'],
  ['gnome-text-editor gedit xed pluma geany gvim mvim bbedit emacs emacsclient', '+$LINE $FILE'],
  ['mousepad', '--line=$LINE $FILE'],
  ['notepad++', '-n$LINE $FILE'],
  ['notepad', '$FILE'],
  ['nvim vim vi nano micro kak joe mcedit', '+$LINE $FILE'],
  ['hx', '$FILE:$LINE'],
]);

export const DIFF_TOOLS = byName([
  ['meld kdiff3 bcompare bcomp p4merge winmergeu ksdiff diffuse kompare opendiff gvimdiff', '$LOCAL $REMOTE'],
  [`${VISUAL_STUDIO_CODE} zed`, '--diff $LOCAL $REMOTE'],
  [JETBRAINS, 'diff $LOCAL $REMOTE'],
  ['nvim vim gvim', '-d $LOCAL $REMOTE'],
  ['vimdiff', '$LOCAL $REMOTE'],
]);

/** Values of `diff.tool` that are not the name of their program. */
export const DIFF_TOOL_PROGRAMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    bc: 'bcompare',
    bc3: 'bcompare',
    bc4: 'bcompare',
    vscode: 'code',
    winmerge: 'WinMergeU',
    nvimdiff: 'nvim',
    araxis: 'compare',
  }),
);

/** With the words that go before a command to run. Each starts in its current folder. */
export const TERMINALS = byName([
  ['x-terminal-emulator', '-e'],
  ['gnome-terminal ptyxis kgx', '--'],
  ['konsole alacritty ghostty', '-e'],
  ['xfce4-terminal mate-terminal terminator', '-x'],
  ['kitty foot', ''],
  ['wezterm', 'start --'],
  ['xterm', '-e'],
]);

/** These have no window of their own. */
export const TERMINAL_PROGRAMS: ReadonlySet<string> = new Set(
  'nvim vim vi vimdiff nano micro kak joe mcedit hx pico ed editor'.split(' '),
);

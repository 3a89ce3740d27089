import type { ReactNode } from 'react';
import type { WhitespaceChoice } from '../../src-shared/contract/changes';
import type { Preferences } from '../../src-shared/settings';
import { useCommands } from '../state/commands';
import { setPreferences, useLayout, useSettings } from '../state/settings';
import { plural } from '../ui/format';
import { MenuItem, SubMenu } from '../ui/menu';

export const WHITESPACE: Readonly<
  Record<Preferences['diffWhitespace'], { readonly mode: WhitespaceChoice; readonly label: string }>
> = {
  show: { mode: 'exact', label: 'Show every change' },
  'ignore-at-eol': { mode: 'ignore-trailing', label: 'Ignore it at line ends' },
  'ignore-change': { mode: 'ignore-amount', label: 'Ignore changes in its amount' },
  'ignore-all': { mode: 'ignore-all', label: 'Ignore all of it' },
};

export const TAB_WIDTHS = [2, 4, 8];
export const CONTEXTS = [0, 1, 3, 5, 10, 25];

const ENCODINGS = [
  ...[
    'UTF-8',
    'UTF-16LE',
    'UTF-16BE',
    'windows-1252',
    'windows-1250',
    'windows-1251',
    'KOI8-R',
    'ISO-8859-2',
  ],
  ...[
    'ISO-8859-7',
    'windows-1254',
    'windows-1255',
    'windows-1256',
    'Shift_JIS',
    'EUC-JP',
    'GB18030',
    'Big5',
    'EUC-KR',
  ],
];

export interface Switch {
  readonly checked: boolean;
  run(): void;
}

/** The switches that every diff shares. */
export function useDiffSwitches(): Readonly<Record<'split' | 'whitespace' | 'wrap' | 'whole', Switch>> {
  const { diffLayout, diffWhitespace, diffWrap } = useSettings(({ preferences }) => preferences);
  const [isWhole, setWhole] = useLayout('diff.whole', false);
  const [isSplit, isIgnoring] = [diffLayout === 'split', diffWhitespace !== 'show'];
  return {
    split: { checked: isSplit, run: () => setPreferences({ diffLayout: isSplit ? 'unified' : 'split' }) },
    whitespace: {
      checked: isIgnoring,
      run: () => setPreferences({ diffWhitespace: isIgnoring ? 'show' : 'ignore-all' }),
    },
    wrap: { checked: diffWrap, run: () => setPreferences({ diffWrap: !diffWrap }) },
    whole: { checked: isWhole, run: () => setWhole(!isWhole) },
  };
}

export function useTabWidth(): [number, (width: number) => void] {
  const [width, setWidth] = useLayout('diff.tabWidth', 4);
  return [TAB_WIDTHS.includes(width) ? width : 4, setWidth];
}

export function useDiffCommands(): void {
  const { split, whitespace, wrap, whole } = useDiffSwitches();
  useCommands([
    { id: 'diff.split', title: 'Diffs side by side', group: 'View', shortcut: 'S', ...split },
    {
      id: 'diff.whitespace',
      title: 'Ignore whitespace in diffs',
      group: 'View',
      shortcut: 'W',
      ...whitespace,
    },
    { id: 'diff.wrap', title: 'Wrap long lines', group: 'View', shortcut: 'Alt+Z', ...wrap },
    { id: 'diff.whole', title: 'Show whole files in diffs', group: 'View', shortcut: 'E', ...whole },
  ]);
}

interface OptionItemsProps {
  readonly isDiff: boolean;
  readonly encoding: string | null;
  readonly onEncoding: (encoding: string | null) => void;
}

export function OptionItems({ isDiff, encoding, onEncoding }: OptionItemsProps): ReactNode {
  const { diffWhitespace, diffContext } = useSettings(({ preferences }) => preferences);
  const { wrap, whole } = useDiffSwitches();
  const [tabWidth, setTabWidth] = useTabWidth();
  return (
    <>
      <MenuItem checked={wrap.checked} shortcut="Alt+Z" onSelect={wrap.run}>
        Wrap long lines
      </MenuItem>
      {isDiff && (
        <>
          <MenuItem checked={whole.checked} shortcut="E" onSelect={whole.run}>
            Show the whole file
          </MenuItem>
          <SubMenu label="Context">
            {CONTEXTS.map((lines) => (
              <MenuItem
                key={lines}
                checked={lines === diffContext}
                onSelect={() => setPreferences({ diffContext: lines })}
              >
                {plural(lines, 'line')}
              </MenuItem>
            ))}
          </SubMenu>
          <SubMenu label="Whitespace">
            {(Object.keys(WHITESPACE) as Preferences['diffWhitespace'][]).map((choice) => (
              <MenuItem
                key={choice}
                checked={choice === diffWhitespace}
                onSelect={() => setPreferences({ diffWhitespace: choice })}
              >
                {WHITESPACE[choice].label}
              </MenuItem>
            ))}
          </SubMenu>
        </>
      )}
      <SubMenu label="Tab width">
        {TAB_WIDTHS.map((width) => (
          <MenuItem key={width} checked={width === tabWidth} onSelect={() => setTabWidth(width)}>
            {width} columns
          </MenuItem>
        ))}
      </SubMenu>
      <SubMenu label="Read as">
        {[null, ...ENCODINGS].map((name) => (
          <MenuItem key={name} checked={name === encoding} onSelect={() => onEncoding(name)}>
            {name ?? 'Whatever it seems to be'}
          </MenuItem>
        ))}
      </SubMenu>
    </>
  );
}

import { parseBoolean } from '../../../src-shared/config-values';
import { BelayError } from '../../../src-shared/errors';
import type { ColorChoice } from '../../../src-shared/options/output-options';
import type { Environment } from '../../base/environment';
import type { Config } from '../../store/config/config';

export const RESET = '\x1b[m';

const NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const ATTRIBUTES: ReadonlyMap<string, readonly [on: number, off: number]> = new Map([
  ['bold', [1, 22]],
  ['dim', [2, 22]],
  ['italic', [3, 23]],
  ['ul', [4, 24]],
  ['blink', [5, 25]],
  ['reverse', [7, 27]],
  ['strike', [9, 29]],
]);

/** Turns one of Git's colours, such as `bold red ul #ffeecc`, into its escape sequence. */
export function parseColor(text: string): string {
  const color = tryParseColor(text);
  if (color === null)
    throw new BelayError(
      'bad-config',
      `'${text}' is not a colour. Write one such as 'bold red', '208' or '#ff8800'.`,
    );
  return color;
}

export function tryParseColor(text: string): string | null {
  const attributes = new Set<number>();
  const colors: string[] = [];
  let resets = false;
  for (const word of text.split(/[ \t\r\n]+/).filter(Boolean)) {
    const color = colorCode(word.toLowerCase(), colors.length === 0 ? 30 : 40);
    const [, no, name] = /^(no-?)?(.*)$/s.exec(word)!;
    const attribute = ATTRIBUTES.get(name!)?.[no ? 1 : 0];
    if (word.toLowerCase() === 'reset') resets = true;
    else if (color !== null && colors.length < 2) colors.push(color);
    else if (attribute) attributes.add(attribute);
    else return null;
  }
  const codes = [
    ...(resets ? [''] : []),
    ...[...attributes].sort((a, b) => a - b),
    ...colors.filter(Boolean),
  ];
  return codes.length > 0 ? `\x1b[${codes.join(';')}m` : '';
}

/** `base` is 30 for the foreground and 40 for the background. Empty leaves the colour as it is. */
function colorCode(word: string, base: number): string | null {
  if (word === 'normal' || word === '-1') return '';
  if (word === 'default') return String(base + 9);
  const hex = /^#(?:([\da-f]{2})([\da-f]{2})([\da-f]{2})|([\da-f])([\da-f])([\da-f]))$/.exec(word);
  if (hex) {
    const channels = hex.slice(1).filter(Boolean);
    return `${base + 8};2;${channels.map((digits) => parseInt(digits.padEnd(2, digits), 16)).join(';')}`;
  }
  const named = NAMES.indexOf(word.replace(/^bright/, ''));
  const number =
    named >= 0 ? named + (word.startsWith('bright') ? 8 : 0) : /^\+?\d+$/.test(word) ? Number(word) : 256;
  if (number > 255) return null;
  return number < 8
    ? String(base + number)
    : number < 16
      ? String(base + 52 + number)
      : `${base + 8};5;${number}`;
}

/** The escape sequence of a setting such as `color.diff.commit`. `fallback` is in Git's words too. */
export function colorSetting(config: Config, key: string, fallback: string): string {
  return parseColor(config.string(key) ?? fallback);
}

/** Whether to colour, by `--color` if it was given, or else by `color.diff` and `color.ui`. */
export function wantsColor(
  given: ColorChoice | null,
  config: Config,
  { isTerminal, env }: { readonly isTerminal: boolean; readonly env: Environment },
): boolean {
  const choice = given ?? configuredChoice(config);
  if (choice !== 'auto') return choice === 'always';
  return isTerminal && (env.TERM ?? (process.platform === 'win32' ? '' : 'dumb')) !== 'dumb';
}

function configuredChoice(config: Config): ColorChoice {
  const key = ['color.diff', 'diff.color', 'color.ui'].find((name) => config.raw(name) !== undefined);
  const value = key === undefined ? 'auto' : (config.raw(key)?.toLowerCase() ?? null);
  if (value === 'always' || value === 'never' || value === 'auto') return value;
  const isOn = parseBoolean(value);
  if (isOn === null)
    throw new BelayError('bad-config', `${key} is set to '${value}'. Set it to auto, always or never.`);
  return isOn ? 'auto' : 'never';
}

export function paint(color: string, text: string): string {
  return color + text + RESET;
}

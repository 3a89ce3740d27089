import type { Pattern } from '../../../src-shared/pattern/pattern';
import { colorSetting, paint } from '../text/color';
import type { PrettyOptions } from './options';

/** Colours what `--author`, `--committer` or `--grep` matched in a line. */
export function highlighter(pattern: Pattern | undefined, pretty: PrettyOptions): (line: string) => string {
  if (!pattern) return (line) => line;
  const { config } = pretty.commits.repo;
  const matchColor = colorSetting(
    config,
    'color.grep.matchSelected',
    config.string('color.grep.match') ?? 'bold red',
  );
  const lineColor = colorSetting(config, 'color.grep.selected', '');
  const show = (color: string, text: string): string => (color ? paint(color, text) : text);
  return (line) => {
    let [shown, done] = ['', 0];
    for (const [start, end] of pattern.ranges(line)) {
      shown += show(lineColor, line.slice(done, start)) + show(matchColor, line.slice(start, end));
      done = end;
    }
    return done === 0 ? line : shown + show(lineColor, line.slice(done));
  };
}

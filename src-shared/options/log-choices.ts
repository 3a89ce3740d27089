import { bindOptions, type BoundOption, OptionReader, UnknownOptionError } from '../query/option';
import { DiffChoices } from './diff-choices';
import { DIFF_OPTIONS } from './diff-options';
import { LOG_DIFF_OPTIONS, LogDiffChoices } from './log-diff-options';
import { LOG_OUTPUT_OPTIONS, OutputChoices } from './output-options';

/** All that the options of `git log` say outside its `Query`. The command and the filter line both parse with `options`. */
export class LogChoices {
  readonly output = new OutputChoices();
  readonly log = new LogDiffChoices();
  readonly diff = new DiffChoices();
  readonly options: readonly BoundOption[] = [
    ...bindOptions(LOG_OUTPUT_OPTIONS, this.output),
    ...bindOptions(LOG_DIFF_OPTIONS, this.log),
    ...bindOptions(DIFF_OPTIONS, this.diff),
  ];
}

/** Reads arguments among which there is no part of a `Query`. */
export function readLogChoices(args: readonly string[]): LogChoices {
  const choices = new LogChoices();
  if (args.length === 0) return choices;
  const reader = new OptionReader(choices.options);
  for (let index = 0; index < args.length;) {
    const use = reader.read(args, index);
    if (!use) throw new UnknownOptionError(args[index]!, index, reader.names());
    index += use.count;
  }
  return choices;
}

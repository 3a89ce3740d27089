import { BelayError } from '../../../src-shared/errors';
import type { OutputChoices } from '../../../src-shared/options/output-options';
import { didYouMean } from '../../../src-shared/suggest';
import type { Config } from '../../store/config/config';

/** In Git's order, which decides between names of one length that both begin with what was typed. */
const BUILT_IN = ['raw', 'medium', 'short', 'email', 'mboxrd', 'fuller', 'full', 'oneline'] as const;

export type BuiltInName = (typeof BUILT_IN)[number];

/** A format with `terminates` ends each commit with a newline; any other puts one between commits. */
export type PrettyFormat = { readonly terminates: boolean; readonly prefersShortDates?: true } & (
  { readonly name: BuiltInName } | { readonly name: 'template'; readonly template: string }
);

const REFERENCE: PrettyFormat = {
  name: 'template',
  template: '%C(auto)%h (%s, %ad)',
  terminates: true,
  prefersShortDates: true,
};

export function isMail({ name }: PrettyFormat): boolean {
  return name === 'email' || name === 'mboxrd';
}

/** Reads the value of `--pretty`: a template, or the start of a built-in name or of a `pretty.<name>`. */
export function parsePrettyFormat(text: string, config: Config): PrettyFormat {
  const template = text === '' ? asTemplate('tformat:') : asTemplate(text);
  if (template) return template;

  const named = new Map<string, PrettyFormat | string>([
    ...BUILT_IN.map((name) => [name, { name, terminates: name === 'oneline' }] as const),
    ['reference', REFERENCE],
  ]);
  const builtIn = new Set(named.keys());
  for (const { key, value } of config.entries) {
    const name = key.slice('pretty.'.length);
    if (key.startsWith('pretty.') && value !== null && !builtIn.has(name))
      named.set(name, asTemplate(value) ?? value);
  }

  let found: PrettyFormat | string = text;
  for (let hops = 0; typeof found === 'string'; hops++) {
    if (hops > named.size)
      throw new BelayError(
        'bad-config',
        `The format '${text}' leads into a loop of pretty.<name> settings. Give one of them a template.`,
      );
    const start: string = found.toLowerCase();
    const [shortest] = [...named.keys()]
      .filter((name) => name.toLowerCase().startsWith(start))
      .sort((a, b) => a.length - b.length);
    if (shortest === undefined)
      throw new BelayError(
        'bad-config',
        `No commit format is named '${found}'${didYouMean(found, named.keys())}`,
      );
    found = named.get(shortest)!;
  }
  return found;
}

function asTemplate(text: string): PrettyFormat | null {
  const kind = /^t?format:/.exec(text)?.[0];
  if (kind === undefined && !text.includes('%')) return null;
  return { name: 'template', template: text.slice(kind?.length), terminates: kind !== 'format:' };
}

/** A template asks for notes and sources even if a later option takes its place. */
export function templateUses({ formats }: OutputChoices, config: Config, placeholder: RegExp): boolean {
  const template = [config.string('format.pretty'), ...formats]
    .map((name) => parsePrettyFormat(name ?? 'medium', config))
    .findLast(({ name }) => name === 'template');
  return template !== undefined && usesPlaceholder(template, placeholder);
}

/** Whether a template has a placeholder that begins as `start` says. */
export function usesPlaceholder(format: PrettyFormat, start: RegExp): boolean {
  if (format.name !== 'template') return false;
  const { template } = format;
  return [...template.matchAll(/%%|%[-+ ]?/g)].some(
    ({ 0: sign, index }) => sign !== '%%' && start.test(template.slice(index + sign.length)),
  );
}

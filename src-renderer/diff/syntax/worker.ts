import { createHighlighterCoreSync, type GrammarState } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';
import { BoundedCache } from '../../../src-shared/bounded-cache';
import { GRAMMARS } from './grammars';
import { type HighlightReply, type HighlightRequest, STYLES, type Tokens } from './protocol';

/* Shiki's entry point, on a thread of its own. */

const SCOPES: Readonly<Record<(typeof STYLES)[number], string>> = {
  plain: 'keyword.operator, meta.template.expression, meta.embedded, string.unquoted.argument',
  comment: 'comment, punctuation.definition.comment, markup.quote',
  keyword:
    'keyword, storage, keyword.operator.word, keyword.operator.new, keyword.operator.expression, entity.name.tag, markup.heading, variable.language',
  string: 'string, markup.inline.raw, markup.inserted',
  constant: 'constant, support.constant, entity.other.attribute-name, markup.deleted, markup.bold',
  function: 'entity.name.function, entity.name.command, support.function, support.type.property-name',
  type: 'entity.name.type, entity.name.class, entity.other.inherited-class, support.type, support.class',
};
const MAX_GRAMMAR_STATES = 16;

/** A "colour" is only a style's number. The page's theme gives the real one. */
const colourOf = (style: number): string => `#00000${style}`;

const highlighter = createHighlighterCoreSync({
  // The content security policy allows no WebAssembly, which Shiki's other engine needs.
  engine: createJavaScriptRegexEngine({ forgiving: true }),
  langs: [],
  themes: [
    {
      name: 'styles',
      fg: colourOf(0),
      bg: '#ffffff',
      settings: STYLES.map((style, index) => ({
        scope: SCOPES[style].split(', '),
        settings: { foreground: colourOf(index) },
      })),
    },
  ],
});
const states = new BoundedCache<number, GrammarState | undefined>(MAX_GRAMMAR_STATES);

async function colour({ language, lines, file }: HighlightRequest): Promise<Tokens[]> {
  if (!highlighter.getLoadedLanguages().includes(language))
    await highlighter.loadLanguage(GRAMMARS[language]);
  const tokens = highlighter.codeToTokensBase(lines.join('\n'), {
    lang: language,
    theme: 'styles',
    grammarState: file === null ? undefined : states.get(file),
    tokenizeTimeLimit: 0,
  });
  if (file !== null) states.set(file, highlighter.getLastGrammarState(tokens));
  return tokens.map((line) => {
    let end = 0;
    return line.flatMap(({ content, color }) => [(end += content.length), Number(color?.at(-1) ?? 0)]);
  });
}

addEventListener('message', ({ data }: MessageEvent<HighlightRequest>) => {
  const reply = (answer: HighlightReply): void => postMessage(answer);
  colour(data).then(reply, () => reply(null));
});

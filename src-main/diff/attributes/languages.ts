/** How `diff=<language>` finds hunk headings and words. */
export interface Language {
  /** A line that matches any of these is a heading. */
  readonly headings: readonly RegExp[];
  /** Unless it matches one of these. */
  readonly except?: readonly RegExp[];
  /** Whether a heading is shown with its indentation. */
  readonly keepsIndent?: boolean;
  /** The part of the line to show, where that is not all of it. */
  readonly shown?: RegExp;
  /** The longest of these is a word, and failing them any one character. Absent: words end at whitespace. */
  readonly words?: readonly RegExp[];
}

const NAME = /[A-Za-z_]\w*/;
const LOOSE_NUMBER = /[-+\d.e]+[fFlL]?|0[xXbB]?[\da-fA-F]+[lL]?/;
const HEX_NUMBER = /0[xXbB]?[\da-fA-F]+[lL]?/;

function operators(list: string): RegExp {
  const longestFirst = list.split(' ').sort((a, b) => b.length - a.length);
  return new RegExp(longestFirst.map((sign) => sign.replace(/[^\w]/g, '\\$&')).join('|'));
}

const ARITHMETIC = '++ -- += -= *= /= %= &= |= ^= == != <= >= && || << >> <<= >>=';

/** A line that begins, after any indentation, with one of the words. */
function opensWith(words: string, rest: string = '', flags: string = ''): RegExp {
  return new RegExp(`^[ \\t]*(?:${words.replaceAll(' ', '|')})${rest}`, flags);
}

/** One of `keywords` and a space, after any number of `modifiers`. */
function declares(modifiers: string, keywords: string): RegExp {
  const choice = (words: string): string => `(?:${words.replaceAll(' ', '|')})[ \\t]+`;
  return new RegExp(`^[ \\t]*(?:${choice(modifiers)})*${choice(keywords)}`);
}

export const LANGUAGES: ReadonlyMap<string, Language> = new Map<string, Language>(
  Object.entries({
    ada: {
      headings: [opensWith('procedure function package protected task', '[ \\t]', 'i')],
      except: [
        /(?:^|[ \t])(?:is[ \t]+(?:new|separate)|renames)(?:[ \t]|$)/i,
        opensWith('with', '[ \\t]', 'i'),
      ],
      words: [
        /[A-Za-z]\w*/,
        /[-+]?\d[\d#_.a-fA-F]*(?:[eE][-+]?[\d_]+)?/,
        operators('=> .. ** := /= >= <= << >> <>'),
      ],
    },
    bash: {
      headings: [
        /^[ \t]*[A-Za-z_]\w*[ \t]*\([ \t]*\)[ \t]*(?:[{(#]|\[\[|$)/,
        /^[ \t]*function[ \t]+[A-Za-z_]\w*(?:[ \t]*\([ \t]*\)[ \t]*|[ \t]+|$)(?:[{(#]|\[\[|$)/,
      ],
    },
    bibtex: { headings: [/@[A-Za-z]/], shown: /@[A-Za-z].*/s, words: [/[^={}" \t\n]+/] },
    cpp: {
      headings: [/^(?:::\s*)?[A-Za-z_]/],
      except: [/^\w+:\s*(?:$|\/[/*])/],
      words: [
        NAME,
        /\d[\d.]*(?:[eE][-+]?\d+)?[fFlLuU]*/,
        /\.\d+(?:[eE][-+]?\d+)?[fFlL]?/,
        /0[xXbB][\da-fA-F]+[lLuU]*/,
        operators(`${ARITHMETIC} :: -> ->* .* <=>`),
      ],
    },
    csharp: {
      headings: [
        declares(
          'static public internal private protected new unsafe sealed abstract partial',
          'class enum interface struct record',
        ),
        opensWith('namespace', '[ \\t]'),
        /^[ \t]*(?:[\w@.,<>[\]]+[ \t]+)+[\w@.<>]+[ \t]*\(.*\)[ \t]*$/,
        /^[ \t]*(?:[\w@.,<>[\]]+[ \t]+)+[\w@.]+[ \t]*$/,
      ],
      except: [opensWith('if else for foreach while do switch case return throw new catch using', '\\b')],
      words: [NAME, LOOSE_NUMBER, HEX_NUMBER, operators(`${ARITHMETIC} :: ->`)],
    },
    css: {
      headings: [/^[:[@.#]?\w/],
      except: [/[:;]\s*$/],
      words: [/-?[A-Za-z_][-\w]*/, /-?\d+/, /#[\da-fA-F]+/],
    },
    dts: {
      headings: [/^[ \t]*(?:\/[ \t]*\{|&?[A-Za-z_])/],
      except: [/[;=]/],
      words: [/[\w,.+?#-]+/, operators('&& || << >>')],
    },
    elixir: {
      headings: [opensWith('def defp defmacro defmodule defimpl defprotocol test', '[ \\t]')],
      words: [
        /[@:]?[A-Za-z_][\w@?!]*/,
        /[-+]?\d[\d_.]*(?:[eE][-+]?[\d_]+)?/,
        operators('++ -- .. && || <> <= >= == === != !== |> -> <- =~ => ::'),
      ],
    },
    fortran: {
      headings: [
        /^[ \t]*(?:END[ \t]+)?(?:PROGRAM|MODULE|BLOCK[ \t]+DATA)[ \t]+[A-Z]/i,
        /^[^!'"]*(?<![^ \t])(?:SUBROUTINE|FUNCTION)[ \t]+[A-Z]/i,
      ],
      except: [/^(?:[C*]|[ \t]*!)/i, /^[ \t]*MODULE[ \t]+PROCEDURE[ \t]/i],
      words: [
        /[A-Za-z]\w*/,
        /\.[A-Za-z]+\./,
        /[-+]?[\d.]+(?:[deDE][-+]?\d+)?(?:_\w+)?/,
        operators('// ** :: /= == <= >='),
      ],
    },
    fountain: { headings: [/^(?:\.[^.]|(?:int|ext|est|int\.?\/ext|i\/e)[. ])/i], words: [/[^ \t\n-]+/] },
    golang: {
      headings: [opensWith('func'), /^[ \t]*type.*(?:struct|interface)/],
      shown: /func.*|type.*(?:struct|interface)[ \t]*\{?/s,
      words: [NAME, /[-+\d.eE]+i?/, /0[xX]?[\da-fA-F]+i?/, operators(`${ARITHMETIC} := <- &^ &^= ...`)],
    },
    html: { headings: [/^[ \t]*<h[1-6](?:[ \t].*)?>/i], words: [/[^<>= \t\n]+/] },
    java: {
      headings: [
        declares('[-a-z]+', 'class enum interface record'),
        /^[ \t]*(?:[A-Za-z_<>&][\w?&<>.,[\]]*[ \t]+)+[A-Za-z_]\w*[ \t]*\([^;]*$/,
      ],
      except: [opensWith('if else for while do switch return throw new catch instanceof')],
      words: [NAME, LOOSE_NUMBER, HEX_NUMBER, operators(`${ARITHMETIC} >>> >>>=`)],
    },
    kotlin: {
      headings: [/^[ \t]*(?:[a-z]+[ \t]+)*(?:fun|class|interface)/],
      words: [
        NAME,
        /0[xXbB][\da-fA-F_]+[lLuU]*/,
        /\d[\d_]*(?:\.[\d_]*)?(?:[eE][-+]?\d+)?[fFlLuU]*/,
        operators(`${ARITHMETIC} === !== -> .. :: !! ?. ?: .*`),
      ],
    },
    markdown: { headings: [/^ {0,3}#{1,6}[ \t]/], keepsIndent: true, words: [/[^<>= \t\n]+/] },
    matlab: {
      headings: [/^\s*(?:classdef|function)\s/, /^(?:%%%?|##)\s/],
      words: [NAME, /[-+\d.e]+/, operators("== ~= <= >= && || .* ./ .^ .' .\\")],
    },
    objc: {
      headings: [
        /^[ \t]*[-+][ \t]*\([ \t]*[A-Za-z_][\w* \t]*\)[ \t]*[A-Za-z_]/,
        /^[ \t]*(?:[A-Za-z_]\w*[ \t]+)+[A-Za-z_]\w*[ \t]*\([^;]*$/,
        /^@(?:implementation|interface|protocol)[ \t]/,
      ],
      except: [opensWith('if else for while do switch return')],
      words: [NAME, LOOSE_NUMBER, HEX_NUMBER, operators(`${ARITHMETIC} :: ->`)],
    },
    pascal: {
      headings: [
        /^(?:(?:class[ \t]+)?(?:procedure|function)|constructor|destructor|interface|implementation|initialization|finalization)/,
        /=[ \t]*(?:class|record)/,
      ],
      keepsIndent: true,
      words: [NAME, /[-+\d.e]+/, HEX_NUMBER, operators('<> <= >= := ..')],
    },
    perl: {
      headings: [
        /^package /,
        /^sub [\w':]+[ \t]*(?:\([^)]*\)[ \t]*)?(?::[^;#]*)?(?:\{[ \t]*)?(?:#.*)?$/s,
        /^(?:BEGIN|END|INIT|CHECK|UNITCHECK|AUTOLOAD|DESTROY)[ \t]*(?:\{[ \t]*)?(?:#.*)?$/s,
        /^=head\d /,
      ],
      shown: /^[A-Z]+|.*/s,
      words: [
        /[A-Za-z_'][\w']*/,
        /0[xb]?[\da-fA-F_]*/,
        /[\da-fA-F_]+(?:\.[\da-fA-F_]+)?/,
        /-[A-Za-z]/,
        operators(`${ARITHMETIC} => -> :: ~~ =~ !~ .. ... .= <> <=> ** **= // //= &&= ||=`),
      ],
    },
    php: {
      headings: [
        /^[ \t]*(?:(?:public|protected|private|static|abstract|final)[ \t]+)*function/,
        /^[ \t]*(?:(?:final|abstract)[ \t]+)?class/,
        opensWith('enum interface trait'),
      ],
      words: [NAME, /[-+\d.e]+/, /0[xXbB]?[\da-fA-F]+/, operators(`${ARITHMETIC} === !== .= :: ->`)],
    },
    python: {
      headings: [opensWith('class def async[\\x20\\t]+def', '[ \\t]')],
      words: [
        NAME,
        /[-+\d.e]+[jJlL]?/,
        /0[xX]?[\da-fA-F]+[lL]?/,
        operators('+= -= *= /= %= &= |= ^= == != <= >= << >> <<= >>= // //= ** **='),
      ],
    },
    ruby: {
      headings: [opensWith('class module def', '[ \\t]')],
      words: [
        /(?:@@?|\$)?[A-Za-z_]\w*/,
        /[-+\d.e]+/,
        /0[xXbB]?[\da-fA-F]+/,
        /\?(?:\\C-)?(?:\\M-)?./,
        operators('+= -= *= /= //= %= &= |= ^= == === != <= >= << >> <<= >>= // .. ... :: =~ !~'),
      ],
    },
    rust: {
      headings: [
        /^[ \t]*(?:pub(?:\([^)]+\))?[ \t]+)?(?:(?:async|const|unsafe|extern[ \t]+"[^"]+")[ \t]+)?(?:fn|struct|enum|union|mod|trait|impl|macro_rules!)[< \t][^;]*$/,
      ],
      words: [
        NAME,
        /\d[\d_a-fA-Fiosuxz]*(?:\.(?:\d*[eE][-+]?)?[\d_fF]*)?/,
        operators('+= -= *= /= %= &= |= ^= == != <= >= && || << >> <<= >>= -> => ..= ... ::'),
      ],
    },
    scheme: {
      headings: [
        /^[ \t]*\((?:(?:define|def(?:struct|syntax|class|method|rules|record|proto|alias)?)[-*/ \t]|(?:library|module|struct|class)[*+ \t])/,
      ],
      words: [/\|[^\\|\n]*\|/, /[^()[\]{} \t\n]+/],
    },
    tex: {
      headings: [/^\\(?:part|chapter|(?:sub)*section)\*?\{/],
      words: [/\\[A-Za-z@]+/, /\\./, /[A-Za-z\d\u0080-\uffff]+/],
    },
  }),
);

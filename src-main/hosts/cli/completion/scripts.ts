import { shellQuote } from '../revision/parse-printer';
import type { CommandWords, Completion } from './words';

/* A ref's name is the repository's text. No script here lets the shell expand one. */

const LIST_REFS = 'belay rev-parse --symbolic --branches --tags --remotes 2>/dev/null';
/** Global options whose value is the next word. */
const WITH_VALUE = '-C|-c|--git-dir|--work-tree';

const wordList = (list: readonly Completion[]): string => list.map(({ word }) => word).join(' ');

function bash(commands: readonly CommandWords[]): string {
  return `_belay() {
  local typed=\${COMP_LINE:0:COMP_POINT} command= words= word skip= range=
  local -a before
  read -ra before <<<"\${typed% *}"
  typed=\${typed##* }
  for word in "\${before[@]:1}"; do
    if [[ $skip ]]; then skip=; continue; fi
    case $word in ${WITH_VALUE}) skip=1 ;; -*) ;; *) command=$word; break ;; esac
  done
  COMPREPLY=()
  [[ $skip || " \${before[*]} " == *' -- '* ]] && return
  case $command in
    '') words='${wordList(commands)}' ;;
${commands.map(({ word, options }) => `    ${word}) words='${wordList(options)}' ;;`).join('\n')}
  esac
  if [[ -z $command || $typed == -* ]]; then
    # Bash replaces only what follows an equals sign.
    for word in $words; do
      [[ $word == "$typed"* ]] || continue
      [[ $typed == *=* ]] && word=\${word#*=}
      COMPREPLY+=("$word")
    done
    [[ \${COMPREPLY[0]} == *= ]] && compopt -o nospace 2>/dev/null
    return 0
  fi
  [[ $typed == *..* ]] && range=\${typed%..*}..
  while IFS= read -r word; do
    [[ $range$word == "$typed"* ]] && printf -v word %q "$word" && COMPREPLY+=("$range$word")
  done < <(${LIST_REFS})
  return 0
}
complete -o default -F _belay belay
`;
}

function zsh(commands: readonly CommandWords[]): string {
  const described = (list: readonly Completion[]): string =>
    list.map(({ word, meaning }) => shellQuote(`${word}:${meaning}`)).join(' ');
  return `#compdef belay

_belay() {
  local at=2
  local -a offered valued refs
  while (( at < CURRENT )) && [[ $words[at] == -* ]]; do
    [[ $words[at] == (${WITH_VALUE}) ]] && (( at++ ))
    (( at++ ))
  done
  if (( at > CURRENT || \${words[(i)--]} < CURRENT )); then
    _files
  elif (( at == CURRENT )); then
    offered=(${described(commands)})
    _describe command offered
    _files -/
  elif [[ $PREFIX == -* ]]; then
    case $words[at] in
${commands.map(({ word, options }) => `      ${word}) offered=(${described(options.filter((one) => !one.word.endsWith('=')))}) valued=(${described(options.filter((one) => one.word.endsWith('=')))}) ;;`).join('\n')}
    esac
    _describe option offered -- valued -S ''
  else
    refs=(\${(f)"$(${LIST_REFS})"})
    compset -P '*..'
    compadd -a refs
    _files
  fi
}

if [[ $funcstack[1] == _belay ]]; then _belay "$@"; else compdef _belay belay; fi
`;
}

function fish(commands: readonly CommandWords[]): string {
  const text = (meaning: string): string => `'${meaning.replace(/[\\']/g, '\\$&')}'`;
  const flag = (word: string): string => {
    const [, dashes, name, equals, value] = /^(--?)([^=]+)(=?)(.*)$/.exec(word)!;
    return `-${dashes === '--' ? 'l' : name!.length === 1 ? 's' : 'o'} ${name!}${value ? ` -f -a ${value}` : equals ? ' -r' : ''}`;
  };
  return [
    ...commands.flatMap(({ word, meaning, options }) => [
      `complete -c belay -n __fish_use_subcommand -a ${word} -d ${text(meaning)}`,
      ...options.map(
        (option) =>
          `complete -c belay -n '__fish_seen_subcommand_from ${word}' ${flag(option.word)} -d ${text(option.meaning)}`,
      ),
    ]),
    `complete -c belay -n 'not __fish_use_subcommand' -a '(${LIST_REFS})'`,
    '',
  ].join('\n');
}

export const SCRIPTS: ReadonlyMap<string, (commands: readonly CommandWords[]) => string> = new Map(
  Object.entries({ bash, zsh, fish }),
);

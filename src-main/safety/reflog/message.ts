/** What a reflog message says was done. */
export type ReflogMessage =
  /** `from` is a branch, or the full id of a detached HEAD. `to` is whatever the user typed. */
  | { readonly kind: 'checkout'; readonly from: string; readonly to: string }
  | { readonly kind: 'commit'; readonly variant: string | null }
  | { readonly kind: 'reset' | 'created'; readonly target: string }
  | { readonly kind: 'renamed'; readonly from: string; readonly to: string }
  /** `step` is `start`, `pick`, `finish` and so on. The last one names the branch. */
  | {
      readonly kind: 'rebase';
      readonly step: string;
      readonly detail: string;
      readonly branch: string | null;
    }
  | { readonly kind: 'other'; readonly command: string; readonly detail: string };

/** Most entries are these. */
const PLAIN_COMMIT: ReflogMessage = { kind: 'commit', variant: null };

/** Messages read `<command> (<step>): <detail>`, where the command may hold its arguments. */
export function parseReflogMessage(message: string): ReflogMessage {
  if (message.startsWith('commit: ')) return PLAIN_COMMIT;
  const colon = message.indexOf(': ');
  const [action, detail] =
    colon < 0 ? [message.replace(/:$/, ''), ''] : [message.slice(0, colon), message.slice(colon + 2)];
  const command = action.split(' ', 1)[0]!.toLowerCase();
  const step = / \(([a-z-]+)\)$/.exec(action)?.[1] ?? null;

  const checkout = command === 'checkout' && /^moving from (\S+) to (.*)$/s.exec(detail);
  if (checkout) return { kind: 'checkout', from: checkout[1]!, to: checkout[2]! };
  if (command === 'commit') return { kind: 'commit', variant: step };
  if (command === 'reset') return { kind: 'reset', target: detail.replace(/^moving to |^updating /, '') };
  if (command === 'rebase' || (command === 'pull' && step !== null)) {
    const branch = /^(?:returning to )?refs\/heads\/(\S+)/.exec(detail)?.[1] ?? null;
    // Before Git 2.26 the usual rebase wrote `rebase: checkout …` and `rebase finished: …`.
    const oldStep =
      action === 'rebase finished' ? 'finish' : detail.startsWith('checkout ') ? 'start' : 'pick';
    return { kind: 'rebase', step: step ?? oldStep, detail, branch };
  }
  if (command === 'branch') {
    const [, verb, target] = /^(Created from|Reset to) (.*)$/s.exec(detail) ?? [];
    if (target) return { kind: verb === 'Reset to' ? 'reset' : 'created', target };
    const renamed = /^renamed refs\/heads\/(\S+) to refs\/heads\/(\S+)$/.exec(detail);
    if (renamed) return { kind: 'renamed', from: renamed[1]!, to: renamed[2]! };
  }
  return { kind: 'other', command: action, detail };
}

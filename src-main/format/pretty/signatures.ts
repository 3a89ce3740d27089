import type { SignatureCheck } from '../../../src-shared/signature';
import { decodeText } from '../../base/text';
import type { CommitId } from '../../history/commit-table';
import { headerValue, parseHeadedText } from '../../store/objects/commit';
import { commitSignature, mergeTags, tagSignature } from '../../store/signatures/signed-data';
import { verifySignature } from '../../store/signatures/verify';
import { colorSetting, paint } from '../text/color';
import type { CommitText } from './commit-text';
import type { PrettyOptions } from './options';

const LETTERS: Readonly<Record<SignatureCheck['status'], string>> = {
  good: 'G',
  'unknown-key': 'U',
  bad: 'B',
  expired: 'X',
  'expired-key': 'Y',
  'revoked-key': 'R',
  unchecked: 'E',
};

const PARTS = {
  G: 'output',
  S: 'signer',
  K: 'key',
  F: 'fingerprint',
  P: 'primaryFingerprint',
  T: 'trust',
} as const;

/** The `%G` placeholders and the lines of `--show-signature`. A commit is checked once for all of them. */
export class Signatures {
  private last: { readonly commit: CommitId; readonly check: SignatureCheck | null } | null = null;

  constructor(
    private readonly pretty: PrettyOptions,
    private readonly text: CommitText,
  ) {}

  field(letter: string, commit: CommitId): string {
    const check = this.checkOf(commit);
    if (letter === '?') return check ? LETTERS[check.status] : 'N';
    return check?.[PARTS[letter as keyof typeof PARTS]] ?? (letter === 'T' ? 'undefined' : '');
  }

  /** Without their newlines. */
  lines(commit: CommitId): string[] {
    const check = this.checkOf(commit);
    const tags = mergeTags(this.text.object(commit).data);
    return [
      ...(check ? this.painted(check.output, check) : []),
      ...tags.flatMap((tag) => this.tagLines(commit, tag)),
    ];
  }

  private checkOf(commit: CommitId): SignatureCheck | null {
    if (this.last?.commit !== commit) {
      const { repo } = this.pretty.commits;
      const signed = commitSignature(this.text.object(commit).data, repo.hash);
      this.last = { commit, check: signed && verifySignature(repo, signed) };
    }
    return this.last.check;
  }

  private tagLines(commit: CommitId, data: Buffer): string[] {
    const { commits } = this.pretty;
    const tag = parseHeadedText(decodeText(data));
    const [name, target] = [headerValue(tag, 'tag') ?? '', headerValue(tag, 'object') ?? ''];
    const parents = commits.parents(commit).map((parent) => commits.oid(parent));
    const at = parents.indexOf(target);
    const heading =
      at < 0
        ? `tag ${name} names a non-parent ${target}`
        : at === 1 && parents.length === 2
          ? `merged tag '${name}'`
          : `parent #${at + 1}, tagged '${name}'`;
    const signed = tagSignature(data);
    const check = signed && verifySignature(commits.repo, signed);
    return this.painted(`${heading}\n${check?.output ?? ''}`, check);
  }

  /** GnuPG itself warns of a key that it does not trust, so Git sets only such an SSH key in red. */
  private painted(text: string, check: SignatureCheck | null): string[] {
    const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
    if (!this.pretty.isColored) return lines;
    const { config } = this.pretty.commits.repo;
    const isSound =
      check?.status === 'good' ||
      check?.status === 'expired-key' ||
      (check?.status === 'unknown-key' && check.signer !== '');
    const color = isSound
      ? colorSetting(config, 'color.diff.frag', 'cyan')
      : colorSetting(config, 'color.diff.whitespace', 'normal red');
    return lines.map((line) => paint(color, line));
  }
}

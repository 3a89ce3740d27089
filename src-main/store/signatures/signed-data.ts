import type { SignatureFormat } from '../../../src-shared/signature';
import type { HashKind } from '../objects/object';

/* Where signatures lie in objects: see gitformat-signature(5). Latin-1 keeps every byte as it is. */

export interface SignedData {
  readonly format: SignatureFormat | 'unknown';
  readonly payload: Buffer;
  readonly signature: Buffer;
}

const FORMATS: readonly (readonly [SignatureFormat, RegExp])[] = [
  ['OpenPGP', /^-----BEGIN PGP (SIGNATURE|MESSAGE)-----/],
  ['SSH', /^-----BEGIN SSH SIGNATURE-----/],
  ['X.509', /^-----BEGIN SIGNED MESSAGE-----/],
];

function formatOf(text: string): SignedData['format'] {
  return FORMATS.find(([, start]) => start.test(text))?.[0] ?? 'unknown';
}

function signed(payload: string, signature: string): SignedData {
  return {
    format: formatOf(signature),
    payload: Buffer.from(payload, 'latin1'),
    signature: Buffer.from(signature, 'latin1'),
  };
}

/** Each header with the lines that continue it, and then the rest. */
function splitHeaders(data: Buffer): { readonly headers: string[]; readonly rest: string } {
  const text = data.toString('latin1');
  const end = text.indexOf('\n\n') + 1 || text.length;
  return { headers: text.slice(0, end).split(/(?<=\n)(?! )/), rest: text.slice(end) };
}

function valuesOf(headers: readonly string[], name: string): string[] {
  return headers
    .filter((header) => header.startsWith(`${name} `))
    .map((header) => header.slice(name.length + 1).replaceAll('\n ', '\n'));
}

/** A commit may be signed once for each hash function. Neither signature covers the other. */
export function commitSignature(data: Buffer, hash: HashKind): SignedData | null {
  const { headers, rest } = splitHeaders(data);
  const signature = valuesOf(headers, hash.name === 'sha1' ? 'gpgsig' : `gpgsig-${hash.name}`).join('');
  if (signature === '') return null;
  return signed(headers.filter((header) => !/^gpgsig(-sha256)? /.test(header)).join('') + rest, signature);
}

/** The tags that a merge holds whole. */
export function mergeTags(data: Buffer): Buffer[] {
  return valuesOf(splitHeaders(data).headers, 'mergetag').map((tag) => Buffer.from(tag, 'latin1'));
}

/** A tag's signature ends it. */
export function tagSignature(data: Buffer): SignedData | null {
  const lines = data.toString('latin1').split(/(?<=\n)/);
  const start = lines.findLastIndex((line) => formatOf(line) !== 'unknown');
  return start < 0 ? null : signed(lines.slice(0, start).join(''), lines.slice(start).join(''));
}

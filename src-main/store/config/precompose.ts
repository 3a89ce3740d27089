import type { Config } from './config';

/** macOS leaves these ranges as they are, in either direction. */
const NORMALIZED_BY_MACOS = /[^\u2000-\u2fff\uf900-\ufaff\u{2f800}-\u{2faff}]+/gu;

/**
 * macOS may spell `é` as `e` and an accent. Under `core.precomposeUnicode`, which counts only there, Git stores names
 * in NFC, so arguments and the current folder must be put in NFC to match.
 */
export function precompose(
  text: string,
  config: Config,
  platform: NodeJS.Platform = process.platform,
): string {
  if (platform !== 'darwin' || !config.boolean('core.precomposeUnicode')) return text;
  return text.replace(NORMALIZED_BY_MACOS, (part) => part.normalize('NFC'));
}

/** A file that Belay stored and an editor may have saved since, with a byte order mark. Null if it is no JSON. */
export function parseStoredJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    return null;
  }
}

/** NaN if it states none. */
export function versionOf(stored: unknown): number {
  const version = (stored as { version?: unknown } | null)?.version;
  return typeof version === 'number' ? version : NaN;
}

const REGEX = String.raw`/(?:\\.|[^\\/])*/`;
/** `<start>,<end>` */
export const BOUNDS = new RegExp(String.raw`^(\^?${REGEX}|[-+]?\d+)?(?:,(${REGEX}|[-+]?\d+)?)?`, 's');
/** `:<function>` */
export const FUNCTION = /^(\^?):((?:\\.|[^\\:])+)/s;

/** Cuts the value of `log -L` into its range and its file. Null if it has not both. */
export function splitRangeAndPath(text: string): RangeArgument | null {
  const [spec] = FUNCTION.exec(text) ?? BOUNDS.exec(text)!;
  const path = text.slice(spec.length + 1);
  return text[spec.length] === ':' && path !== '' ? { spec, path } : null;
}

/** One `-L`, with its path as typed. */
export interface RangeArgument {
  readonly spec: string;
  readonly path: string;
}

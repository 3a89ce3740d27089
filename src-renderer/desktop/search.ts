interface Titled {
  readonly title: string;
  readonly group: string;
}

/** The entries that hold every typed word. Titles that begin with the text come first, then those that hold it. */
export function search<Entry extends Titled>(entries: readonly Entry[], typed: string): Entry[] {
  const text = typed.trim().toLowerCase();
  const words = text.split(/\s+/);
  const rank = ({ title }: Titled): number => {
    const at = title.toLowerCase().indexOf(text);
    return at < 0 ? 2 : Math.min(at, 1);
  };
  return entries
    .filter(({ title, group }) => words.every((word) => `${title} ${group}`.toLowerCase().includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}

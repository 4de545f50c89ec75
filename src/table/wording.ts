export function grouped(count: number): string {
  return count.toLocaleString("en-US");
}

/** "1 row" or "3,964 rows". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b, c and 4 more" past `most` items. */
export function listed(items: readonly string[], joiner = "and", most = 5): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${grouped(items.length - most)} more`] : items;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} ${joiner} ${shown.at(-1)}`;
}

/** A user's text in a message. */
export function quoted(text: string): string {
  return `"${shortened(text)}"`;
}

export function shortened(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** A figure in a message, to four digits. */
export function rounded(value: number): string {
  return String(Number(value.toPrecision(4)));
}

/** How many faulty parts a message names in one place. */
export const MOST_FAULTS_LISTED = 3;

/** The first items of a list, and the count of the rest. */
export function abridged(items: string[], most: number, separator: string): string {
  const more = items.length - most;
  return [...items.slice(0, most), ...(more > 0 ? [`and ${more} more`] : [])].join(separator);
}

/** The edits, swaps of neighbours included, that turn one word into another. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The known name that a word was most likely meant to be. A name that only lacks its unit counts as near. */
export function nearMatch(word: string, known: readonly string[]): string | undefined {
  const plain = (text: string): string => text.slice(0, 100).toLowerCase().replace(/[-_ ]/g, '');
  const typed = plain(word);
  const distances = known.map(plain).map((name) => {
    const isStem = Math.min(name.length, typed.length) >= 3 && (name.startsWith(typed) || typed.startsWith(name));
    return Math.min(editDistance(typed, name), isStem ? 1.5 : Infinity);
  });
  const least = Math.min(...distances);
  return least <= Math.max(1.5, typed.length / 3) ? known[distances.indexOf(least)] : undefined;
}

/** What was expected in place of `word`: its near match if it has one, and the choices. */
export function choicesFor(word: string, known: readonly string[]): string {
  const near = nearMatch(word, known);
  return `${near ? `did you mean "${near}"? Expected` : 'expected'} one of ${known.join(', ')}`;
}

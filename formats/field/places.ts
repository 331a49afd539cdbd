/** How a file's rows are named in messages. */
export interface Places {
  noun: 'line' | 'element';
  /** Each row's number. Default: its index. */
  numbers?: Int32Array;
}

const MOST_RUNS_NAMED = 5;

/** Names rows, given by rising indices: "line 7", or "lines 7, 20 to 29 and 3 more". */
export function placesText({ noun, numbers }: Places, rows: ArrayLike<number>): string {
  const numberAt = (i: number): number => numbers?.[rows[i]] ?? rows[i];
  const runs: string[] = [];
  let next = 0;
  while (next < rows.length && runs.length < MOST_RUNS_NAMED) {
    const first = next++;
    while (rows[next] === rows[next - 1] + 1) next++;
    runs.push(next - first > 1 ? `${numberAt(first)} to ${numberAt(next - 1)}` : `${numberAt(first)}`);
  }
  const more = next < rows.length ? ` and ${rows.length - next} more` : '';
  return `${noun}${rows.length > 1 ? 's' : ''} ${runs.join(', ')}${more}`;
}

// FEKO's .ffe: one block for each request and frequency, with its settings in comments, in hertz and in degrees.
import { InputError } from '../../model/input-error.js';
import { chooseSet, printedFrequency } from '../field/frequency.js';
import { isBlank } from '../text/cells.js';
import type { Quantity } from '../text/headings.js';
import type { TextLines } from '../text/lines.js';
import type { Table, TableOptions } from './table.js';
import { textTable } from './text.js';

const fileType = (lines: string[]): string | undefined =>
  lines
    .slice(0, 5)
    .map((line) => /^##File Type:\s*(.*\S)/i.exec(line)?.[1])
    .find(Boolean);

export const isFeko = (lines: string[]): boolean => fileType(lines) !== undefined;

const isData = (line: string): boolean => !isBlank(line) && !/^\s*[#*]/.test(line);

export function fekoTable(text: TextLines, wanted: Quantity[], options: TableOptions): Table {
  const { lines } = text;
  if (!/^far field/i.test(fileType(lines)!))
    throw new InputError(
      `this is FEKO's ${fileType(lines)!.toLowerCase()}, which is not read: export a far field, as .ffe`,
    );
  const starts = lines.flatMap((line, i) => (/^#Frequency:/i.test(line) ? [i] : []));
  const stated = starts.map((at) => printedFrequency(lines[at].split(':')[1].trim(), (hertz) => hertz));
  const { index } = starts.length > 1 ? chooseSet(stated, options) : { index: 0 };
  const [from = 0, to = lines.length] = starts.slice(index);
  const block = lines.slice(from, to);
  const sizes = block.flatMap((line) => /^#No\. of .* Samples:\s*(\d+)/i.exec(line)?.[1] ?? []).map(Number);
  const rows = block.filter(isData).length;
  const isShort = sizes.length === 2 && rows < sizes[0] * sizes[1];
  // The other blocks are blanked and not cut out, so that messages count lines as an editor does.
  const own = lines.map((line, i) => (i < from || i >= to || line.startsWith('**') ? '' : line));
  return {
    ...textTable({ ...text, lines: own }, wanted, { ...options, check: undefined }),
    frequency: stated[index],
    isSetChosen: starts.length > 1,
    warnings: isShort
      ? [
          `the header announces ${sizes.join(' × ')} samples, but only ${rows} follow: check that the file was not cut short`,
        ]
      : [],
    implied: { angleUnit: 'deg' },
  };
}

import { type Content, html, type Markup } from './html.js';
import { formatNumber } from './number-format.js';

export interface TableColumn {
  heading: Content;
  /** Whether to align the column to the right. Default: whether it holds a number. */
  numeric?: boolean;
}

/** Numbers are rounded for reading, and null is a dash. A wide table scrolls sideways on a narrow screen. */
export function table(columns: (string | TableColumn)[], rows: Content[][]): Markup {
  const described = columns.map((column) => (typeof column === 'string' ? { heading: column } : column));
  const classes = described.map(({ numeric }: TableColumn, i) =>
    (numeric ?? rows.some((row) => typeof row[i] === 'number')) ? html` class="number"` : undefined,
  );
  const cell = (content: Content, i: number): Markup =>
    html`<td${classes[i]}>${typeof content === 'number' || content === null ? formatNumber(content) : content}</td>`;
  return html`<div class="scroll">
    <table>
      <thead>
        <tr>
          ${described.map(({ heading }, i) => html`<th${classes[i]}>${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${row.map(cell)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

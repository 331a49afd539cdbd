/** A number for a table: integers in full, the rest to `digits` significant digits, a dash where there is none. */
export function formatNumber(value: number | null | undefined, digits: number = 4): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '–';
  const size = Math.abs(value);
  let text: string;
  if (size === Infinity) text = '∞';
  else if (Number.isInteger(size) && size < 1e9) text = String(size);
  else if (size < 1e-4 || size >= 1e9) text = size.toExponential(digits - 1).replace(/(\.\d*?[1-9])0*e|\.0*e/, '$1e');
  else if (size >= 10 ** (digits - 1)) text = size.toFixed(0);
  else text = size.toPrecision(digits).replace(/.*e.*/, (rounded) => String(Number(rounded)));
  return ((value < 0 ? '-' : '') + text).replace('e+', 'e').replaceAll('-', '−');
}

/** A number that someone chose, such as a limit or a tick: as short as it can be written, rounding errors apart. */
export function formatExact(value: number): string {
  return formatNumber(value, 10).replace(/(\.\d*?[1-9])0+$|\.0+$/, '$1');
}

/** A measured number in running text: to `digits` significant digits, without trailing zeros. */
export function formatBrief(value: number, digits: number = 4): string {
  return formatExact(Number(value.toPrecision(digits)));
}

/** The least and the greatest value, or the one where they round alike. */
export function formatSpan(ends: number[], unit: string): string {
  return [...new Set(ends.map((end) => formatBrief(end) + unit))].join(' to ');
}

/** A value to the second digit of its standard deviation, and that beside it. */
export function withError(value: number, sigma?: number): string {
  if (!(sigma && sigma > 1e-6 * Math.abs(value))) return formatNumber(value);
  const decimals = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(sigma))));
  return `${value
    .toFixed(decimals)
    .replace(/^-(?=.*[1-9])/, '−')
    .replace('-', '')} ± ${sigma.toFixed(decimals)}`;
}

// An image as a table: two columns for its pixels' places, and one for each plane.
import { InputError } from '../../model/input-error.js';
import { DEGREE } from '../../model/units.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import type { NamedColumn } from '../tables/table.js';
import { withUnit } from './columns.js';
import { type FitsUnit, pixelsOf } from './read.js';

/** Radio astronomy's names for direction cosines. Unless a unit says otherwise, the sine projection's are times 180/π. */
const COSINES: Record<string, string | undefined> = { L: 'u', M: 'v', 'RA---SIN': 'u', 'DEC--SIN': 'v' };

export const isImage = (unit: FitsUnit): boolean =>
  unit.axes.length >= 2 && unit.data.byteLength > 0 && (unit.text('XTENSION') ?? 'IMAGE') === 'IMAGE';

/** The value of an axis at a pixel, counted from 0. */
export function axisAt(image: FitsUnit, axis: number, pixel: number): number {
  const step =
    image.number(`CD${axis}_${axis}`) ?? (image.number(`CDELT${axis}`) ?? 1) * (image.number(`PC${axis}_${axis}`) ?? 1);
  return (image.number(`CRVAL${axis}`) ?? 0) + step * (pixel + 1 - (image.number(`CRPIX${axis}`) ?? 0));
}

/** Nothing where the header gives no steps, since the image is then a bare matrix. */
export function placeColumns(image: FitsUnit): NamedColumn[] {
  if ([1, 2].some((axis) => (image.number(`CDELT${axis}`) ?? image.number(`CD${axis}_${axis}`)) === undefined))
    return [];
  const turned = ['CROTA2', 'CD1_2', 'CD2_1', 'PC1_2', 'PC2_1'].find((keyword) => image.number(keyword));
  if (turned)
    throw new InputError(`the image's axes are turned (${turned} is not 0), which is not read: resample it first`);
  const [columns, rows] = image.axes;
  return [1, 2].map((axis) => {
    const type = image.text(`CTYPE${axis}`) || `axis ${axis}`;
    const unit = image.text(`CUNIT${axis}`) || (type.endsWith('-SIN') ? 'deg' : undefined);
    const cosine = COSINES[type.toUpperCase()];
    const zero = type.endsWith('-SIN') ? (image.number(`CRVAL${axis}`) ?? 0) : 0;
    const scale = cosine && unit === 'deg' ? DEGREE : 1;
    const at = (i: number): number => axisAt(image, axis, axis === 1 ? i % columns : Math.floor(i / columns));
    return {
      heading: withUnit(cosine ?? type, cosine && /^(?:deg|rad)$/.test(unit ?? '') ? undefined : unit),
      values: () => tabulate(columns * rows, (i) => scale * (at(i) - zero)),
    };
  });
}

function quantityOf(image: FitsUnit): [name: string, unit?: string] {
  const unit = image.text('BUNIT');
  const named = [image.text('BTYPE'), image.text('EXTNAME')].find((name) => name && name !== 'PRIMARY');
  if (/^(?:m?jy|k$|w$)/i.test(unit ?? '') || /^intensity$/i.test(named ?? '')) return ['power_linear'];
  return [/^(?:[mcu]?m|microns?)$/.test(unit ?? '') ? 'dz' : (named ?? 'value'), unit];
}

/** The number, from 1, of the axis of a type. */
export function axisOfType(image: FitsUnit, type: RegExp): number | undefined {
  return image.axes.findIndex((_, i) => i >= 2 && type.test(image.text(`CTYPE${i + 1}`) ?? '')) + 1 || undefined;
}

/** The planes at one of its frequencies: a real and an imaginary one, or a single one. */
export function planeColumns(image: FitsUnit, channel: number): NamedColumn[] {
  const { axes } = image;
  const [complex, frequency] = [axisOfType(image, /^COMPLEX/), axisOfType(image, /^FREQ/)];
  const other = axes.findIndex((length, i) => i >= 2 && length > 1 && i + 1 !== complex && i + 1 !== frequency);
  if (other >= 0) {
    throw new InputError(
      `the image has ${axes[other]} planes along ${image.text(`CTYPE${other + 1}`) ?? `axis ${other + 1}`}: ` +
        'save one of them, or name the axis COMPLEX if they are the real and the imaginary part',
    );
  }
  const strideOf = (axis?: number): number => (axis ? axes.slice(0, axis - 1).reduce((a, b) => a * b) : 0);
  const plane = (part: number) => (): Float64Array => {
    const first = channel * strideOf(frequency) + part * strideOf(complex);
    return pixelsOf(image).slice(first, first + axes[0] * axes[1]);
  };
  if (complex && axes[complex - 1] > 1)
    return ['re', 'im', 'weight']
      .slice(0, axes[complex - 1])
      .map((heading, part) => ({ heading, values: plane(part) }));
  return [{ heading: withUnit(...quantityOf(image)), values: plane(0) }];
}

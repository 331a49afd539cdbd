import { InputError } from '../../model/input-error.js';
import { type FieldMap, MOST_SAMPLES } from '../../model/samples.js';
import { GHZ } from '../../model/units.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { listNpz, readNpzArray, writeNpz } from '../npz.js';
import { type NumpyArray, shapeText, valueCount } from '../numpy/npy.js';
import { SKIPPED, unusedWarnings } from '../tables/table.js';
import { quoted } from '../text/lines.js';
import { chooseColumns } from './columns.js';
import { type AboutField, type FieldFile, idleFlags, type ReadOptions } from './format.js';
import { fieldFromColumns } from './from-columns.js';
import { chooseMarks, type Marks } from './marks.js';
import { checkFieldVersion, FIELD_VERSION } from './version.js';

/** An array, or one part of a complex array, under the heading that it would have in a table. */
interface Part {
  heading: string;
  name: string;
  part?: 're' | 'im';
}

const COMPLEX = /^(?:field|co|cross|ref|reference|e_?(?:theta|phi))$/i;
/** What holodish itself writes beside the field. */
const OWN = ['format_version'];
/** The axes that run along a row, when two vectors span a map. */
const FAST_AXES = ['u', 'az', 'phi'];

/** The rest of a dataset's file is its truth. */
const MEASURED_IN_DATASET = ['field', 'u', 'v', 'range_m', 'boresight', 'frequency_ghz', 'format_version'];
/** Complex doubles in a gigabyte, which is the most that a dataset's file holds. */
const MOST_DATASET_VALUES = 2 ** 26;

export function sampleIn(bytes: Uint8Array, sample: number | undefined, name: string = 'field'): NumpyArray {
  const numbers = readNpzArray(bytes, 'index', MOST_SAMPLES).re;
  const place = sample === undefined && numbers.length === 1 ? 0 : numbers.indexOf(sample ?? NaN);
  if (place < 0)
    throw new InputError(
      `this file of a dataset holds the samples ${numbers[0]} to ${numbers.at(-1)}: pick one of them with --sample`,
    );
  const { shape, re, im } = readNpzArray(bytes, name, MOST_DATASET_VALUES);
  const size = valueCount(shape.slice(1));
  return {
    shape: shape.slice(1),
    re: re.slice(place * size, (place + 1) * size),
    im: im?.slice(place * size, (place + 1) * size),
  };
}

/** `given` renames the arrays in their order. If none is named as a field, a lone complex array is the field. */
function partsOf(names: string[], given: string[] | undefined, isComplex: (name: string) => boolean): Part[] {
  if (given && given.length !== names.length)
    throw new InputError(
      `--columns names ${given.length} arrays, but the archive has ${names.length}: ${quoted(names.join(', '))}`,
    );
  const headings = given ?? names;
  const complex = headings.some((heading) => COMPLEX.test(heading))
    ? []
    : names.filter((name, i) => headings[i] !== SKIPPED && isComplex(name));
  if (complex.length > 1) {
    const renamed = names.map((name, i) =>
      name === complex[0] ? 'field' : complex.includes(name) ? SKIPPED : headings[i],
    );
    throw new InputError(
      `the arrays ${complex.map(quoted).join(', ')} could each be the field: for the first, give --columns=${renamed.join(',')}`,
    );
  }
  return names.flatMap((name, i): Part[] => {
    const heading = name === complex[0] ? 'field' : headings[i];
    return COMPLEX.test(heading)
      ? (['re', 'im'] as const).map((part) => ({ heading: `${heading}.${part}`, name, part }))
      : [{ heading, name }];
  });
}

function isComplexIn(bytes: Uint8Array, name: string): boolean {
  try {
    return readNpzArray(bytes, name, MOST_SAMPLES).im !== undefined;
  } catch (error) {
    // An array of text, or of some other type, is no field.
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function read(bytes: Uint8Array, options: ReadOptions): FieldFile {
  const listed = listNpz(bytes);
  const isDataset = ['index', 'true_map_mm'].every((name) => listed.includes(name));
  if (isDataset && listed.includes('power'))
    throw new InputError('this dataset holds maps of power: use reconstruct with --method oof');
  const names = isDataset ? listed.filter((name) => MEASURED_IN_DATASET.includes(name)) : listed;
  const loaded = new Map<string, NumpyArray>();
  const load = (name: string): NumpyArray => {
    if (!loaded.has(name))
      loaded.set(
        name,
        isDataset && name === 'field' ? sampleIn(bytes, options.sample) : readNpzArray(bytes, name, MOST_SAMPLES),
      );
    return loaded.get(name)!;
  };
  if (names.includes('format_version')) checkFieldVersion(load('format_version').re[0]);
  const parts = partsOf(names, options.columns, (name) => isComplexIn(bytes, name));
  const columns = chooseColumns(
    parts.map(({ heading }) => heading),
    options,
  );
  const used = Object.entries(columns).map(([role, { index }]) => ({
    role,
    ...parts[index],
    array: load(parts[index].name),
  }));
  // The two directions come first, and then the field.
  const { shape } = used[2].array;
  if (shape.length < 1 || shape.length > 2) {
    throw new InputError(
      `array ${quoted(used[2].name)} has the shape ${shapeText(shape)}: expected one or two dimensions; of several maps, save one`,
    );
  }
  const layout: string[] = [];
  const values = used.map(({ role, name, part, array }, order) => {
    const refuse = (cause: string): never => {
      throw new InputError(`array ${quoted(name)} ${cause}`);
    };
    if (part && !array.im) refuse('is real, but holography needs the phase: save a complex array');
    if (!part && array.im) refuse('is complex, but should be real; a complex field is named "field"');
    const numbers = array[part ?? 're']!;
    if (array.shape.join() === shape.join()) return numbers;
    const isDirection = order < 2;
    if (numbers.length === 1 && /^(?:range|frequency|source)/.test(role))
      return new Float64Array(valueCount(shape)).fill(numbers[0]);
    const axis = isDirection ? axisOf(array.shape, shape, FAST_AXES.includes(role)) : undefined;
    if (axis === undefined || layout[axis]) {
      return refuse(`has the shape ${shapeText(array.shape)}, which does not fit the field's ${shapeText(shape)}`);
    }
    layout[axis] = name;
    return tabulate(valueCount(shape), (i) => numbers[axis === 1 ? i % shape[1] : Math.floor(i / shape[1])]);
  });
  const { marks, warnings } = readMarks(parts, load, shape);
  const file = { ...fieldFromColumns({ columns, values, marks, places: { noun: 'element' } }, options), isDataset };
  const indexed = layout[0] && layout[1] ? `, indexed as [${layout.join(', ')}]` : '';
  file.understood.unshift(`Format: NumPy archive; the field has the shape ${shapeText(shape)}${indexed}`);
  const taken = [
    ...OWN,
    ...used.map(({ name }) => name),
    ...chooseMarks(parts.map(({ heading }) => heading)).map(([, { index }]) => parts[index].name),
  ];
  const unused = parts
    .filter(({ heading, name }) => heading !== SKIPPED && !taken.includes(name))
    .map(({ name }) => name);
  file.warnings.push(
    ...warnings,
    ...unusedWarnings([...new Set(unused)], 'array'),
    ...idleFlags(options, ['matrix', 'phaseFile'], 'an archive names its arrays'),
  );
  return file;
}

/** The marks that give a number for each sample. An archive's `time` may as well be one date for the whole map. */
function readMarks(
  parts: Part[],
  load: (name: string) => NumpyArray,
  shape: number[],
): { marks: Marks; warnings: string[] } {
  const marks: Marks = {};
  const warnings: string[] = [];
  for (const [mark, column] of chooseMarks(parts.map(({ heading }) => heading))) {
    try {
      const array = load(parts[column.index].name);
      if (array.im || array.shape.join() !== shape.join())
        throw new InputError(`expected real numbers in the field's shape, ${shapeText(shape)}`);
      marks[mark] = { ...column, values: array.re };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (mark !== 'time' || column.unit) warnings.push(`${quoted(column.heading)} is not used: ${error.message}`);
    }
  }
  return { marks, warnings };
}

/** The axis of a map that a vector runs along. Where both would fit, the order is that of numpy.meshgrid. */
function axisOf(vector: number[], map: number[], isFast: boolean): number | undefined {
  if (map.length !== 2) return undefined;
  const fits = (axis: number): boolean =>
    valueCount(vector) === map[axis] && (vector.length === 1 || (vector.length === 2 && vector[axis] === map[axis]));
  return (isFast ? [1, 0] : [0, 1]).find(fits);
}

export function write({ samples, co, cross }: FieldMap, { frequency }: AboutField): Uint8Array {
  const { u, v, range, layout, time, boresight } = samples;
  const shape = layout?.type === 'uv' ? [layout.rows, layout.columns] : [u.length];
  return writeNpz({
    format_version: { data: Int32Array.of(FIELD_VERSION), shape: [] },
    frequency_ghz: { data: Float64Array.of(frequency / GHZ), shape: [] },
    u: { data: u, shape },
    v: { data: v, shape },
    field: { data: co, shape },
    ...(cross && { cross: { data: cross, shape } }),
    ...(range && { range_m: { data: range, shape } }),
    ...(time && { time_s: { data: time, shape } }),
    ...(boresight && { boresight: { data: boresight, shape } }),
  });
}

// Maps of power, from any file that could hold a field. One file may hold several, each with its defocus.
import { InputError, within } from '../../model/input-error.js';
import { rowsByDefocus, fieldOfPowers } from '../../model/power-maps.js';
import { type PowerMap, pickPowers, MOST_SAMPLES, withoutLostSamples } from '../../model/samples.js';
import { MM } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import { powersOf } from '../../numerics/basics/complex.js';
import { median } from '../../numerics/statistics/moments.js';
import { reoriented, readAsStored } from '../field-files.js';
import type { FieldFile, Notes, ReadOptions } from '../field/format.js';
import { sampleIn } from '../field/npz.js';
import { usableScan } from '../field/scan.js';
import { checkFieldVersion } from '../field/version.js';
import { isFitsTable } from '../fits/columns.js';
import { isFits, readFits } from '../fits/read.js';
import { listNpz, readNpzArray } from '../npz.js';

export interface PowerFile extends Pick<Notes, 'warnings'> {
  /** A defocus that the file does not state is NaN. */
  maps: PowerMap[];
}

/** In pyoof's layout each map is a table, with its defocus in metres as DZ. */
function defocusOfTables(bytes: Uint8Array): number[] {
  const stated = isFits(bytes)
    ? readFits(bytes)
        .filter(isFitsTable)
        .map((table) => table.number('DZ'))
    : [];
  return stated.every((one) => one !== undefined) ? stated : [];
}

/** A header lies within this many bytes of a text's start. */
const HEAD = 4096;

/** Whether a file says of itself that it holds maps of power. */
export function statesDefocus(bytes: Uint8Array): boolean {
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD));
  return defocusOfTables(bytes).length > 0 || /^(?=.*\bdefocus)(?=.*\bpower_(?:linear|db)\b)(?!.*phase)/im.test(head);
}

const MOST_OVER_MEDIAN = 1e12;

/** The samples that have a value. Power and defocus go through a field's screening in the place of its two parts. */
function mapsIn(file: FieldFile, stated: number, options: ReadOptions): PowerFile {
  const { samples, co } = reoriented(file.field, options);
  const power = file.power ?? powersOf(co);
  const { scan, warnings } = usableScan({
    samples,
    co: { re: power, im: file.defocus ?? new Float64Array(power.length) },
  });
  if (extent(scan.co.re)[1] > MOST_OVER_MEDIAN * Math.abs(median(scan.co.re)) && median(scan.co.re) > 0)
    throw new InputError(
      'its peak is over 120 dB above its median, as no beam is. If its values are linear, name the column power_linear',
    );
  const whole: PowerMap = { defocus: stated, samples: scan.samples, power: scan.co.re };
  return {
    maps: file.defocus
      ? rowsByDefocus(scan.co.im).map(({ defocus, rows }) => pickPowers({ ...whole, defocus }, rows))
      : [whole],
    warnings: [
      ...file.warnings,
      ...warnings,
      ...(file.power
        ? []
        : ['the file has a phase, which is not used, since maps of power are inverted from their power alone']),
    ],
  };
}

function datasetMaps(bytes: Uint8Array, { sample }: ReadOptions): PowerFile {
  const names = listNpz(bytes);
  const [u, v, defocus, range] = ['u', 'v', 'defocus_mm', 'range_m'].map((name) =>
    name !== 'range_m' || names.includes(name) ? readNpzArray(bytes, name, MOST_SAMPLES).re : undefined,
  );
  checkFieldVersion(readNpzArray(bytes, 'format_version', 1).re[0]);
  const { re: powers } = sampleIn(bytes, sample, 'power');
  const samples = { u: u!, v: v!, range };
  const maps = Array.from(defocus!, (own, m) => ({
    defocus: own * MM,
    samples,
    power: powers.slice(m * u!.length, (m + 1) * u!.length),
  }));
  return { maps: withoutLostSamples(fieldOfPowers(maps)).powerMaps!, warnings: [] };
}

export async function readPowerMaps(bytes: Uint8Array, fileName: string, given: ReadOptions): Promise<PowerFile> {
  const isDataset =
    /\.npz$/i.test(fileName) &&
    within(fileName, () => ['index', 'power', 'true_map_mm'].every((name) => listNpz(bytes).includes(name)));
  if (isDataset) return within(fileName, () => datasetMaps(bytes, given));
  const options = { ...given, allowsPower: true };
  const tables = given.set ? [] : within(fileName, () => defocusOfTables(bytes));
  const files: PowerFile[] = [];
  for (const [i, stated] of (tables.length > 0 ? tables : [NaN]).entries()) {
    const file = await readAsStored(bytes, fileName, { ...options, ...(tables.length > 1 && { set: i + 1 }) });
    files.push(within(fileName, () => mapsIn(file, stated, options)));
  }
  return { maps: files.flatMap(({ maps }) => maps), warnings: [...new Set(files.flatMap(({ warnings }) => warnings))] };
}

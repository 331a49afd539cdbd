// Maps of power as one table, or in the FITS layout of pyoof.
import { card, fitsUnit, FORMAT_VERSION, real, text } from '../fits/write.js';
import type { AboutField } from '../field/format.js';
import { InputError } from '../../model/input-error.js';
import { powerColumns } from '../../model/power-maps.js';
import type { PowerMap } from '../../model/samples.js';
import { MM, GHZ, SPEED_OF_LIGHT } from '../../model/units.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { sum } from '../../numerics/statistics/moments.js';
import { writeCsv } from '../csv.js';
import { FIELD_VERSION } from '../field/version.js';

function asTable(maps: PowerMap[], { frequency }: AboutField): string {
  const { u, v, range, power, defocus } = powerColumns(maps);
  return writeCsv(
    {
      u,
      v,
      power_linear: power,
      defocus_mm: defocus.map((own) => Number((own / MM).toPrecision(12))),
      ...(range && { range_m: range }),
    },
    [`holodish field format version ${FIELD_VERSION}`, `frequency_ghz: ${(frequency / GHZ).toFixed(9)}`],
  );
}

function tableOf({ defocus, samples: { u, v }, power }: PowerMap): Uint8Array {
  const columns = { U: u, V: v, BEAM: power };
  const rows = Object.values(columns);
  const sizes = {
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: 8 * rows.length,
    NAXIS2: u.length,
    PCOUNT: 0,
    GCOUNT: 1,
    TFIELDS: rows.length,
  };
  const cards = [
    card('XTENSION', text('BINTABLE')),
    ...Object.entries(sizes).map(([keyword, size]) => card(keyword, String(size))),
    ...Object.keys(columns).flatMap((name, i) => [card(`TTYPE${i + 1}`, text(name)), card(`TFORM${i + 1}`, text('D'))]),
    card('EXTNAME', text(`${['MINUS', 'ZERO', 'PLUS'][Math.sign(defocus) + 1]} OOF`)),
    card('DZ', real(defocus), '[m] defocus, away from the main reflector'),
  ];
  return fitsUnit(
    cards,
    tabulate(rows.length * u.length, (i) => rows[i % rows.length][Math.floor(i / rows.length)]),
  );
}

function asFits(maps: PowerMap[], { frequency }: AboutField): Uint8Array {
  const primary = [
    card('SIMPLE', 'T'),
    card('BITPIX', '8'),
    card('NAXIS', '0'),
    card('EXTEND', 'T'),
    card('FREQ', real(frequency), '[Hz]'),
    card('WAVEL', real(SPEED_OF_LIGHT / frequency), '[m]'),
    card('MEANEL', '0'),
    card('OBJECT', text('simulated')),
    card('DATE_OBS', text('simulated')),
    card('ORIGIN', text('holodish')),
    card('FORMATV', String(FORMAT_VERSION), 'version of the holodish FITS format'),
  ];
  const units = [
    fitsUnit(primary, new Float64Array(0)),
    ...maps.toSorted((a, b) => a.defocus - b.defocus).map(tableOf),
  ];
  const bytes = new Uint8Array(sum(units.map(({ length }) => length)));
  units.reduce((at, unit) => (bytes.set(unit, at), at + unit.length), 0);
  return bytes;
}

export function powerWriterFor(fileName: string): (maps: PowerMap[], about: AboutField) => string | Uint8Array {
  if (!/\.(?:csv|fits)$/i.test(fileName))
    throw new InputError(`${fileName}: a file for maps of power must end in .csv or .fits`);
  return /\.csv$/i.test(fileName) ? asTable : asFits;
}

import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readColumns } from '../../formats/table.js';

const required = ['x_m', 'theta_deg', 'dz_mm'];
const read = (text, more = {}) => readColumns(Buffer.from(text), { required, ...more });
const clean = 'x_m,theta_deg,dz_mm\n1.5,-30,0.25\n-2,45.5,0.001\n';
const expected = {
  x_m: Float64Array.of(1.5, -2),
  theta_deg: Float64Array.of(-30, 45.5),
  dz_mm: Float64Array.of(0.25, 0.001),
};
const body = clean.slice(clean.indexOf('\n') + 1);
const spaced = body.replaceAll(',', '   ');

describe('readColumns', () => {
  it.each(
    Object.entries({
      'a clean file': clean,
      'semicolons and decimal commas': clean.replaceAll(',', ';').replaceAll('.', ','),
      'tabs and decimal commas': clean.replaceAll(',', '\t').replaceAll('.', ','),
      'spaces and decimal commas': clean.replaceAll(',', ' ').replaceAll('.', ','),
      'quoted decimal commas': clean.replace(/[^,\n]+/g, (cell) => `"${cell.replace('.', ',')}"`),
      'runs of tabs': clean.replaceAll(',', '\t\t'),
      'spaces after commas': clean.replaceAll(',', ', '),
      'delimiters at line ends': clean.replaceAll('\n', ',,\n'),
      'aligned spaces with units in brackets': `  X (m) Theta [deg]  dz (mm)\n${spaced}`,
      'aligned headings of several words': `x in metres   theta in degrees   dz in mm\n${spaced}`,
      'a row of units': `x,theta,dz\n[m],deg,(mm)\n${body}`,
      'Greek and symbols': `x/m,θ (°),Δz [mm]\n${body}`,
      'a commented header': `# made today\n# x_m theta_deg dz_mm\n# second pass\n${body}`,
      'a Markdown table': '| x_m | theta_deg | dz_mm |\n|---|---|---|\n| 1.5 | -30 | 0.25 |\n| -2 | 45.5 | 0.001 |\n',
      'CR LF': clean.replaceAll('\n', '\r\n'),
      CR: clean.replaceAll('\n', '\r'),
      'no last line break': clean.trimEnd(),
      'a UTF-8 mark': `\ufeff${clean}`,
      'UTF-16 with a mark': iconv.encode(clean, 'utf-16le', { addBOM: true }),
      'big-endian UTF-16 without a mark': iconv.encode(clean, 'utf-16be'),
      'a Windows code page': iconv.encode(`Mesure été\nx_m,theta (°),dz_mm\n${body}`, 'windows-1252'),
      'titles with numbers and column names': `Map 3 of 12: x_m and dz_mm\n2024,1,5\nsep=,\n\n${clean}`,
      'comments, empty rows and closing words': `${clean.replace('0.25\n', '0.25 # good\n,,\n\n% later\n')}End of scan\n`,
      'thousands of comment lines': '# log\n'.repeat(3000) + clean,
      'a repeated header': clean.replace('-2', 'x_m,theta_deg,dz_mm\n-2'),
      'another order and case, with text columns':
        ',DZ_MM,Note,X_M,Theta_Deg,who\n0,0.25,"a, ""b""\nc",1.5,-30,me\n1,0.001,5" bolt,-2,45.5\n',
      'words among aligned spaces': 'name    x_m  theta_deg  dz_mm\nscan 1  1.5  -30  0.25\nscan 2  -2  45.5  0.001\n',
      'words at the end of spaced rows': 'x_m theta_deg dz_mm note\n1.5 -30 0.25 a b c\n-2 45.5 0.001\n',
      'Fortran exponents and a typeset minus': 'x_m theta_deg dz_mm\n0.15D+01 −30 .25\n-2. +4.55d1 0.1-002\n',
    }),
  )('reads %s', (_, text) => {
    expect(read(text).columns).toEqual(expected);
  });

  it('takes the headings from --columns, with or without a header', () => {
    for (const text of [body, `Map 3 of 12\na,b,c\n${body}`])
      expect(read(text, { names: required }).columns).toEqual(expected);
  });

  it('reads thousands separators where they cannot be a decimal mark', () => {
    for (const row of [
      '1,500.25;-2,000,000.5;0.5',
      '1.500,25;-2.000.000,5;0,5',
      '1\u00a0500,25;-2\u00a0000\u00a0000,5;0,5',
    ]) {
      expect(Object.values(read(`x_m;theta_deg;dz_mm\n${row}\n`).columns).map(([x]) => x)).toEqual([
        1500.25, -2000000.5, 0.5,
      ]);
    }
  });

  it('takes no row of data for units or for closing words', () => {
    for (const row of ['1,1,1,good', 'nan,nan,nan,lost']) {
      expect([...read(`x_m,theta_deg,dz_mm,note\n${row}\n1,2,3,\n${row}\n`, { allowMissing: true }).lines]).toEqual([
        2, 3, 4,
      ]);
    }
  });

  it('converts a stated unit to the one asked for', () => {
    const { columns } = read('x (cm),theta_arcmin,dz [µm]\n150,30,250\n');
    expect(Object.values(columns).map(([value]) => value)).toEqual(
      [1.5, 0.5, 0.25].map((x) => expect.toBeNear(x, 5e-13)),
    );
  });

  it('gives optional columns where they exist, each row’s line, and NaN where that is allowed', () => {
    const { columns, lines } = read('# c\nx_m,theta_deg,dz_mm,area_m2\n1,2,,4\n\n#N/A,2,nan,5\n', {
      optional: ['area_m2', 'sigma_mm'],
      allowMissing: true,
    });
    expect([[...lines], [...columns.area_m2], [...columns.dz_mm], columns.sigma_mm]).toEqual([
      [3, 5],
      [4, 5],
      [NaN, NaN],
      undefined,
    ]);
  });

  it.each([
    ['', /empty/],
    ['x_m,theta_deg,dz_mm\n', /no rows of numbers/],
    [body, /line 1: .*no header.*--columns/],
    [`x_m,theta_deg,height\n${body}`, /line 1: found no column dz_mm/],
    [`a,b,c\n${body}`, /line 1: found no column x_m among "a, b, c"/],
    [`x_m,theta,dz_mm\n${body}`, /line 1: column "theta" states no unit/],
    [`x_m,theta (gon),dz_mm\n${body}`, /line 1: the unit of column "theta \(gon\)"/],
    [`x_m,theta_deg,dz_mm\nm,rad,mm\n${body}`, /line 1: the unit of column "theta_deg \(rad\)"/],
    ['scan no x_m theta_deg dz_mm n\n7 1 2 3 4\n7 1 2 3 4\n', /line 2: line 1 names 6 columns/],
    ['x_m,theta_deg,dz_mm,X_M\n1,2,3,4\n', /line 1: .*same quantity/],
    [`${clean}1,0x10,3\n`, /line 4: "0x10" in column "theta_deg" is not a number/],
    [`${clean}1,,3\n`, /line 4: column "theta_deg" has no finite value/],
    [`${clean}1,2`, /line 4: .*cut short/],
    [`${clean}1,2,3e-`, /line 4: .*cut short/],
    [`x_m,theta_deg,dz_mm\n${'1,2,1.250e-03\n'.repeat(4)}1,2,1.250e-0`, /line 6: .*cut short/],
    ['x_m,theta_deg,dz_mm\n1,5,30,0,25\n', /line 2: .*decimal commas/],
    ['x_m;theta_deg;dz_mm\n1.500;2;0,5\n', /line 2: .*one decimal mark/],
    ['x_m\ttheta_deg\tdz_mm\n1,500\t2\t3\n', /line 2: .*decimals or thousands/],
    ['x_m theta_deg dz_mm n\n1 2 3 4\n1 3 4\n1 2 3 4\n', /line 3: line 1 names 4 columns/],
    [`${clean}\0\0\0`, /line 4: .*zero byte/],
    ['PK\x03\x04', /workbook/],
  ])('refuses %j with its line and cause', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

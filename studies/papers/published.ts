// The figures of Bolli, Mazzarella, Montisci and Serra (2008), and of Serra's thesis (2008), as they are printed.

/** Where one of our figures comes from. A cell takes some parts from its row and the rest from its column. */
export interface FigureSource {
  scenario?: string;
  /** The method's label in that scenario. */
  label?: string;
  metric?: string;
}

/** A column's published figures, one to a row and apart by spaces, as text so that trailing zeros stay. `-` is none. */
interface PublishedColumn extends FigureSource {
  heading: string;
  bolli?: string;
  serra?: string;
}

export interface PublishedTable {
  name: string;
  title: string;
  /** Where the published figures stand. */
  credit: string;
  corner: string;
  rows: (FigureSource & { heading: string })[];
  columns: PublishedColumn[];
}

const rowsOf = (values: number[], scenarioOf: (value: number) => string, unit: string = ''): PublishedTable['rows'] =>
  values.map((value) => ({ heading: value + unit, scenario: scenarioOf(value) }));
const farRows = (unit?: string): PublishedTable['rows'] =>
  rowsOf([53, 58, 63, 68, 73], (snr) => `noto-far-${snr}db`, unit);
const nearRows = (unit?: string): PublishedTable['rows'] =>
  rowsOf([33, 38, 43, 48, 53], (snr) => `noto-700m-${snr}db`, unit);

const mean = (name: string, label: string): PublishedColumn => ({
  heading: `${name}, panel mean`,
  label,
  metric: 'testMeanMm',
});
const rest = (name: string, label: string): PublishedColumn => ({ heading: `${name}, RMS_U`, label, metric: 'rmsUMm' });
const BOUND: PublishedColumn = { heading: 'Bound', label: 'svd', metric: 'testBoundMm' };

export const PUBLISHED: PublishedTable[] = [
  {
    name: 'no-noise',
    title: 'No noise',
    credit: "Bolli's table 1 and §5.1; Serra's chapter 4 and table 5.1",
    corner: 'Figure',
    rows: [
      { heading: 'Panel mean', metric: 'testMeanMm' },
      { heading: 'RMS_U', metric: 'rmsUMm' },
      { heading: 'Q_T', metric: 'qT' },
      { heading: 'N_H', metric: 'harmonics' },
      { heading: 'N_v', metric: 'singularValues' },
      { heading: 'Resolution, m', metric: 'resolutionM' },
    ],
    columns: [
      {
        heading: 'SVD',
        scenario: 'noto-one-panel',
        label: 'svd',
        bolli: '0.164 0.0027 61.2 211 3371 0.49',
        serra: '0.169 0.0032 53.4 211 3451 0.58',
      },
      { heading: 'FFT', scenario: 'noto-far-0.2mm', label: 'fft', serra: '0.185 0.0031 61 - - -' },
      { heading: 'SVD at 700 m', scenario: 'noto-700m', label: 'svd', serra: '0.169 0.004 44 211 3388 -' },
    ],
  },
  {
    name: 'displacements',
    title: 'Six displacements, far field, no noise',
    credit: "Serra's tables 4.1 and 4.2",
    corner: 'Raised by',
    rows: rowsOf([0.1, 0.2, 0.3, 0.5, 0.8, 1], (size) => `noto-far-${size}mm`),
    columns: [
      { ...mean('SVD', 'svd'), serra: '0.084 0.169 0.253 0.421 0.675 0.844' },
      { ...rest('SVD', 'svd'), serra: '0.0016 0.0032 0.0049 0.0080 0.0129 0.0160' },
      { ...mean('FFT', 'fft'), serra: '0.092 0.185 0.278 0.464 0.745 0.928' },
      { ...rest('FFT', 'fft'), serra: '0.0016 0.0031 0.0047 0.0078 0.0124 0.0266' },
    ],
  },
  {
    name: 'far-field-noise',
    title: 'Far field with noise, filter at 65 %',
    credit: "Bolli's table 1; Serra's tables 4.3 and 4.4",
    corner: 'SNR, dB',
    rows: farRows(),
    columns: [
      { ...rest('SVD', 'svd'), bolli: '0.215 0.118 0.070 0.040 0.023', serra: '0.229 0.124 0.065 0.041 0.028' },
      { ...mean('SVD', 'svd'), bolli: '0.089 0.135 0.152 0.143 0.159', serra: '0.079 0.149 0.160 0.157 0.161' },
      { ...rest('FFT', 'fft'), serra: '0.229 0.133 0.075 0.047 0.031' },
      { ...mean('FFT', 'fft'), serra: '0.040 0.161 0.170 0.171 0.179' },
      BOUND,
    ],
  },
  {
    name: '700m-noise',
    title: 'SVD at 700 m with noise, without the filter and with it at 55 %',
    credit: "Serra's tables 5.1 and 5.2",
    corner: 'SNR, dB',
    rows: nearRows(),
    columns: [
      { ...rest('Without', 'unfiltered'), serra: '0.254 0.165 0.070 0.049 0.032' },
      { ...mean('Without', 'unfiltered'), serra: '0.131 0.134 0.174 0.169 0.163' },
      { ...rest('With', 'svd'), serra: '0.207 0.126 0.065 0.048 0.006' },
      { ...mean('With', 'svd'), serra: '0.109 0.124 0.174 0.169 0.161' },
      BOUND,
    ],
  },
  {
    name: 'filter',
    title: 'What the filter leaves',
    credit: "Bolli's table 1; Serra's tables 4.3 and 5.2",
    corner: 'SNR',
    rows: [...farRows(' dB, far field'), ...nearRows(' dB, 700 m')],
    columns: [
      {
        heading: 'Q_T',
        label: 'svd',
        metric: 'qT',
        bolli: '≈1 1.71 2.28 3.76 7.36 - - - - -',
        serra: '1.17 1.23 2.61 3.96 5.92 0.94 1.24 2.76 3.75 28',
      },
      {
        heading: 'N_H',
        label: 'svd',
        metric: 'harmonics',
        bolli: '- 80 85 93 103 - - - - -',
        serra: '- 71 85 87 105 70 98 148 191 210',
      },
      {
        heading: 'N_v',
        label: 'svd',
        metric: 'singularValues',
        bolli: '- 2119 2248 2365 2547 - - - - -',
        serra: '- 2020 2310 2317 2640 1958 2503 3092 3326 3386',
      },
    ],
  },
];

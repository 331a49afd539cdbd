import type { MethodDetail } from '../../harness/reflector/analyse.js';
import type { Spectrum } from '../../reconstruct/5-methods/method.js';
import type { Content } from '../html.js';
import { lineChart, PALETTE, type Series } from '../line-chart.js';
import { figure, figureRow, section } from '../page.js';

const CURVES = 5;
const FLOOR = 1e-4;

function curvesOf({ harmonic, values, kept }: Spectrum, i: number): Series[] {
  const shown = values.filter((value, n) => n <= kept || values[n - 1] >= FLOOR || value >= FLOOR);
  const [x, colour] = [shown.map((_, n) => n + 1), PALETTE[i]];
  return [
    { x, y: shown, style: 'dashed', colour },
    { x: x.subarray(0, kept), y: shown, colour, label: `m = ${harmonic}` },
    { x: [kept], y: [values[kept - 1]], style: 'points', colour },
  ];
}

function spectraFigures(spectra: Spectrum[], labels: string): Content {
  const used = spectra.filter(({ kept }) => kept > 0);
  const chosen = new Set(Array.from({ length: CURVES }, (_, i) => used[Math.floor((i * used.length) / CURVES)]));
  const cut = Math.min(...used.map(({ values, kept }) => values[kept - 1]));
  const values = lineChart({
    title: `Spectra of ${labels}`,
    x: { label: 'Index' },
    y: { label: 'Singular value over the plateau', log: true, domain: [FLOOR, 3] },
    series: [...chosen].flatMap(curvesOf),
    rules: [{ y: cut, label: 'cut' }],
  });
  const counts = lineChart({
    title: 'Values above the cut',
    x: { label: 'Azimuthal harmonic |m|' },
    y: { label: 'Singular values kept' },
    series: [{ x: spectra.map(({ harmonic }) => harmonic), y: spectra.map(({ kept }) => kept) }],
    rules: [{ y: 0 }],
  });
  return figureRow(
    figure(values, 'A few of the harmonics. Each is used up to its dot, and the dashed tail is dropped.'),
    figure(counts, 'Set by the geometry. With noise, the filter then drops whole harmonics.'),
  );
}

/** Methods that differ only in their noise filter share one pair of charts. */
export function spectraSection(methods: MethodDetail[]): Content {
  const groups = new Map<string, { spectra: Spectrum[]; labels: string[] }>();
  for (const {
    label,
    reconstruction: { spectra },
  } of methods) {
    if (!spectra?.some(({ kept }) => kept > 0)) continue;
    const key = spectra.map(({ kept, values }) => `${kept} ${values[0]}`).join();
    groups.set(key, { spectra, labels: [...(groups.get(key)?.labels ?? []), label] });
  }
  const figures = [...groups.values()].map(({ spectra, labels }) => spectraFigures(spectra, labels.join(' and ')));
  return figures.length > 0 && section('Singular values', figures);
}

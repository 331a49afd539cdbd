import type { LineDetail } from '../harness/line/index.js';
import type { ComplexArray } from '../numerics/complex.js';
import type { Markup } from './html.js';
import { lineChart } from './line-chart.js';
import { figure, figureRow, section } from './page.js';

export function lineSections({ truth, estimates }: LineDetail): Markup {
  const x = truth.re.map((_, i) => i + 1);
  const amplitudes = ({ re, im }: ComplexArray): Float64Array => re.map((real, i) => Math.hypot(real, im[i]));
  const charts = estimates.map(({ label, currents }) =>
    lineChart({
      title: label,
      x: { label: 'Place' },
      y: { label: 'Amplitude of the current' },
      series: [
        { label: 'true', x, y: amplitudes(truth), style: 'stems', colour: '#999999' },
        { label, x, y: amplitudes(currents) },
      ],
    }),
  );
  return section('Currents, from the first draw', figureRow(charts.map((chart) => figure(chart))));
}

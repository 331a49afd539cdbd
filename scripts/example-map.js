// Remakes examples/measured/beam.txt: a simulated map, saved as an observatory's own software might. Build first.
import { writeFileSync } from 'node:fs';
import { loadScenario, simulate } from '../dist/index.js';

const [points, halfWidthDeg, elevationDeg] = [49, 1.25, 38];
const { re, im } = await simulate({
  ...(await loadScenario('examples/measured/scenario.yaml')),
  deformations: [
    { type: 'panel', ring: 2, panel: 4, pistonMm: 0.3 },
    { type: 'panel', ring: 3, panel: 17, pistonMm: -0.2, radialTiltMrad: 0.2 },
    { type: 'feedShift', offsetMm: [0, 0, 4] },
  ],
  measurement: {
    grid: { type: 'azel', points, halfWidthDeg, elevationDeg },
    pointing: { offsetArcsec: [40, -25] },
    gain: { gainDb: -70, phaseDeg: 115 },
    noise: { snrDb: 68, seed: 1 },
  },
});

const arcminutes = (index) => 60 * halfWidthDeg * ((2 * index) / (points - 1) - 1);
const rows = Array.from(re, (_, i) => {
  const [level, phase] = [20 * Math.log10(Math.hypot(re[i], im[i])), (Math.atan2(im[i], re[i]) * 180) / Math.PI];
  return [arcminutes(i % points), arcminutes(Math.floor(i / points)), level, phase]
    .map((value) => value.toFixed(3).padStart(9))
    .join(' ');
});
const title = `Synthetic holography map, 22 GHz, source at ${elevationDeg} deg elevation`;
writeFileSync(
  'examples/measured/beam.txt',
  [title, '', '       Az        El   Amp(dB)     Phase', ...rows, ''].join('\n'),
);

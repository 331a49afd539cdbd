import type { ReflectorDetail } from '../../harness/reflector/analyse.js';
import { panelCount } from '../../model/panels.js';
import type { ScenarioResult } from '../../scoring/result.js';
import type { Content } from '../html.js';
import { facts, note, section } from '../page.js';
import { fitSection } from '../verdict.js';
import { averagesSection } from './averages.js';
import { beamFigures } from './beam.js';
import { correctionsSection } from './corrections.js';
import { headlineSection } from './headline.js';
import { mapsSection } from './maps.js';
import { panelMeansSection } from './panel-means.js';
import { setupFacts } from './setup.js';
import { spectraSection } from './spectra.js';

const FIT_CAVEAT =
  'These are the terms that suit the dish as it stands: whatever of the surface looks like one of them is counted in it. ' +
  'Their error bars allow for that, and for noise.';

export function reflectorSections(detail: ReflectorDetail, result: ScenarioResult): Content {
  const { setup, field, truth, methods } = detail;
  const solid = panelCount(setup.antenna) === 1;
  const panels = !solid && methods.length > 0 && [panelMeansSection(detail), correctionsSection(detail)];
  return [
    headlineSection(result, truth !== undefined, solid),
    fitSection(result, note(FIT_CAVEAT)),
    mapsSection(detail),
    // Without a truth to compare with, the corrections are what the reader came for.
    panels && (truth ? panels : panels.reverse()),
    methods.map((method) => averagesSection(setup.antenna, method)),
    section('Measurement', facts(setupFacts(setup, field.samples)), beamFigures(field)),
    spectraSection(methods),
  ];
}

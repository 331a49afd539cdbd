import type { ReflectorDetail } from '../../harness/reflector/analyse.js';
import { panelCount } from '../../model/panels.js';
import type { ScenarioResult } from '../../scoring/result.js';
import type { Content } from '../html.js';
import { facts, note, section } from '../page.js';
import { fitSection } from '../verdict.js';
import { afterSettingSection } from './after-setting.js';
import { apertureSection } from './aperture.js';
import { averagesSection } from './averages.js';
import { beamFigures } from './beam.js';
import { correctionsSection } from './corrections.js';
import { crewSections } from './crew.js';
import { headlineSection } from './headline.js';
import { keptField } from './kept-field.js';
import { mapsSection } from './maps.js';
import { panelMeansSection } from './panel-means.js';
import { powerMapsSection } from './power-maps.js';
import { setupFacts } from './setup.js';
import { severalMapsSection } from './several-maps.js';
import { sideView } from './side-view.js';
import { spectraSection } from './spectra.js';

const FIT_CAVEAT =
  'Whatever of the surface looks like one of these terms is counted in it, except for panels that stand far out from the rest. ' +
  'Their error bars allow for that, and for the errors of the measurement.';

function measurementSection(detail: ReflectorDetail): Content {
  const { setup, field, methods } = detail;
  const leftOut = methods[0]?.reconstruction.metrics.leftOutSamples;
  return section(
    'Measurement',
    facts(setupFacts(setup, field.samples)),
    sideView(setup),
    !field.powerMaps && beamFigures(keptField(detail)),
    leftOut > 0 && note(`Samples that were left out are not drawn: ${leftOut} here. The warnings say where they were.`),
  );
}

export function reflectorSections(
  detail: ReflectorDetail,
  result: ScenarioResult,
  { isForCrew = false }: { isForCrew?: boolean },
): Content {
  const { setup, truth, methods } = detail;
  const solid = panelCount(setup.antenna) === 1;
  const panels = !solid && methods.length > 0 && [panelMeansSection(detail), correctionsSection(detail)];
  const crew = isForCrew ? crewSections(methods[0]) : {};
  return [
    headlineSection(result, truth !== undefined, solid),
    fitSection(result, note(FIT_CAVEAT)),
    mapsSection(detail),
    // Without a truth to compare with, the corrections are what the reader came for.
    panels && (truth ? panels : panels.reverse()),
    crew.map,
    methods.filter(({ reconstruction }) => isForCrew || reconstruction.zernikeOrder).map(afterSettingSection),
    severalMapsSection(detail),
    methods.map((method) => averagesSection(setup.antenna, method)),
    detail.field.powerMaps ? powerMapsSection(methods) : apertureSection(detail, isForCrew),
    measurementSection(detail),
    spectraSection(methods),
    crew.table,
  ];
}

import { type Checked, checkScenario, loadScenario as loadFile } from '../harness/scenario/load.js';
import type { Scenario } from '../model/scenario.generated.js';

/** The path of a JSON or YAML scenario, or the scenario itself. */
export type ScenarioSource = string | Scenario;

/**
 * Reads a scenario and checks it, against the schema and against physics. The files that it names are read into it.
 * @throws InputError naming the key at fault.
 */
export function loadScenario(source: ScenarioSource): Promise<Checked> {
  return typeof source === 'string' ? loadFile(source) : checkScenario(source);
}

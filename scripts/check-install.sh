#!/usr/bin/env bash
# Installs the package outside the checkout by each route that the README gives, and uses it there.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

try_command() {
  "$@" init
  "$@" run scenario.yaml
  test -s out/scenario/report.html
}

echo "From the packed tarball, as a command:"
mkdir "$scratch/packed" && cd "$scratch/packed"
npm pack --silent "$checkout"
npm install --silent --global --prefix "$scratch/global" ./holodish-*.tgz
try_command "$scratch/global/bin/holodish"

echo "From a git URL, by way of npm pack:"
mkdir "$scratch/cloned" && cd "$scratch/cloned"
npm pack --silent "git+file://$checkout"
npm install --silent --global --prefix "$scratch/global-git" ./holodish-*.tgz
try_command "$scratch/global-git/bin/holodish"

echo "From a git URL, into a project, as a command and a typed library:"
mkdir "$scratch/project" && cd "$scratch/project"
echo '{ "type": "module", "private": true }' >package.json
npm install --silent "git+file://$checkout"
try_command npx --no-install holodish
cat >use.ts <<'TS'
import { assertScenario, type ScenarioResult } from 'holodish';
import { assertProperty } from 'holodish/testing';
await assertProperty('linearity', { method: 'fft' }, { numRuns: 1, seed: 1 });
const result: ScenarioResult = await assertScenario('scenario.yaml');
console.log(result.scenario, result.passed);
TS
"$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2023 use.ts
node use.js

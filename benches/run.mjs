// Measures the figures of docs/benchmarks.md, each against a limit that it should keep. Name some parts to run only those.

import { baselines, importing, tuning } from "./baselines.mjs";
import * as bounds from "./bounds.mjs";
import * as inBrowser from "./browser.mjs";
import * as exact from "./exact.mjs";
import { fronts } from "./fronts.mjs";
import * as genetic from "./genetic.mjs";
import { hard } from "./hard.mjs";
import * as landscape from "./landscape.mjs";
import { limits } from "./limits.mjs";
import * as memetic from "./memetic.mjs";
import * as models from "./models.mjs";
import * as periods from "./periods.mjs";
import { reading } from "./reading.mjs";
import { roads } from "./roads.mjs";
import { scripts } from "./scripts.mjs";
import * as service from "./service.mjs";

const { inChromium: _, ...browser } = inBrowser;
const parts = {
  ...memetic,
  fronts,
  ...service,
  ...periods,
  ...exact,
  ...models,
  ...bounds,
  ...genetic,
  tuning,
  baselines,
  importing,
  ...browser,
  ...landscape,
  reading,
  roads,
  hard,
  scripts,
  limits,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = chosen.find((name) => !parts[name]);
if (unknown) {
  console.error(`There is no part "${unknown}"; expected ${Object.keys(parts).join(", ")}.`);
  process.exit(2);
}
for (const name of chosen) {
  console.log(`\n${name}`);
  try {
    await parts[name]();
  } catch (error) {
    // The whole run takes too long to give up its other parts.
    console.error(`FAILED ${name}:`, error);
    process.exitCode = 1;
  }
}

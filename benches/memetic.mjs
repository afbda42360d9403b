// The memetic GA with one objective.

import {
  benchmarks,
  bestKnown,
  detail,
  geometricMean,
  hublab,
  PRECISION,
  percent,
  report,
  reportShortfall,
  seeds,
  time,
} from "./hublab.mjs";

const solveAll = (flags) =>
  benchmarks.flatMap((known) =>
    seeds.map((seed) => {
      const { cost, seconds } = hublab("solve", known.name, "--seed", seed, ...flags(known));
      return { ...known, seed, seconds, gap: cost / known.cost - 1, hit: cost <= known.cost + PRECISION };
    }),
  );

const slowest = (runs) => runs.reduce((a, b) => (b.seconds > a.seconds ? b : a), { seconds: 0, name: "none" });
const mean = (runs) => geometricMean(runs.map((run) => run.seconds));

function listMisses(runs) {
  for (const { name } of benchmarks) {
    const missed = runs.filter((run) => run.name === name && !run.hit);
    if (missed.length)
      detail(`${name}: ${missed.length} missed, by up to ${percent(Math.max(...missed.map((run) => run.gap)), 4)}`);
  }
}

export function target() {
  const runs = solveAll((known) => ["--time-limit", 5, "--target", known.cost + PRECISION]);
  const tight = runs.filter((run) => run.nodes >= 100 && /[LT]T$/.test(run.name));
  for (const { name } of benchmarks) {
    const own = runs.filter((run) => run.name === name);
    if (slowest(own).seconds > 0.2) detail(`${name}: mean ${time(mean(own))}, slowest ${time(slowest(own).seconds)}`);
  }
  listMisses(runs);
  const worst = slowest(runs);
  report("Slowest time to the best known cost", `${time(worst.seconds)} on ${worst.name}`, "2 s", worst.seconds < 2);
  report("Geometric mean, tight with 100 to 200 nodes", time(mean(tight)), "0.1 s", mean(tight) < 0.1);
  report(`Geometric mean of all ${runs.length} runs`, time(mean(runs)), "10 ms", mean(runs) < 0.01);
}

export function stall() {
  const runs = solveAll(() => []);
  const hits = runs.filter((run) => run.hit).length;
  listMisses(runs);
  report(
    "Runs that stop by themselves at the best known cost",
    `${hits} of ${runs.length}`,
    "98%",
    hits >= 0.98 * runs.length,
  );
  for (const [nodes, limit] of [
    [50, 0.2],
    [200, 3],
  ]) {
    const worst = slowest(runs.filter((run) => run.nodes <= nodes));
    report(
      `Longest such run up to ${nodes} nodes`,
      `${time(worst.seconds)} on ${worst.name}`,
      `${limit} s`,
      worst.seconds < limit,
    );
  }
}

/** How far each seed's cost lies above the least, as a share of it. */
function gaps(words, seconds) {
  const costs = seeds.map((seed) => hublab("solve", ...words, "--seed", seed, "--time-limit", seconds).cost);
  return costs.map((cost) => cost / Math.min(...costs) - 1);
}

export function hubs() {
  const published = bestKnown.filter((known) => known.hubs && !known.multiple && !known.center);
  const reaches = (known) =>
    hublab("solve", known.name, "--hubs", known.hubs, "--fixed-cost", 0).cost <= known.cost + PRECISION;
  const reached = published.filter(reaches).length;
  report("Published p-hub optima reached", reached, published.length, reached === published.length);
  for (const [name, count] of [
    ["ap100L", 5],
    ["ap100L", 20],
    ["ap150L", 15],
    ["ap200L", 10],
    ["ap200L", 20],
  ]) {
    const apart = Math.max(...gaps([name, "--hubs", count, "--fixed-cost", 0], 4));
    report(`${name} with ${count} hubs, spread of seeds of 4 s`, percent(apart, 4), "they agree", apart < 1e-9);
  }
}

export function large() {
  // The search was tuned on instances of low seeds, and not on those of seed 100.
  const kinds = ["s1-t10", "s1-t80", "s100-t10", "s100-t50", "s100-t80", "s100-t100"];
  const names = [250, 500, 1000].flatMap((nodes) => kinds.map((kind) => `postal${nodes}-${kind}`));
  const hardestKnown = ["postal300-s8-t100", "postal1000-s27-t100"];
  for (const name of [...names, ...hardestKnown]) {
    const all = gaps([name], 5);
    const [apart, close] = [Math.max(...all), all.filter((gap) => gap <= 1e-4).length];
    const limit = ["0.2% at the tightest capacities", name.endsWith("t100") && apart <= 0.002];
    reportShortfall(
      `${name}, spread of seeds of 5 s`,
      `${percent(apart, 4)}, ${close} within`,
      ["0.01%", apart <= 1e-4],
      limit,
    );
  }
}

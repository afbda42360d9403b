// The baselines: the choice of their defaults, their speed and their gaps. And importing many runs.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inChromium } from "./browser.mjs";
import { benchmarks, detail, hublab, median, percent, program, report, rowsOf, seeds, sum, time } from "./hublab.mjs";

const BASELINES = ["annealing", "tabu", "descent", "random"];
const mean = (values) => sum(values) / values.length;

function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "hublab-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The rows of a study's runs.csv. */
const study = (...words) =>
  inFolder((folder) => {
    execFileSync(program, ["study", ...words.map(String), "--out", folder], { stdio: "ignore" });
    return rowsOf(readFileSync(join(folder, "runs.csv"), "utf8"));
  });

/** Each variant's gaps. `optimum` gives the value that a row is measured against. */
function gapsOf(rows, optimum, gaps = new Map()) {
  for (const row of rows) {
    const value = row.cost ?? row.longest_trip;
    gaps.set(row.variant, [...(gaps.get(row.variant) ?? []), value ? Math.max(0, value / optimum(row) - 1) : 1]);
  }
  return gaps;
}

/** Generated instances only, so that the benchmarks that are reported have no part in the choice. */
const TUNING_PROBLEMS = [
  [["postal20-s901", "postal30-s902", "postal40-s903", "postal50-s904", "postal80-s905"], []],
  [["postal25-s906", "postal35-s907", "postal50-s908", "postal70-s909"], ["--uncapacitated"]],
  [
    ["postal25-s910", "postal40-s911", "postal60-s912"],
    ["--uncapacitated", "--hubs", 4, "--fixed-cost", 0],
  ],
  [["postal150-s915"], []],
  [["postal200-s916"], ["--uncapacitated"]],
  [["postal30-s913"], ["--uncapacitated", "--hubs", 5, "--multiple"]],
  [["postal30-s914"], ["--uncapacitated", "--hubs", 3, "--objective", "longest-trip"]],
];

function tuningGaps(...flags) {
  const gaps = new Map();
  for (const [instances, problem] of TUNING_PROBLEMS) {
    const solved = (name) => hublab("solve", name, ...problem, "--method", "exact", "--time-limit", 20);
    const optima = new Map(instances.map((name) => [name, solved(name)]));
    const optimum = (row) => optima.get(row.instance)[row.longest_trip ? "longest_trip" : "cost"];
    gapsOf(study("--instances", instances, ...problem, "--runs", seeds.length, ...flags), optimum, gaps);
  }
  return [...gaps].map(([variant, own]) => [variant, mean(own)]).sort((one, other) => one[1] - other[1]);
}

export function tuning() {
  const grids = {
    annealing: ["first-acceptance=0.05,0.2,0.5,0.8", "cooling=0.0003,0.001,0.003,0.01,0.03,0.1"],
    tabu: ["tenure=2,5,10,20,50,100", "neighbours=5,10,20,50,100"],
  };
  for (const [method, [first, second]] of Object.entries(grids)) {
    const grid = tuningGaps("--variants", method, "--vary", first, "--vary", second);
    for (const [variant, gap] of grid) detail(`${variant}: ${percent(gap, 3)}`);
    const [[, gap]] = tuningGaps("--variants", method);
    report(
      `Mean gap with the defaults of ${method}`,
      percent(gap, 3),
      "within 0.3 points of the best",
      gap <= grid[0][1] + 0.003,
    );
  }
}

export function baselines() {
  for (const method of ["annealing", "tabu"]) {
    for (const instance of ["ap200LL", "ap200TT", "ap200L"]) {
      const runs = seeds.map((seed) => hublab("solve", instance, "--method", method, "--seed", seed));
      const rate = Math.round(median(runs.map((run) => run.evaluations / run.seconds)));
      report(`Evaluations a second, ${method} on ${instance}`, rate.toLocaleString("en"), "200,000", rate >= 200_000);
    }
  }
  const middling = benchmarks.filter(({ nodes }) => nodes >= 25 && nodes <= 50);
  for (const family of ["ap", "cab"]) {
    const instances = middling.map(({ name }) => name).filter((name) => name.startsWith(family));
    const flags = ["--variants", ["bcrc", "mcec", ...BASELINES], "--evaluations", 20_000, "--runs", seeds.length];
    for (const [variant, gaps] of gapsOf(study("--instances", instances, ...flags), (row) => row.best_known)) {
      const what = `Mean gap of ${variant} on ${instances.length} ${family.toUpperCase()} instances`;
      if (variant === "annealing") report(what, percent(mean(gaps), 2), "3%", mean(gaps) < 0.03);
      else detail(`${what}: ${percent(mean(gaps), 2)}`);
    }
  }
}

/** 100,000 runs of four algorithms on four instances of 50 nodes, each with another network. */
export function manyRuns() {
  const lines = ["instance,variant,seed,allocation,evaluations,seconds"];
  for (let run = 0; run < 100_000; run++) {
    const hubs = [run % 13, 13 + (run % 17), 30 + (run % 19)];
    const allocation = Array.from(
      { length: 50 },
      (_, node) => 1 + (hubs.includes(node) ? node : hubs[(node + run) % 3]),
    );
    const instance = ["ap50L", "ap50T", "ap50LL", "ap50TL"][run % 4];
    lines.push(
      [instance, `mine ${(run >> 2) % 4}`, run >> 4, allocation.join(" "), 5000 + (run % 999), 0.25].join(","),
    );
  }
  return lines.join("\n");
}

export async function importing() {
  const seconds = inFolder((folder) => {
    const file = join(folder, "many.csv");
    writeFileSync(file, manyRuns());
    const start = performance.now();
    execFileSync(program, ["study", "--import", file, "--out", join(folder, "out")], { stdio: "ignore" });
    return (performance.now() - start) / 1000;
  });
  report("Importing 100,000 runs of 50 nodes, with all results written", time(seconds), "10 s", seconds < 10);
  await inChromium(async ({ page, open }) => {
    await open("experiment?instances=us10&variants=bcrc&runs=1&generations=1", "finished");
    await page.getByRole("button", { name: "Add an algorithm, or import runs" }).click();
    await page.getByRole("button", { name: "Import runs", exact: true }).click();
    const file = { name: "many.csv", mimeType: "text/csv", buffer: Buffer.from(manyRuns()) };
    await page.getByLabel("Import runs…").setInputFiles(file);
    const start = performance.now();
    await page.getByTestId("conclusion").getByText("On these 4 instances").waitFor({ timeout: 120_000 });
    const seconds = (performance.now() - start) / 1000;
    report("The same in Chromium, until the conclusion", time(seconds), "10 s", seconds < 10);
  });
}

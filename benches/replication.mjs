// Prints the tables of docs/replication.md, from the study folders that are named as arguments.

import { readFileSync } from "node:fs";
import { unmatched } from "./fronts.mjs";
import { hublab, sum, table } from "./hublab.mjs";

const line = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const whole = (value) => Math.round(value).toLocaleString("en");
const means = table("www/data/thesis-means.csv");
const costa = table("tests/reference/costa-points.csv");

function read(folder) {
  const plan = JSON.parse(readFileSync(`${folder}/plan.json`, "utf8"));
  const records = readFileSync(`${folder}/journal/1-of-1.jsonl`, "utf8")
    .split("\n")
    .filter((text) => text.endsWith("}"))
    .map((text) => JSON.parse(text));
  const cells = plan.instances.length * plan.variants.length;
  // A study that was cut short counts the seeds that every cell has.
  const runs = Math.min(
    ...Array.from({ length: cells }, (_, cell) => records.filter(({ job }) => job % cells === cell).length),
  );
  const of = (instance, variant) =>
    records.filter(({ job }) => job < runs * cells && job % cells === instance * plan.variants.length + variant);
  return {
    ...plan,
    runs,
    rows: plan.instances.map((name, instance) => [name, plan.variants.map((_, variant) => of(instance, variant))]),
  };
}

function costs(name, runs, crossover) {
  const hits = runs.filter((run) => run.cost <= run.best_known + 0.02).length;
  const mean = sum(runs.map((run) => run.cost)) / runs.length;
  const theirs = means.find((row) => row.instance === name)?.[crossover];
  return `${mean < 1e4 ? mean.toFixed(2) : whole(mean)} (${hits})${theirs ? ` / ${whole(theirs)}` : ""}`;
}

function matched(name, runs) {
  const { baseline } = hublab("front", name, "--generations", 1);
  const change = ([cost, time]) => ({
    cost_change_percent: 100 * (cost / baseline.cost - 1),
    time_change_percent: 100 * (time / baseline.time - 1),
  });
  const quoted = costa.filter((row) => row.instance === name).length;
  return `${
    quoted -
    unmatched(
      name,
      runs.flatMap((run) => run.front.map(change)),
    ).length
  } of ${quoted}`;
}

for (const folder of process.argv.slice(2)) {
  const { variants, rows, runs } = read(folder);
  console.log(`\n${folder}, ${runs} runs\n`);
  line("Instance", ...variants);
  line("---", ...variants.map(() => "---:"));
  for (const [name, cells] of rows)
    line(
      name,
      ...cells.map((own, place) => (own[0].front.length ? matched(name, own) : costs(name, own, variants[place]))),
    );
}

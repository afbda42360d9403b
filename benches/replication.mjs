// Makes the CSV file and the plots of docs/replication.md from study folders, and prints the figures of its tables.
// Each folder is named after its preset. The file keeps the rows of all other presets.

import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { unmatched } from "./fronts.mjs";
import { hublab, PRECISION, percent, root, rowsOf, sum, table } from "./hublab.mjs";

const COLUMNS = [
  "preset",
  "instance",
  "variant",
  "runs",
  "best_known",
  "best",
  "mean",
  "hits",
  "mean_gap_percent",
  "thesis_mean",
  "hypervolume_percent",
  "costa_points_matched",
  "igd_plus",
  "epsilon",
];
const PLOTS = { "table-5.3": "replication.svg", "larger-fronts": "larger-fronts.svg" };
const thesisMeans = table("www/data/thesis-means.csv");
const costa = table("tests/reference/costa-points.csv");

const mean = (values) => sum(values) / values.length;
const groups = (items, key) => [...new Set(items.map(key))].map((own) => items.filter((item) => key(item) === own));

/** Each instance and algorithm, with its runs. */
function cellsOf(folder) {
  const { instances, variants, runs } = JSON.parse(readFileSync(`${folder}/plan.json`, "utf8"));
  const lines = readFileSync(`${folder}/journal/1-of-1.jsonl`, "utf8").split("\n");
  const records = lines.filter((line) => line.endsWith("}")).map((line) => JSON.parse(line));
  const cells = instances.flatMap((instance) => variants.map((variant) => ({ instance, variant, records: [] })));
  if (records.length !== runs * cells.length) throw new Error(`${folder} is not finished`);
  for (const record of records) cells[record.job % cells.length].records.push(record);
  return cells;
}

function costFigures({ instance, variant, records }) {
  const costs = records.map((record) => record.cost);
  const known = records[0].best_known;
  return {
    best_known: known,
    best: Math.min(...costs).toFixed(2),
    mean: mean(costs).toFixed(2),
    hits: costs.filter((cost) => cost <= known + PRECISION).length,
    mean_gap_percent: (100 * Math.max(0, mean(costs) / known - 1)).toFixed(4),
    thesis_mean: thesisMeans.find((row) => row.instance === instance)?.[variant],
  };
}

/** How many of Costa's points some run matches or dominates, where the instance has any. */
function costaMatched({ instance, records }) {
  const quoted = costa.filter((row) => row.instance === instance).length;
  if (quoted === 0) return undefined;
  const { baseline } = hublab("front", instance, "--generations", 1);
  const change = ([cost, time]) => ({
    cost_change_percent: 100 * (cost / baseline.cost - 1),
    time_change_percent: 100 * (time / baseline.time - 1),
  });
  const points = records.flatMap((record) => record.front.map(change));
  return quoted - unmatched(instance, points).length;
}

function rowsFor(folder) {
  const summary = rowsOf(readFileSync(`${folder}/summary.csv`, "utf8"));
  const isAgainstTime = !/"against":\s*"longest/.test(readFileSync(`${folder}/plan.json`, "utf8"));
  return cellsOf(folder).map((cell, place) => {
    const { instance, variant, records } = cell;
    const frontFigures = () => ({
      hypervolume_percent: Number(summary[place].share_percent).toFixed(2),
      costa_points_matched: isAgainstTime ? costaMatched(cell) : undefined,
      igd_plus: summary[place].mean_igd_plus,
      epsilon: summary[place].mean_epsilon,
    });
    const figures = records[0].front.length > 0 ? frontFigures() : costFigures(cell);
    return { preset: basename(folder), instance, variant, runs: records.length, ...figures };
  });
}

/** One algorithm's figures over a set of instances. `all` has the other algorithms' rows too. */
function inWords(own, all) {
  const total = (column) => sum(own.map((row) => Number(row[column] ?? 0)));
  if (own[0].hypervolume_percent) {
    const hypervolume = percent(total("hypervolume_percent") / own.length / 100);
    const [igd, epsilon] = ["igd_plus", "epsilon"].map((column) => (total(column) / own.length).toFixed(3));
    return `hypervolume ${hypervolume}, IGD+ ${igd}, epsilon ${epsilon}, ${total("costa_points_matched")} of Costa's points`;
  }
  const isBeaten = (row) => all.some((other) => other.instance === row.instance && other.best < row.best - PRECISION);
  return [
    `optimum found on ${own.filter((row) => row.hits > 0).length}`,
    `best of its runs is the best on ${own.filter((row) => !isBeaten(row)).length}`,
    `${total("hits")} hits of ${total("runs")}`,
    `mean gap ${percent(total("mean_gap_percent") / own.length / 100, 2)}`,
  ].join(", ");
}

function savePlot(folder, file) {
  const report = readFileSync(`${folder}/report.html`, "utf8");
  const [, picture] = report.match(/Mean result on each instance<\/figcaption>\n(.*?)<\/figure>/s);
  writeFileSync(`${root}docs/${file}`, picture);
}

const folders = process.argv.slice(2);
const rows = folders.flatMap(rowsFor);
const kept = table("docs/replication.csv").filter(({ preset }) => !rows.some((row) => row.preset === preset));
const lines = [...kept, ...rows].map((row) => COLUMNS.map((column) => row[column] ?? "").join());
writeFileSync(`${root}docs/replication.csv`, `${[COLUMNS.join(), ...lines].join("\n")}\n`);
for (const folder of folders.filter((folder) => PLOTS[basename(folder)])) savePlot(folder, PLOTS[basename(folder)]);

const isLarge = (row) => Number(row.instance.match(/\d+/)[0]) >= 100;
const setOf = (row) => (row.preset === "table-4.2" && isLarge(row) ? "table-4.2, from 100 nodes" : row.preset);
for (const set of groups(rows, setOf)) {
  console.log(`\n${setOf(set[0])}`);
  for (const own of groups(set, (row) => row.variant)) console.log(`  ${own[0].variant}: ${inWords(own, set)}`);
}

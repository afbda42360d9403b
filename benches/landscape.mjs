// Fitness landscapes: how long a survey takes, and the table of docs/landscapes.md.

import { inChromium } from "./browser.mjs";
import { detail, hublab, measured, percent, report, sum, time } from "./hublab.mjs";

const MOVES = ["mutations", "hubs"];
const SIZES = [
  [25, 2, ["cab25-a0.4-f100", "us25", "ap25L", "ap25LL", "ap25TT"]],
  [200, 20, ["us200", "ap200L", "ap200LL", "ap200TT"]],
];

export const surveys = () =>
  inChromium(async ({ open, page: tab }) => {
    for (const [nodes, limit, names] of SIZES) {
      const [native, page] = [[], []];
      for (const [name, moves] of names.flatMap((name) => MOVES.map((moves) => [name, moves]))) {
        native.push(measured("landscape", name, "--moves", moves).seconds);
        const start = performance.now();
        await open(`landscape?instance=${name}&moves=${moves}`, "finished");
        page.push((performance.now() - start) / 1000);
        await tab.goto("about:blank");
        detail(`${name}, ${moves}: ${time(native.at(-1))}, and ${time(page.at(-1))} with the loading of the page`);
      }
      const [slowest, onPage] = [Math.max(...native), Math.max(...page)];
      report(
        `Slowest survey of ${nodes} nodes`,
        `${time(slowest)}; ${time(onPage)} on the page`,
        `${limit} s`,
        onPage < limit,
      );
    }
  });

/** Every benchmark of 25 and of 50 nodes, with ten runs of the classic GA on each. */
export function terrain() {
  const cab = [0.2, 0.4, 0.6, 0.8, 1].flatMap((alpha) =>
    [100, 150, 200, 250].map((cost) => `cab25-a${alpha}-f${cost}`),
  );
  const ap = (nodes) => ["L", "T", "LL", "LT", "TL", "TT"].map((kind) => `ap${nodes}${kind}`);
  for (const [family, names] of Object.entries({ cab25: cab, ap25: ap(25), ap50: ap(50) })) {
    for (const moves of MOVES) {
      const all = names.map((name) => hublab("landscape", name, "--moves", moves, "--runs", 10));
      const isBest = (cost, { best }) => cost <= best.cost * (1 + 1e-9);
      const counts = all.map((own) => own.local_optima.length);
      const basins = all.map((own) =>
        sum(own.local_optima.filter(({ cost }) => isBest(cost, own)).map(({ basin }) => basin)),
      );
      const missed = all.flatMap((own) => own.runs.filter((run) => !isBest(run.cost, own)).map((run) => [run, own]));
      const stuck = missed.filter(([run]) => run.cost_after_descent >= run.cost * (1 - 1e-9));
      const saved = missed.filter(([run, own]) => isBest(run.cost_after_descent, own));
      const lengths = all[0].walks.map(({ move }, place) => {
        const known = all.map((own) => own.walks[place].correlation_length).filter((length) => length !== null);
        return `${move} ${(sum(known) / known.length).toFixed(1)}`;
      });
      detail(
        `${family}, ${moves}: ${Math.min(...counts)} to ${Math.max(...counts)} optima; mean basin of the best ` +
          `${percent(sum(basins) / all.length)}; of ${missed.length} runs that missed it, ${stuck.length} are stuck and ` +
          `${saved.length} reach it; mean lengths ${lengths.join(", ")}`,
      );
    }
  }
}

// Branch and bound, beside HiGHS on one thread.

import { raceHighs } from "./highs.mjs";
import { benchmarks, detail, hublab, PRECISION, report, time } from "./hublab.mjs";

const SAMPLE = (
  process.env.HUBLAB_HIGHS_ON ?? "ap10TT,ap20LT,ap25LL,ap25TT,cab15-a0.6-f100,cab25-a0.4-f100,cab25-a1.0-f100"
).split(",");

export function exact() {
  const runs = benchmarks
    .filter(({ nodes }) => nodes <= 50)
    .map((known) => ({ known, ...hublab("solve", known.name, "--method", "exact", "--time-limit", 60) }));
  for (const most of [25, 50]) {
    const own = runs.filter(({ known }) => known.nodes <= most);
    const proven = own.filter((run) => run.proven && Math.abs(run.cost - run.known.cost) <= PRECISION).length;
    const slowest = own.reduce((a, b) => (b.seconds > a.seconds ? b : a));
    report(
      `Proven up to ${most} nodes`,
      `${proven}, the slowest ${slowest.known.name} in ${time(slowest.seconds)}`,
      own.length,
      proven === own.length,
    );
  }
}

export function highs() {
  const ratios = SAMPLE.map((name) => {
    const { lead, words } = raceHighs([name], 120);
    detail(`${name}: ${words}`);
    return lead;
  });
  report("Least lead over HiGHS", `${Math.round(Math.min(...ratios))} times`, "10 times", Math.min(...ratios) >= 10);
}

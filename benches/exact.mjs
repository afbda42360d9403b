// Branch and bound, beside HiGHS on one thread.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { benchmarks, detail, hublab, PRECISION, program, report, sum, time } from "./hublab.mjs";

const SAMPLE = (
  process.env.HUBLAB_HIGHS_ON ?? "ap10TT,ap20LT,ap25LL,ap25TT,cab15-a0.6-f100,cab25-a0.4-f100,cab25-a1.0-f100"
).split(",");
const HIGHS = `import sys, time, highspy
highs = highspy.Highs()
for option, value in [("output_flag", False), ("threads", 1), ("mip_rel_gap", 1e-8), ("time_limit", float(sys.argv[2]))]:
    highs.setOptionValue(option, value)
highs.readModel(sys.argv[1])
start = time.perf_counter()
highs.run()
print(time.perf_counter() - start, highs.getObjectiveValue())`;

/** The MILP as an LP file, in Ernst and Krishnamoorthy's flow form or in the transport form. */
function model({ flow, distance, collection, transfer, distribution, fixed_cost, capacity }, form) {
  const nodes = [...flow.keys()];
  const pairs = nodes.flatMap((i) => nodes.map((k) => [i, k]));
  const [sent, received] = [flow.map(sum), nodes.map((j) => sum(flow.map((row) => row[j])))];
  const terms = (list) =>
    list
      .filter(([factor]) => factor)
      .map(([factor, name]) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} ${name}`)
      .join("\n ");
  const z = (i, k) => `z${i}_${k}`;
  const y = (i, k, l) => `y${i}_${k}_${l}`;
  const others = (k) => nodes.filter((l) => form === "transport" || l !== k);
  const objective = pairs.flatMap(([i, k]) => [
    [
      collection * sent[i] * distance[i][k] +
        distribution * received[i] * distance[k][i] +
        (i === k ? fixed_cost[k] : 0),
      z(i, k),
    ],
    ...others(k).map((l) => [transfer * distance[k][l], y(i, k, l)]),
  ]);
  const balance = ([i, k]) => {
    const [out, into] = [others(k).map((l) => [1, y(i, k, l)]), others(k).map((l) => [-1, y(i, l, k)])];
    const arriving = (own) => nodes.map((j) => [flow[i][j] - (j === i ? own : 0), z(j, k)]);
    const rows =
      form === "flow"
        ? [[...out, ...into, ...arriving(sent[i])]]
        : [
            [...out, [-sent[i], z(i, k)]],
            [...into, ...arriving(0)],
          ];
    return rows.map((row) => `${terms(row)} = 0`);
  };
  const rows = [
    ...nodes.map((i) => `${terms(nodes.map((k) => [1, z(i, k)]))} = 1`),
    ...pairs.filter(([i, k]) => i !== k).map(([i, k]) => `${z(i, k)} - ${z(k, k)} <= 0`),
    ...(capacity ?? []).map((most, k) => `${terms(nodes.map((i) => [sent[i] - (i === k ? most : 0), z(i, k)]))} <= 0`),
    ...pairs.flatMap(balance),
  ];
  return `Minimize\n cost: ${terms(objective)}\nSubject To\n${rows.map((row, place) => ` r${place}: ${row}`).join("\n")}\nBinary\n${pairs.map(([i, k]) => z(i, k)).join("\n")}\nEnd\n`;
}

/** The time of the better form. The second is cut off once it is the slower. */
function timeOfHighs(name, cost) {
  const folder = mkdtempSync(join(tmpdir(), "hublab-"));
  const [instance, lp] = [join(folder, "instance.json"), join(folder, "model.lp")];
  execFileSync(program, ["convert", name, "--out", instance], { stdio: "ignore" });
  let best = 120;
  for (const form of ["transport", "flow"]) {
    writeFileSync(lp, model(JSON.parse(readFileSync(instance, "utf8")), form));
    const [seconds, found] = String(execFileSync(process.env.HUBLAB_PYTHON, ["-c", HIGHS, lp, String(best)]))
      .split(" ")
      .map(Number);
    if (seconds < best && Math.abs(found - cost) > PRECISION)
      throw new Error(`HiGHS finds ${found} for ${name}, and Hublab ${cost}`);
    best = Math.min(best, seconds);
  }
  rmSync(folder, { recursive: true });
  return best;
}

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
    const { cost, seconds } = hublab("solve", name, "--method", "exact");
    const theirs = timeOfHighs(name, cost);
    detail(`${name}: ${time(seconds)} against ${time(theirs)}, ${Math.round(theirs / seconds)} times faster`);
    return theirs / seconds;
  });
  report("Least lead over HiGHS", `${Math.round(Math.min(...ratios))} times`, "10 times", Math.min(...ratios) >= 10);
}

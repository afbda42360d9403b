import { join } from "node:path";
import { raceHighs } from "./highs.mjs";
import { detail, generator, hublab, inFolder, measured, median, report, saveChanged, time } from "./hublab.mjs";
import { prove, reportGaps, reportProofs } from "./proving.mjs";

const withHubs = (hubs) => `--uncapacitated --fixed-cost 0 --hubs ${hubs}`;
const CENTER = "--objective longest-trip --collection 1 --distribution 1";
const underBothAllocations = (problems) => problems.flatMap((problem) => [problem, `${problem} --multiple`]);

export function multiple() {
  const withCosts = ["ap100L", "ap100T", "ap200L", "ap200T"].map((name) => `${name} --multiple`);
  reportProofs("Multiple allocation with hub costs", prove(withCosts, 3), 3);
  const counts = Array.from({ length: 19 }, (_, place) => place + 2);
  const medians = ["ap100L", "ap200L"].flatMap((name) => counts.map((hubs) => `${name} ${withHubs(hubs)} --multiple`));
  const runs = prove(medians, 30);
  reportProofs("Multiple allocation with 2 to 20 hubs", runs, 30);
  const slow = runs.filter((run) => run.seconds > 4).map((run) => run.title);
  reportGaps("The same after 4 s", [...runs.filter((run) => run.seconds <= 4), ...prove(slow, 4)], 0.005);
}

export function sizes() {
  const terms = ["--uncapacitated", ...[3, 10, 20].map(withHubs)];
  const problems = [500, 1000].flatMap((nodes) => terms.map((own) => `postal${nodes}-s300 ${own} --multiple`));
  reportGaps("Multiple allocation on 500 and 1,000 nodes, after 15 s", prove(problems, 15), 0.01);
  for (const nodes of [500, 1000, 2000]) {
    const flags = (own) => [
      `postal${nodes}-s300`,
      ...own.split(" "),
      "--multiple",
      "--method",
      "exact",
      "--time-limit",
      15,
    ];
    const megabytes = Math.max(...[terms[0], terms[3]].map((own) => measured("solve", ...flags(own)).megabytes));
    const most = (200 * nodes * nodes) / 1e6 + 300;
    report(`Memory on ${nodes} nodes`, `${Math.round(megabytes)} MB`, `${most} MB`, megabytes < most);
  }
}

/** Saves an instance in which so many pairs, each farther apart than the median, have a distance of 0. */
const withZeros = (file, name, count, seed) =>
  saveChanged(file, name, (instance) => {
    const { distance } = instance;
    const far = median(distance.flat());
    const { below } = generator(seed);
    for (let left = count; left > 0; ) {
      const [from, to] = [below(distance.length), below(distance.length)];
      if (distance[from][to] <= far) continue;
      distance[from][to] = 0;
      distance[to][from] = 0;
      left -= 1;
    }
    return instance;
  });

export const zeros = () =>
  inFolder((folder) => {
    const draws = [
      ["us276", 40, 300],
      ["us276", 40, 301],
      ["us276", 40, 302],
      ["postal400-s300", 60, 300],
    ];
    const runs = draws.flatMap(([name, count, seed]) =>
      prove([`${name} ${withHubs(10)}`], 30, () => withZeros(join(folder, "zeros.json"), name, count, seed)),
    );
    reportGaps("Distant pairs with a distance of 0, after 30 s", runs, 0.03);
  });

export function centers() {
  const problems = [300, 301, 302, 303, 304].map((seed) => `postal500-s${seed} ${withHubs(10)} ${CENTER}`);
  reportProofs("p-hub centers on 500 nodes", prove(underBothAllocations(problems), 30), 30);
  detail("With a greater discount between hubs:");
  prove(
    underBothAllocations([`${problems[0]} --transfer 0.5`, `postal500-s300 ${withHubs(10)} --objective longest-trip`]),
    30,
  );
}

export function whole() {
  for (const [nodes, limit] of [
    [100, 30],
    [200, 120],
  ]) {
    const runs = ["LL", "LT", "TL", "TT"].map((kind) => {
      const run = hublab("front", `ap${nodes}${kind}`, "--strategy", "exact", "--time-limit", limit);
      detail(`ap${nodes}${kind}: ${run.points.length} points in ${time(run.seconds)}`);
      return run;
    });
    const proven = runs.filter((run) => run.proven).length;
    report(`Exact fronts of ${nodes} nodes within ${limit} s`, proven, runs.length, proven === runs.length);
  }
}

/** HiGHS gets the same kinds of problems on fewer nodes, since their models grow too large for it. */
export function beside() {
  const problems = [
    ...[25, 40].flatMap((nodes) => [`ap${nodes}L --multiple`, `ap${nodes}L ${withHubs(5)} --multiple`]),
    "ap20L --multiple --periods 3 --growth 0.3 --opening-cost 20000",
    `ap25L ${withHubs(5)} ${CENTER}`,
  ];
  const ratios = problems.map((problem) => {
    const { lead, words } = raceHighs(problem.split(" "), 60);
    detail(`${problem}: ${words}`);
    return lead;
  });
  report("Least lead over HiGHS", `${Math.round(Math.min(...ratios))} times`, "10 times", Math.min(...ratios) >= 10);
}

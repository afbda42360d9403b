// Both objectives.

import { detail, hublab, percent, report, reportShortfall, sum, table, time } from "./hublab.mjs";

const names = (...sizes) => sizes.flatMap((size) => ["LL", "LT", "TL", "TT"].map((kind) => `ap${size}${kind}`));
const costa = table("tests/reference/costa-points.csv");
const isSame = (a, b) => Math.abs(a.cost - b.cost) < 0.01 && Math.abs(a.time - b.time) < 0.01;
const GROUPS_OF_25 = { ap25LL: "I", ap25LT: "III", ap25TL: "I", ap25TT: "III" };

/** The quoted points of an instance that no point of the front matches or dominates, to the printed 0.01. */
export function unmatched(name, points) {
  const matches = (point, row) =>
    ["cost_change_percent", "time_change_percent"].every((key) => point[key] <= Number(row[key]) + 0.011);
  return costa.filter((row) => row.instance === name && !points.some((point) => matches(point, row)));
}

/** The start-up times of ap40LL are not known well enough to match its points. */
function reportCosta(what, fronts) {
  const missed = Object.entries(fronts).flatMap(([name, front]) => unmatched(name, front.points));
  for (const row of missed) detail(`${row.instance}: ${row.cost_change_percent}, ${row.time_change_percent}`);
  const limit = ["only those of ap40LL", missed.every((row) => row.instance === "ap40LL")];
  reportShortfall(
    `Costa's points that ${what} neither match nor dominate`,
    missed.length,
    [0, missed.length === 0],
    limit,
  );
}

export function fronts() {
  const solve = (sizes, ...flags) =>
    Object.fromEntries(names(...sizes).map((name) => [name, hublab("front", name, ...flags)]));
  const exact = solve([10, 20, 25], "--strategy", "exact");
  const published = table("tests/reference/exact-fronts.csv");
  const agrees = (name) => {
    const rows = published.filter((row) => row.instance === name);
    return (
      rows.length === exact[name].points.length && rows.every((row, place) => isSame(row, exact[name].points[place]))
    );
  };
  report("Exact fronts equal to the reference", names(10, 20).filter(agrees).length, 8, names(10, 20).every(agrees));
  for (const [size, limit] of [
    [20, 5],
    [25, 60],
  ]) {
    const seconds = Math.max(...names(size).map((name) => exact[name].seconds));
    report(`Slowest exact front of ${size} nodes`, time(seconds), `${limit} s`, seconds < limit);
  }
  const grouped = names(25).filter((name) => exact[name].trade_offs.group === GROUPS_OF_25[name]);
  report("Groups of 25 nodes as in the thesis", grouped.length, 4, grouped.length === 4);
  reportCosta("the exact fronts of 25 nodes", Object.fromEntries(names(25).map((name) => [name, exact[name]])));

  const memetic = solve([10, 20, 25], "--strategy", "memetic", "--time-limit", 2);
  const found = (name) =>
    exact[name].points.filter((point) => memetic[name].points.some((own) => isSame(own, point))).length;
  const share = sum(names(10, 20, 25).map(found)) / sum(Object.values(exact).map((front) => front.points.length));
  const least = Math.min(...names(10, 20, 25).map((name) => found(name) / exact[name].points.length));
  report(
    "Exact points that the memetic GA finds in 2 s",
    `${percent(share)}, at least ${percent(least)} of each front`,
    "99%",
    share >= 0.99,
  );
  reportCosta("the memetic fronts of 40 nodes", solve([40], "--strategy", "memetic"));
  reportCosta("ap40LL's, with c = 15.6,", { ap40LL: hublab("front", "ap40LL", "--startup", 15.6) });
  const large = hublab("front", "ap200LL", "--time-limit", 5);
  report("Points of ap200LL in 5 s", large.points.length, "it runs", large.points.length > 1);
}

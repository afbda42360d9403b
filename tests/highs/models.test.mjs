// HiGHS solves each kind of exported model to the optimum that the exact method proves.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { solveWithHighs } from "./highs.mjs";

const program = process.env.HUBLAB_PROGRAM ?? fileURLToPath(new URL("../../target/debug/hublab", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "hublab-"));
after(() => rmSync(folder, { recursive: true }));

const hublab = (...words) => spawnSync(program, words, { encoding: "utf8" });

/** Asymmetric and far from metric, with distances from nodes to themselves, a node without flow, and awkward names. */
function oddInstance() {
  let state = 7;
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const names = ["Århus", "Arhus", "e1", "東京", "St. John's", "=1+1", "a_b"];
  const matrix = (value) => names.map((_, from) => names.map((_, to) => value(from, to)));
  const instance = {
    format: "hublab-instance",
    version: 1,
    name: "odd\nEnd",
    names,
    flow: matrix((from, to) => (from === 3 || to === 3 ? 0 : below(9))),
    distance: matrix(() => below(10) * below(10)),
    collection: 2,
    transfer: 0.5,
    distribution: 1.5,
    fixed_cost: names.map(() => 100 + below(400)),
    capacity: names.map(() => 40 + below(40)),
  };
  writeFileSync(join(folder, "odd.json"), JSON.stringify(instance));
  return join(folder, "odd.json");
}

const MODELS = [
  "",
  "--uncapacitated --hubs 3",
  "--hubs 4 --require-hubs 2 --forbid-hubs 1,5 --flow-scale 1.1",
  "--objective longest-trip --hubs 3",
  "--objective longest-trip --hubs 2 --uncapacitated --forbid-hubs 3",
  "--max-spoke LIMIT",
  "--uncapacitated --hubs 4 --max-spoke LIMIT",
  "--objective longest-trip --hubs 4 --uncapacitated --max-spoke LIMIT",
  "--multiple --uncapacitated",
  "--multiple --uncapacitated --hubs 3 --require-hubs 4",
  "--multiple --uncapacitated --objective longest-trip --hubs 2",
  "--open-today 2,5 --opening-cost CHANGE --closing-cost CHANGE",
  "--periods 3 --growth -0.5 --opening-cost CHANGE --closing-cost CHANGE --discount 0.1 --open-today 1",
  "--periods 3 --growth 0.9 --opening-cost CHANGE --uncapacitated --max-spoke LIMIT --forbid-hubs 2 --open-today 2",
  "--periods 4 --growth 0.8 --opening-cost CHANGE --discount 0.2 --multiple --uncapacitated",
];

/** Each instance, with a limit on spokes that its cheapest network breaks, and a cost for opening or closing a hub. */
const INSTANCES = { CAB: ["cab10-a0.6-f100", 450, 30], postal: ["postal8-s1", 12, 5000], odd: [oddInstance(), 15, 90] };

for (const [name, [instance, limit, change]] of Object.entries(INSTANCES)) {
  for (const model of MODELS) {
    test(`${name} ${model}`, () => {
      const flags = model.replace("LIMIT", limit).replaceAll("CHANGE", change).split(" ").filter(Boolean);
      const solved = hublab("solve", instance, ...flags, "--method", "exact", "--json");
      assert.ok(solved.status === 0 || solved.status === 1, solved.stderr);
      const files = ["model.lp", "model.mps"].map((file) => join(folder, file));
      const told = files.map((file) => hublab("convert", instance, ...flags, "--out", file).stderr);
      for (const [place, found] of solveWithHighs(files, 300).entries()) {
        const counts = told[place].replaceAll(",", "").match(/(\d+) binary and (\d+) continuous variables and (\d+)/);
        assert.deepEqual(
          [found.variables, found.constraints],
          [Number(counts[1]) + Number(counts[2]), Number(counts[3])],
        );
        assert.equal(found.status, solved.status === 0 ? "Optimal" : "Infeasible");
        if (solved.status === 0) {
          const { proven, cost, longest_trip } = JSON.parse(solved.stdout);
          const optimum = model.includes("longest-trip") ? longest_trip : cost;
          assert.ok(proven && Math.abs(found.value - optimum) <= 1e-6 * optimum, `${found.value} for ${optimum}`);
        }
      }
    });
  }
}

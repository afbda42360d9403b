// HiGHS on one thread, through the Python that `HUBLAB_PYTHON` names.

import { execFileSync } from "node:child_process";

const PROGRAM = `import json, sys, time, highspy
for file in sys.argv[2:]:
    highs = highspy.Highs()
    for option, value in [("output_flag", False), ("threads", 1), ("mip_rel_gap", 1e-9), ("time_limit", float(sys.argv[1]))]:
        highs.setOptionValue(option, value)
    assert highs.readModel(file) == highspy.HighsStatus.kOk, file
    start = time.perf_counter()
    highs.run()
    status = highs.modelStatusToString(highs.getModelStatus())
    size = {"variables": highs.getNumCol(), "constraints": highs.getNumRow()}
    value = highs.getObjectiveValue() if status == "Optimal" else None
    print(json.dumps({"seconds": time.perf_counter() - start, "status": status, "value": value, **size}))`;

/** For each LP or MPS file: its status, its optimum, its size, and the time that solving it took. */
export function solveWithHighs(files, seconds) {
  const lines = execFileSync(process.env.HUBLAB_PYTHON, ["-c", PROGRAM, String(seconds), ...files], {
    encoding: "utf8",
  });
  return lines.trim().split("\n").map(JSON.parse);
}

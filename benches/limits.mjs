// How soon the command line answers to a time limit and to Ctrl-C, on problems whose single steps are long.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { detail, program, reportShortfall, time } from "./hublab.mjs";

const LARGEST = "postal3000-s1";
const FREE = `${LARGEST} --uncapacitated`;
const COMMANDS = [
  "solve postal300-s1 --hubs 100 --savings",
  "solve ap200LL --population 100000",
  `solve ${LARGEST} --method classic`,
  `solve ${LARGEST} --method exact`,
  `solve ${LARGEST} --method descent --evaluations 4000000000`,
  `solve ${FREE} --multiple --hubs 20 --method tabu`,
  `solve ${LARGEST} --savings --alternatives 3`,
  `solve ${LARGEST} --hubs 1000`,
  `solve ${FREE} --multiple --hubs 20 --method exact --savings`,
  `solve ${FREE} --multiple --hubs 1000`,
  `solve ${FREE} --multiple --hubs 1000 --transfer 3`,
  `solve ${FREE} --multiple --hubs 2900 --method classic`,
  `solve ${FREE} --objective longest-trip --hubs 1000 --alternatives 3`,
  `front ${LARGEST}`,
  `front ${LARGEST} --strategy nsga2`,
  `front ${LARGEST} --strategy exact --hubs 500`,
];

/** Until the exit, whether with a network or with the message that there was no time to find one. */
async function secondsOf(...words) {
  const start = performance.now();
  await once(spawn(program, words, { stdio: "ignore" }), "exit");
  return (performance.now() - start) / 1000;
}

async function secondsAfterCtrlC(words, wait) {
  const child = spawn(program, [...words, "--json", "--time-limit", "1000"], { stdio: "ignore" });
  const exit = once(child, "exit");
  await sleep(1000 * wait);
  const start = performance.now();
  child.kill("SIGINT");
  await exit;
  return (performance.now() - start) / 1000;
}

export async function limits() {
  const delays = { "--time-limit 1": [], "Ctrl-C": [] };
  for (const command of COMMANDS) {
    const words = command.split(" ");
    // A number of hubs that is refused ends the command just after it has read the instance.
    const reading = await secondsOf("solve", words[1], "--hubs", "99999");
    const late = Math.max(0, (await secondsOf(...words, "--json", "--time-limit", "1")) - reading - 1);
    const interrupted = await secondsAfterCtrlC(words, reading + 0.5);
    detail(`${command}: ${time(late)} after the limit, and ${time(interrupted)} after Ctrl-C`);
    delays["--time-limit 1"].push(late);
    delays["Ctrl-C"].push(interrupted);
  }
  for (const [cause, seconds] of Object.entries(delays)) {
    const longest = Math.max(...seconds);
    reportShortfall(
      `Longest time from ${cause} to the exit`,
      time(longest),
      ["1 s", longest < 1],
      ["1.5 s", longest < 1.5],
    );
  }
}

// Users' scripts in Chromium: a run, the picture after a key, and the Workshop's comparison.

import { readFileSync } from "node:fs";
import { inChromium } from "./browser.mjs";
import { hublab, median, report, root, time } from "./hublab.mjs";

const CROSSOVER = `${root}www/scripts/shared-hubs.star`;
const EXAMPLES = ["shared-hubs", "move-a-hub", "roulette", "chebyshev", "pareto-ranking", "simulated-annealing"];

/** Adds a line that prints a word, and gives the seconds until the word has been painted beside its picture. */
async function typeAndWait(word) {
  const area = document.querySelector("[data-testid=script]");
  area.focus();
  area.setSelectionRange(0, area.value.startsWith("print") ? area.value.indexOf("\n") + 1 : 0);
  const started = performance.now();
  document.execCommand("insertText", false, `print("${word}")\n`);
  while (!document.querySelector(".output")?.textContent.includes(word)) await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  return (performance.now() - started) / 1000;
}

export const scripts = () =>
  inChromium(async ({ page, open, solve }) => {
    const isValid = () => page.getByText("Valid on").waitFor();
    for (const example of EXAMPLES) {
      await open(`workshop?example=${example}`, "running");
      await page.getByRole("button", { name: "Pause" }).click();
      const seconds = [];
      for (let key = 0; key < 7; key++) {
        await isValid();
        seconds.push(await page.evaluate(typeAndWait, `key${key}`));
      }
      const slowest = Math.max(...seconds);
      report(
        `${example}: from a key to the picture`,
        `${time(median(seconds))}, at most ${time(slowest)}`,
        "0.3 s",
        slowest < 0.3,
      );
    }

    const started = performance.now();
    await open("workshop?example=shared-hubs", "finished");
    const seconds = (performance.now() - started) / 1000;
    report("the comparison of shared-hubs, with loading the page", time(seconds), "15 s", seconds < 15);

    // Typing it makes it one of the user's own, which a link may then run.
    const text = `${readFileSync(CROSSOVER, "utf8")}\n`;
    await page.getByTestId("script").fill(text);
    const runs = [];
    for (const seed of [1, 2, 3, 4, 5]) {
      const query = `instance=cab25-a0.4-f100&script=${encodeURIComponent(text)}&evaluations=5000&population=100&seed=${seed}`;
      runs.push((await solve(query)).seconds);
    }
    const native = hublab(
      "solve",
      "cab25-a0.4-f100",
      "--script",
      CROSSOVER,
      "--evaluations",
      5000,
      "--population",
      100,
    );
    const figure = `${time(median(runs))}, and ${time(native.seconds)} natively`;
    report("5,000 evaluations with shared-hubs on 25 nodes", figure, "0.5 s", Math.max(...runs) < 0.5);
  });

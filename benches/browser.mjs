// The classic GA natively and in Chromium, the page's answers during a run, and 2,000 nodes.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { launchOptions, serve } from "../tests/browser/site.mjs";
import { hublab, MODELS, measured, median, percent, report, reportShortfall, root, time } from "./hublab.mjs";

const { chromium } = createRequire(`${root}tests/browser/`)("@playwright/test");
const CROSSOVERS = ["bcrc", "resc", "dcec", "mcec"];
const classicRun = (crossover, generations, ...flags) =>
  hublab("solve", "ap200LL", "--crossover", crossover, "--generations", generations, ...flags);

export function classic() {
  for (const crossover of CROSSOVERS) {
    const [quick, plain] = [classicRun(crossover, 100).seconds, classicRun(crossover, 100, "--plain-pricing").seconds];
    report(
      `${crossover} on ap200LL against the double loop`,
      `${(plain / quick).toFixed(1)} times, in ${time(quick)}`,
      "5 times",
      plain >= 5 * quick,
    );
  }
}

export async function inChromium(work) {
  const [site, browser] = [await serve(), await chromium.launch(launchOptions)];
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const reaches = (state) => page.locator(`[data-testid=run][data-state=${state}]`).waitFor({ timeout: 300_000 });
  const open = async (hash, state) => {
    await page.goto("about:blank");
    await page.goto(`${site.url}#/${hash}&run=max`);
    await reaches(state);
  };
  const start = (hash) => open(hash, "running");
  const result = async () => {
    await reaches("finished");
    await page.getByRole("button", { name: "Share" }).click();
    const [file] = await Promise.all([page.waitForEvent("download"), page.getByText("Network as JSON").click()]);
    return JSON.parse(readFileSync(await file.path(), "utf8"));
  };
  const solve = (query) => open(`solve?${query}`, "finished").then(result);
  /** It first lets the work that follows an answer end. */
  const again = async () => {
    const tables = page.getByRole("button", { name: "Hubs and costs", expanded: false });
    if (await tables.count()) await tables.click();
    await page
      .getByRole("table", { name: "Runners-up" })
      .getByRole("columnheader", { name: /proven|best found|none/ })
      .waitFor();
    // The button says "finished" until the page has taken the click, so the run has begun only once that has changed.
    await page.getByRole("button", { name: "Run again" }).evaluate((button) => {
      button.click();
      return new Promise((begun) =>
        new MutationObserver(() => begun()).observe(button, { attributeFilter: ["data-state"] }),
      );
    });
    return result();
  };
  await work({ page, open, start, solve, again }).finally(() => Promise.all([browser.close(), site.close()]));
}

/** The longest task of the main thread over three seconds, and then how long the run button takes to act. */
async function watch() {
  let longest = 0;
  new PerformanceObserver(
    (list) => (longest = Math.max(longest, ...list.getEntries().map((task) => task.duration))),
  ).observe({ type: "longtask" });
  await new Promise((done) => setTimeout(done, 3000));
  const [button, pressed] = [document.querySelector("[data-testid=run]"), performance.now()];
  button.click();
  while (button.dataset.state === "running") await new Promise(requestAnimationFrame);
  return { longest, answer: performance.now() - pressed };
}

export const page = () =>
  inChromium(async ({ page, start, solve }) => {
    for (const generations of [1000, 100]) {
      for (const crossover of CROSSOVERS) {
        const ratios = [];
        while (ratios.length < 3) {
          const { seconds } = await solve(`instance=ap200LL&crossover=${crossover}&generations=${generations}`);
          ratios.push(seconds / classicRun(crossover, generations).seconds);
        }
        const [what, ratio] = [`${crossover}, ${generations} generations in Chromium`, median(ratios)];
        const limit = ["2.5 just after loading", generations === 100 && ratio <= 2.5];
        reportShortfall(what, `${ratio.toFixed(2)} times the native time`, ["1.5", ratio <= 1.5], limit);
      }
    }
    const views = [
      "solve?instance=ap200TT&method=classic",
      "solve?instance=ap200TT&method=memetic&time-limit=60",
      "solve?instance=postal250-s1-t100&method=exact",
      "solve?instance=postal1000-s1-t100&method=exact",
      "race?instance=ap200TT&variants=bcrc,resc,dcec,mcec",
      "race?instance=ap200TT&variants=bcrc,memetic,exact",
      "trade-offs?instance=ap200TT",
      "trade-offs?instance=ap200TT&strategy=pareto,sum-of-ranks,weighted-sum,nsga2,memetic,exact",
      "trade-offs?instance=ap200TT&generations=5&runs=300",
      "experiment?instances=ap200TT&variants=bcrc,dcec&generations=20&runs=99",
    ];
    for (const view of views) {
      await start(view);
      const { longest, answer } = await page.evaluate(watch);
      report(
        view,
        `longest task ${longest ? `${longest} ms` : "under 50 ms"}, pause in ${Math.round(answer)} ms`,
        "50 ms, 100 ms",
        !longest && answer < 100,
      );
    }
  });

/** The exact method takes the same steps in both places, so the times are of the same work. */
export const proving = () =>
  inChromium(async ({ solve, again }) => {
    const problems = [
      "ap200TT",
      "us276",
      "ap200L --fixed-cost 0 --hubs 10",
      "postal650-s200-t10",
      "postal450-s200-t80",
      "postal1000-s200-t80",
    ];
    for (const problem of problems) {
      const native = median([1, 2, 3].map(() => hublab("solve", ...problem.split(" "), "--method", "exact").seconds));
      const query = `instance=${problem.replaceAll(" --", "&").replaceAll(" ", "=")}&method=exact`;
      const first = (await solve(query)).seconds;
      const later = median([await again(), await again(), await again()].map((run) => run.seconds));
      for (const [when, seconds] of Object.entries({ "just after the page loads": first, "run again": later })) {
        const figure = `${(seconds / native).toFixed(2)} times the native ${time(native)}`;
        const limit = ["twice the native time and 0.5 s", seconds <= 2 * native + 0.5];
        reportShortfall(`${problem} in Chromium, ${when}`, figure, ["1.5", seconds <= 1.5 * native], limit);
      }
    }
  });

export async function huge() {
  const { result, megabytes } = measured("solve", "postal2000-s1", "--time-limit", 9);
  report("Memory for 2,000 nodes", `${Math.round(megabytes)} MB`, "306 MB", megabytes < 306);
  const longer = hublab("solve", "postal2000-s1", "--time-limit", 30, "--seed", 2).cost;
  const judge = (where, { cost, seconds }) =>
    report(
      `2,000 nodes ${where}`,
      `${percent(cost / longer - 1, 3)} from a run of 30 s, in ${time(seconds)}`,
      "0.1%, 10 s",
      cost < 1.001 * longer && seconds < 10,
    );
  judge("natively", result);
  await inChromium(async ({ solve }) =>
    judge("in Chromium", await solve("instance=postal2000-s1&method=memetic&time-limit=9")),
  );
}

/** From each move of α in live mode to the end of its search, at 25 nodes. */
export const slider = () =>
  inChromium(async ({ page, open }) => {
    const link = (flags) => flags.join(" ").replace("--objective ", "&objective=").replace(/ ?--/, "&");
    const plan = "shift25&opening-cost=60&closing-cost=30&discount=0.05";
    const problems = [
      ...Object.entries(MODELS).map(([name, flags]) => [name, `cab25-a0.4-f0&hubs=4${link(flags)}`]),
      ["8 periods", plan],
      ["8 periods, multiple", `${plan}&multiple`],
    ];
    for (const [name, problem] of problems) {
      await open(`solve?instance=${problem}&live`, "finished");
      await page.getByRole("button", { name: "What if…" }).click();
      const waits = await page.getByRole("slider", { name: "Hub-to-hub factor α" }).evaluate(async (input) => {
        const state = () => document.querySelector("[data-testid=run]").dataset.state;
        const waits = [];
        for (let step = 1; step <= 20; step++) {
          const start = performance.now();
          input.value = step / 20;
          input.dispatchEvent(new Event("input", { bubbles: true }));
          do await new Promise((done) => setTimeout(done, 2));
          while (state() !== "finished");
          waits.push(performance.now() - start);
        }
        return waits;
      });
      const figure = `${Math.round(median(waits))} ms, at most ${Math.round(Math.max(...waits))} ms`;
      const limit = ["200 ms over periods", problem.startsWith(plan) && median(waits) < 200];
      reportShortfall(`A dragged slider, ${name}`, figure, ["100 ms as a rule", median(waits) < 100], limit);
    }
  });

import { readdirSync } from "node:fs";
import { colours, expect, fixture, goTo, press, pressKeys, test } from "./page.mjs";
import { root } from "./site.mjs";

const LESSONS = readdirSync(`${root}www/lessons`).map((file) => file.replace(".txt", ""));
const commentary = (page) => page.locator(".lessons .commentary");
const title = (page) => page.locator(".lessons article h2");
const slide = (page, label, value) => page.getByRole("slider", { name: label, exact: true }).fill(String(value));
const toTheEnd = (page, unit = "Step") => page.getByRole("slider", { name: unit, exact: true }).press("End");

/** Picks the spot of a picture that so many presses of an arrow lead to. */
const pick = (canvas, presses) => pressKeys(canvas, [...Array(presses).fill("ArrowRight"), "Enter"]);

async function showsLesson(page, name) {
  await expect(page.locator(`[data-lesson=${name}]`)).toBeVisible();
  await expect(page.locator(".pending:visible")).toHaveCount(0);
}

test("the outline has every lesson, and Back and the buttons lead through them", async ({ page, open }) => {
  await open("#/learn");
  await expect(page.locator(".course-part h3")).toHaveText([
    "Hub location",
    "Genetic algorithms",
    "Two objectives",
    "Planning over time",
  ]);
  await expect(page.locator(".course-part .number")).toHaveText(LESSONS.map((_, place) => String(place + 1)));
  await press(page, "Start the course");
  await expect(title(page)).toHaveText("Why hubs?");
  await press(page, "Continue");
  await goTo(page, "Next lesson");
  await expect(title(page)).toHaveText("Design it yourself");
  await goTo(page, "Next lesson");
  await expect(page.getByText("Lesson 3 of")).toBeVisible();
  await press(page, "Back");
  await expect(title(page)).toHaveText("Design it yourself");
  await page.goBack();
  await expect(title(page)).toHaveText("Four hub problems");
  await page.goBack();
  await expect(title(page)).toHaveText("Design it yourself");
  await page.goBack();
  await expect(page.getByRole("img", { name: "Step 2 of 5" })).toBeVisible();
  await page.goBack();
  await goTo(page, "Mark homework");
  await expect(page.locator(".drop-zone")).toBeVisible();

  await open("#/learn?lesson=9");
  await goTo(page, "Explore other instances in Landscape");
  await expect(page).toHaveURL(/#\/landscape/);
});

test("progress is remembered, and can be reset", async ({ page, open }) => {
  await open("#/solve");
  await page.evaluate((text) => localStorage.setItem("hublab-course-1", text), fixture("course-v1.json"));
  await open("#/learn");
  await expect(page.getByText("You have finished 3 of")).toBeVisible();
  await press(page, "Continue the course");
  await expect(page.locator(".step-text")).toContainText("MCEC works");
  await open("#/learn?lesson=chromosome&step=4");
  await press(page, "City 7 is served by city 8");
  await goTo(page, "All lessons");
  await expect(page.getByText("You have finished 3 of")).toBeVisible();
  await press(page, "Continue the course");
  await press(page, "City 8 is served by the hub in city 7");
  await goTo(page, "All lessons");
  await page.reload();
  await expect(page.getByRole("img", { name: "finished" })).toHaveCount(4);
  await press(page, "Reset my progress");
  await expect(page.getByRole("button", { name: "Start the course" })).toBeVisible();
  await press(page, "Undo");
  await expect(page.getByText("You have finished 4 of")).toBeVisible();
});

for (const [fault, spoil] of [
  [
    "blocked",
    () =>
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("on purpose", "SecurityError");
        },
      }),
  ],
  [
    "full",
    () => {
      Storage.prototype.setItem = () => {
        throw new DOMException("on purpose", "QuotaExceededError");
      };
    },
  ],
]) {
  test(`where storage is ${fault}, progress lasts for the visit`, async ({ page, open }) => {
    await page.addInitScript(spoil);
    await open("#/learn?lesson=design&step=4");
    await press(page, "New York");
    await goTo(page, "All lessons");
    await expect(page.getByText("You have finished 1 of")).toBeVisible();
  });
}

test("a lesson reveals its figure step by step, and follows the learner", async ({ page, open }) => {
  await open("#/learn?lesson=1");
  const pictures = page.locator(".scene canvas:visible");
  await expect(pictures).toHaveCount(1);
  await press(page, "Continue");
  await expect(pictures).toHaveCount(2);
  await press(page, "Continue");
  await expect(page.getByText("1,840 passengers fly from Seattle to Miami")).toBeVisible();
  await press(page, "Continue");
  await expect(commentary(page)).toContainText("Direct flights cost 264.21 less");
  await slide(page, "Price of a link", 1);
  await expect(commentary(page)).toContainText("break even at a price of 0.97");
  await press(page, "Continue");
  await press(page, "About 1");
  await expect(page.getByText("Correct.")).toBeVisible();
  await press(page, "Next lesson");
  await press(page, "Compare with the best");
  await expect(commentary(page)).toContainText("The nearest hub is not always the best");
  await open("#/learn?lesson=8&step=3");
  // The published 3-hub medians, with single and with multiple allocation.
  await expect(page.getByText(/^Cost (1,034|949), /)).toHaveCount(2);
  await open("#/learn?lesson=3");
  await press(page, "Gene 1 holds 4");
  await expect(page.getByLabel("Gene 1 holds 6")).toBeVisible();
  await open("#/learn?lesson=time");
  await expect(commentary(page)).toContainText("Click a spoke");
  await pick(page.getByRole("img", { name: "Map of the network" }), 3);
  await expect(commentary(page)).toContainText(/Boston moves to the fast hub. .* time falls .* cost rises/);
});

test("the crossovers share one pair of parents, and each link leads to its operator", async ({ page, open }) => {
  for (const [operator, words] of [
    ["resc", "RESC keeps"],
    ["dcec", "DCEC replaces"],
    ["swap", "mutation"],
    ["repair", "capacity"],
    ["mcec", "MCEC works"],
  ]) {
    await open(`#/learn?lesson=4&operator=${operator}`);
    await expect(page.getByLabel("Operator")).toHaveValue(operator);
    await expect(page.locator(".step-text")).toContainText(words);
    await expect(commentary(page)).toContainText(operator.endsWith("c") ? "copy of parent A" : "child");
  }
  const rows = () =>
    page.locator(".chromosomes tbody tr").evaluateAll((all) =>
      all.map((row) =>
        [...row.cells]
          .slice(1)
          .map((cell) => cell.textContent)
          .join(),
      ),
    );
  await press(page, "Play");
  await expect(page.getByRole("button", { name: "Replay" })).toBeVisible({ timeout: 30_000 });
  const [first, second, child] = await rows();

  await press(page, "Continue");
  await expect(commentary(page)).toContainText("(BCRC)");
  await slide(page, "Step", 3);
  await expect(page.locator(".costs b")).toHaveCount(5);
  const costs = (await page.locator(".costs b").allTextContents()).map((cost) => Number(cost.replace(",", "")));
  const hubs = await page.locator(".costs .bars > span:not(.stacked)").allTextContents();
  await expect(commentary(page)).toContainText(`joins ${hubs[costs.indexOf(Math.min(...costs))]}`);

  await page.getByLabel("Operator").selectOption("all-children");
  await expect(page.locator(".sibling")).toHaveCount(5);
  await expect(page).toHaveURL(/operator=all-children/);
  const all = await rows();
  expect([all[0], all[1], all[5], new Set(all).size]).toEqual([first, second, child, 7]);
});

test("one generation goes through its stages, and the memetic GA improves the same networks", async ({
  page,
  open,
}) => {
  await open("#/learn?lesson=generation");
  const gallery = page.locator(".gallery .unseen");
  await expect(gallery).toContainText("Network 8 costs");
  const start = (await gallery.textContent()).match(/Network 1 .*Network 8 costs [\d,]+/)[0];
  for (const [stage, words] of [
    ["Elitism", "copied unchanged"],
    ["Selection", "becomes parent A"],
    ["Crossover", "children cost"],
    ["Mutation", /In child \d/],
    ["Replacement", "thrown away"],
  ]) {
    await press(page, "Continue");
    await expect(page.locator(".stages [aria-current]")).toHaveText(stage);
    await expect(commentary(page)).toContainText(words);
  }
  await expect(gallery).toContainText("Child 6 costs");
  await press(page, "Next generation");
  await expect(gallery).toContainText(/^Generation 1, .*Generation 2\. $/);

  await open("#/learn?lesson=memetic");
  await showsLesson(page, "memetic");
  await expect(gallery).toContainText(`Before local search. ${start}`);
  await press(page, "Continue");
  await expect(gallery).toContainText("After local search. Network 1 costs 1,188");
  await expect(commentary(page)).toContainText("The mean cost has fallen");
});

test("a search gets stuck with mutations, and goes on with hub moves", async ({ page, open }) => {
  await open("#/learn?lesson=stuck&step=2");
  const endsWith = async (words) => {
    await toTheEnd(page);
    await expect(commentary(page)).toContainText(words, { timeout: 500 });
  };
  await expect(() => endsWith("The search is stuck with")).toPass();
  await press(page, "Continue");
  await expect(() => endsWith("The search has reached the optimum")).toPass();
  await expect(page.getByText("1,187.52").first()).toBeVisible();
});

test("the proof, the scores and the p-value are worked out on the screen", async ({ page, open }) => {
  await open("#/learn?lesson=proof&step=2");
  await expect(commentary(page)).toContainText("the best network is optimal");
  await slide(page, "Step", 0);
  await expect(page.getByText("127 of the 127 sets")).toBeVisible();
  await open("#/learn?lesson=6&step=5");
  await expect(page.getByText("= 4,132")).toBeVisible();
  await pressKeys(page.getByRole("img", { name: "Six points" }).last(), ["ArrowRight", "Shift+ArrowLeft"]);
  await expect(page.getByText("= 4,132")).toHaveCount(0);
  await slide(page, "Weight on time", 1);
  await expect(commentary(page)).toContainText("the weighted sum prefers D");
  await open("#/learn?lesson=7&step=3");
  await expect(page.getByText("Of 10 seeds")).toBeVisible();
  await expect(page.getByText(/^p = 0\.\d+$/)).toBeVisible();
  await press(page, "10 more seeds");
  await expect(page.getByText("Of 20 seeds")).toBeVisible();
});

test.describe("without a service worker", () => {
  test.use({ serviceWorkers: "block" });

  for (const [lesson, words] of [
    ["why-hubs", "The hub network needs 27 links"],
    ["four-problems", "Cost 1,034"],
    ["selection", "Generation 60 of 60"],
    ["stuck", "random starting point"],
    ["memetic", "The mean cost has fallen"],
    ["chance", "Of 10 seeds"],
  ]) {
    test(`${lesson} says that it is loading, and tries again after a failure`, async ({ page, open, site }) => {
      site.host = (path, bytes) => (path.endsWith("worker_bg.wasm") ? null : bytes);
      await open(`#/learn?lesson=${lesson}&step=2`);
      await expect(page.locator(".scene").getByRole("alert")).toContainText("could not be loaded");
      await expect(page.locator(".pending:visible").first()).toBeVisible();
      site.host = undefined;
      await showsLesson(page, lesson);
      await expect(page.locator(".lesson")).toContainText(words);
      await expect(page.getByRole("alert").filter({ hasText: /\w/ })).toHaveCount(0);
    });
  }
});

for (const [place, size, key] of [
  ["on a phone", { width: 390, height: 844 }, ""],
  ["embedded", { width: 640, height: 480 }, "&embed"],
]) {
  test(`${place}, each lesson's picture and main button are on the first screen`, async ({ page, open }) => {
    await page.setViewportSize(size);
    for (const lesson of LESSONS) {
      await open(`#/learn?lesson=${lesson}${key}`);
      await showsLesson(page, lesson);
      const pictures = await page.locator(".scene canvas:visible").all();
      for (const picture of key || lesson === "operators" ? pictures : pictures.slice(0, 1)) {
        await expect(picture, lesson).toBeInViewport({ ratio: 0.99 });
        await expect.poll(() => colours(picture), lesson).toBeGreaterThan(10);
      }
      const buttons = key ? ".action :is(button, input)" : ".step-buttons button, .action .primary";
      const visible = await page.locator(".lesson").locator(buttons).filter({ visible: true }).all();
      expect(visible.length, lesson).toBeGreaterThan(0);
      for (const button of visible) await expect(button, lesson).toBeInViewport({ ratio: 0.99 });
      await expect(page.locator(".guide article")).toBeVisible({ visible: !key });
    }
    expect(await page.evaluate(() => "hublab-course-1" in localStorage)).toBe(!key);
  });
}

import { readFileSync } from "node:fs";
import {
  choose,
  colours,
  dragAlpha,
  expect,
  exported,
  hublab,
  needsAp,
  press,
  pressKeys,
  pressWhatIf,
  reaches,
  setSpeed,
  test,
  unfold,
} from "./page.mjs";
import { root } from "./site.mjs";

test("the first screen runs, pauses, steps, and solves CAB", async ({ page, open }) => {
  await open();
  await expect(page.getByTestId("cost")).toHaveText(/^\d,\d{3}\.\d\d$/);
  await press(page, "Step");
  await expect(page.getByTestId("generation")).toHaveText("1 / 1,000");
  await press(page, "Resume");
  await press(page, "Pause");
  await reaches(page, "paused");
  await setSpeed(page, "Max");
  await press(page, "Resume");
  await page.getByRole("link", { name: "Data" }).click();
  await page.getByRole("link", { name: "Solve" }).click();
  await reaches(page, "finished");
  await expect(page.getByTestId("cost")).toHaveText("1,187.52");
  await expect(page.getByTestId("verdict")).toContainText("Equals the proven optimum");
  await expect(page.getByText(/nothing better for 9\d\d generations/)).toBeVisible();
  for (const canvas of await page.locator("canvas").all()) await expect.poll(() => colours(canvas)).toBeGreaterThan(30);
  await pressKeys(page.locator("canvas").first(), ["ArrowRight", "Enter", "ArrowRight", "Enter"]);
  await expect(page.getByText("Atlanta → New York → Baltimore")).toBeVisible();
  const slide = await exported(page, "Map as SVG");
  for (const words of ["Best network", "cab25-a0.4-f100", "seed 2", "Chicago", "Spoke, sized by flow"])
    expect(slide).toContain(words);
  expect(await exported(page, "Convergence as PNG")).toContain("PNG");
  expect(await exported(page, "Network as CSV")).toMatch(/^\ufeffnode,hub.*2,17,Baltimore,New York/s);
});

test("a link solves ap25TT", async ({ page, open }) => {
  needsAp();
  await open("#/solve?instance=ap25TT&method=classic&crossover=mcec&seed=1&run=max");
  await reaches(page, "finished");
  await expect(page.getByTestId("cost")).toHaveText("348,369.15");
});

test("a seed gives the same run as on the command line", async ({ page, open }) => {
  const runs = ["bcrc", "resc", "dcec", "mcec"].map((name) => `method=classic&crossover=${name}&generations=12`);
  for (const query of [...runs, "method=memetic&generations=3&hubs=14"]) {
    const settings = `${query}&seed=18446744073709551615`;
    const expected = hublab(`solve postal80-s3 --${settings.replaceAll("&", " --")}`);
    await open(`#/solve?instance=postal80-s3&${settings}&run=max`);
    await expect(page.getByTestId("cost")).toHaveText(
      expected.cost.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
    );
    await reaches(page, "finished");
    expect(JSON.parse(await exported(page, "Network as JSON"))).toMatchObject({
      allocation: expected.allocation,
      cost: expected.cost,
    });
  }
});

for (const [how, kill] of [
  ["with an error", () => reportError(new Error("on purpose"))],
  ["silently", () => self.close()],
]) {
  test(`a worker that dies ${how} is reported, and the next run works`, async ({ page, open }) => {
    await open("#/solve?instance=cab25-a0.4-f100&method=classic&seed=2&run=slow");
    await expect(page.getByTestId("generation")).not.toHaveText(/^0/);
    for (const worker of page.workers()) await worker.evaluate(kill).catch(() => {});
    await expect(page.getByRole("alert")).toContainText("worker");
    await setSpeed(page, "Max");
    await press(page, "Run again");
    await expect(page.getByTestId("cost")).toHaveText("1,187.52");
  });
}

test("live mode follows a slider, and the sweep covers its range", async ({ page, open }) => {
  await open("#/solve?instance=cab25-a0.4-f100&method=exact&live=true");
  await expect(page.getByTestId("verdict")).toContainText("Proven");
  await dragAlpha(page, "0.2");
  await expect(page.getByTestId("cost")).toHaveText("1,029.63");
  await expect(page).toHaveURL(/cab25-a0.2-f100/);
  await pressWhatIf(page, "Try a range of values");
  await expect(page.getByText("At 1: 1,556.63")).toBeAttached();
  expect(await exported(page, "Sweep as SVG")).toMatch(/Cost, in miles per passenger.*Number of hubs/s);
});

test("a damaged link and an impossible instance are explained", async ({ page, open }) => {
  await open("#/solve?seed=soon");
  await expect(page.getByRole("alert")).toContainText("seed is “soon”");
  await open("#/solve?data=AAAA");
  await expect(page.getByRole("alert")).toContainText("damaged");
  await open("#/solve?instance=us10&capacity-scale=0.01");
  await expect(page.getByRole("alert")).toContainText("none can be a hub");
});

test("the first screen says what this is, until that is dismissed", async ({ page, open }) => {
  await open();
  await expect(page.getByRole("link", { name: "Start the course" })).toBeVisible();
  await expect(page.getByText("evolution finds the hubs: 300 candidate networks")).toBeVisible();
  await page.getByLabel("Introduction", { exact: true }).getByRole("button", { name: "hubs" }).click();
  await expect(page.getByRole("dialog", { name: "Hub" })).toContainText("collected, sorted and sent on");
  await page.keyboard.press("Escape");
  await press(page, "Dismiss the introduction");
  await page.reload();
  await unfold(page, "Inside the algorithm");
  await expect(page.getByLabel("Each node's hub")).toBeVisible();
  await expect(page.getByRole("link", { name: "Start the course" })).toHaveCount(0);
  await choose(page, "Algorithm", "Branch and bound");
  await expect(page.getByLabel("Each node's hub")).toHaveCount(0);
  await press(page, "Help");
  await press(page, "About");
  const cited = readFileSync(`${root}CITATION.cff`, "utf8");
  const [title, version] = [/^title: "(.*)"/m, /^version: (.*)/m].map((field) => cited.match(field)[1]);
  await expect(page.getByRole("dialog").locator("blockquote")).toContainText(`${title}, version ${version} (commit `);
});

test("a long cost stays on one line, and within its card", async ({ page, open }) => {
  await open("#/solve?instance=us50&fixed-cost=49890762062000&uncapacitated&run=max");
  await reaches(page, "finished");
  const fits = (cost) =>
    cost.scrollWidth <= cost.clientWidth &&
    cost.clientHeight < 1.5 * Number.parseFloat(getComputedStyle(cost).fontSize);
  expect(await page.getByTestId("cost").evaluate(fits)).toBe(true);
});

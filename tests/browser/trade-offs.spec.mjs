import { amount, colours, enter, expect, exported, hublab, press, reaches, test } from "./page.mjs";

const point = (page) => page.getByTestId("point");

test("three strategies run together, and their points are listed, walked along and compared", async ({
  page,
  open,
}) => {
  await open("#/trade-offs?instance=postal15-s1&generations=40&run=max");
  await reaches(page, "finished");
  await expect(page.getByText("Share of the exact front's area")).toBeVisible();
  await expect(page.locator(".panel .figure")).toHaveText([/^covers \d/, /^covers \d/, /^covers \d/]);
  await expect(page.locator(".panel .caption")).toHaveText([/copies/, /copies/, /copies/]);
  for (const canvas of await page.locator("canvas").all()) await expect.poll(() => colours(canvas)).toBeGreaterThan(30);

  await press(page, "Table");
  await page.getByLabel("Front to list").selectOption("pareto");
  const { points } = hublab("front postal15-s1 --strategy pareto --generations 40");
  expect(JSON.parse(await exported(page, "Table as JSON")).points).toEqual(points);
  const table = page.getByRole("region", { name: "Trade-offs" });
  expect((await table.boundingBox()).width).toBeGreaterThan(1300);
  await table.locator("tbody tr").nth(1).click();
  await press(page, "Back to the pictures");
  await expect(point(page)).toContainText(amount(points[1].cost));
  await press(page, "Faster");
  await expect(point(page)).toContainText(amount(points[2].cost));
  await expect(page.getByLabel("Each hub's time").getByRole("listitem")).toHaveCount(points[2].hubs.length);
  await page.keyboard.press("ArrowLeft");
  await expect(point(page)).toContainText(amount(points[1].cost));

  await enter(page, "Percent faster", "1");
  await expect(point(page)).toContainText(amount(points.find((own) => own.time_change_percent <= -1).cost));
  await enter(page, "Percent faster", "90");
  await expect(page.getByRole("alert")).toContainText("Nothing on this front is 90% faster");
  await press(page, "Compare");
  await page.locator("canvas").first().press("ArrowRight");
  await expect(point(page)).toContainText("with another hub");

  await page.getByLabel("Look back to generation").fill("0");
  expect(JSON.parse(await exported(page, "Table as JSON")).generations).toBe(0);
  await open("#/trade-offs?instance=cab10-a0.4-f100&generations=5&run=max");
  await press(page, "Give it capacities");
  await reaches(page, "finished");
});

test("a slide is the same whichever point is picked, and hypervolume can be shaded", async ({ page, open }) => {
  await open("#/trade-offs?instance=postal15-s1&strategy=pareto,nsga2&generations=20&run=max");
  await reaches(page, "finished");
  await expect(page.getByText("Share of the exact front's area")).toBeVisible();
  const slide = await exported(page, "Fronts as SVG");
  for (const words of ["(postal15-s1) · seed 1 · generation 20", "NSGA-II covers", "More colour is fitter"]) {
    expect(slide).toContain(words);
  }
  await press(page, "Faster");
  expect(await exported(page, "Fronts as SVG")).toBe(slide);
  await page.getByLabel("Shade it").check();
  expect(await exported(page, "Fronts as SVG")).toContain("Area that it covers");
});

test("many runs fill in, a click replays one, and more can be added", async ({ page, open }) => {
  await open("#/trade-offs?instance=postal15-s1&strategy=sum-of-ranks,nsga2&generations=10&runs=8&run=max");
  await reaches(page, "finished");
  await expect(page.getByTestId("runs")).toHaveText("16 / 16");
  await expect(page.getByTestId("conclusion")).toContainText(/of the exact front.*luck/i);
  const { points } = hublab("front postal15-s1 --strategy nsga2 --generations 10 --seed 8");
  expect(await exported(page, "Runs as CSV")).toContain(`postal15-s1,nsga2,8,${points[0].cost},`);
  await press(page, "Who wins where");
  expect(await exported(page, "Who wins where as SVG")).toContain("NSGA-II gets there more often");

  const strips = page.getByRole("img", { name: "Each run's hypervolume" });
  for (const _ of [1, 2, 3]) await strips.press("ArrowRight");
  const [, strategy, covers] = (await page.locator(".tip").textContent()).match(/(.*), seed 3\nCovers (.*)\n/);
  await strips.press("Enter");
  await expect(page).toHaveURL(/seed=3/);
  await expect(page.getByTestId("generation")).toHaveText("10 / 10");
  await expect(page.locator(".panel", { hasText: strategy }).locator(".figure")).toHaveText(`covers ${covers}`);

  await press(page, "30 runs");
  await expect(page.getByTestId("runs")).toHaveText("16 / 16");
  await press(page, "30 more");
  await expect(page.getByTestId("runs")).toHaveText("76 / 76");
});

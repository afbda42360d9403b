// Cost against the longest spoke and the longest trip, the limit on spokes, and the newer strategies.

import {
  amount,
  choose,
  drop,
  enter,
  expect,
  exported,
  goTo,
  hublab,
  openPhrase,
  phrase,
  press,
  pressKeys,
  reaches,
  test,
  unfold,
} from "./page.mjs";

const CAB = "cab10-a0.4-f100";
const point = (page) => page.getByTestId("point");
const listed = async (page) => JSON.parse(await exported(page, "Table as JSON"));

test("a problem without capacities opens on the longest spoke, and names the spoke or trip that decides", async ({
  page,
  open,
}) => {
  await open(`#/trade-offs?instance=${CAB}&strategy=nsga2&generations=20&run=max`);
  await reaches(page, "finished");
  await expect(phrase(page, "Second objective")).toHaveText("the longest spoke");
  await expect(page.getByText(/exact front is 100%.*reference point is \(1.1, 1.1\)/)).toBeVisible();
  const { points } = hublab(`front ${CAB} --against longest-spoke --strategy nsga2 --generations 20`);
  expect((await listed(page)).points).toEqual(points);
  await press(page, "Shorter");
  await expect(point(page)).toContainText(amount(points[1].second));
  await expect(point(page)).toContainText(/Its longest spoke runs from \w/);
  await press(page, "Reset");
  await expect(point(page)).not.toContainText(amount(points[1].cost));

  await choose(page, "Second objective", "Longest weighted trip");
  await expect(page).toHaveURL(/against=longest-trip/);
  await openPhrase(page, "Fitness strategies");
  await expect(page.getByRole("checkbox", { name: "Exact search" })).toHaveCount(0);
  await page.getByRole("checkbox", { name: "SPEA2" }).check();
  await page.keyboard.press("Escape");
  await press(page, "Run");
  await reaches(page, "finished");
  await expect(page.getByText("This objective has no exact search")).toBeVisible();
  await expect(point(page)).toContainText("with each leg weighted by its factor");

  await choose(page, "Second objective", "Processing time");
  await press(page, "Set cost against the longest spoke");
  await expect(phrase(page, "Second objective")).toHaveText("the longest spoke");
});

test("the exact front can be listed and picked without running the exact search", async ({ page, open }) => {
  await open(`#/trade-offs?instance=${CAB}&strategy=pareto&generations=1&population=10&run=max`);
  await expect(page.getByText("exact front is 100%")).toBeVisible();
  await reaches(page, "finished");
  const { points } = hublab(`front ${CAB} --against longest-spoke --strategy exact`);
  await pressKeys(page.locator("canvas").first(), ["ArrowRight", "ArrowLeft", "Enter"]);
  await expect(point(page)).toContainText(new RegExp(`Selected from Exact search.*${amount(points.at(-1).cost)}`));
  await press(page, "Cheaper");
  await expect(point(page)).toContainText(amount(points.at(-2).cost));
  await press(page, "Table of the front");
  await page.getByLabel("Front to list").selectOption("exact");
  expect(await listed(page)).toMatchObject({ proven: true, points });
});

test("a long form leaves the way to an import in sight", async ({ page, open }) => {
  await open(`#/experiment?instances=${CAB}&variants=spea2&against=longest-spoke`);
  await press(page, "+ Add an algorithm, or import runs");
  await expect(page.getByRole("dialog").getByRole("slider", { name: "Population" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Import runs", exact: true })).toBeInViewport({ ratio: 0.9 });
});

test("the newer strategies run as on the command line, and each has its picture", async ({ page, open }) => {
  const strategies = ["spea2", "moead", "sms-emoa"];
  await open(`#/trade-offs?instance=cab15-a0.4-f100&strategy=${strategies}&generations=10&population=40&run=max`);
  await reaches(page, "finished");
  const slide = await exported(page, "Fronts as SVG");
  for (const words of [/neighbour/, /subproblem/, /only one point/, /reference point \(1.1, 1.1\)/])
    expect(slide).toMatch(words);
  await press(page, "Table of the front");
  for (const strategy of strategies) {
    await page.getByLabel("Front to list").selectOption(strategy);
    const flags = `--against longest-spoke --strategy ${strategy} --generations 10 --population 40`;
    expect((await listed(page)).points).toEqual(hublab(`front cab15-a0.4-f100 ${flags}`).points);
  }
});

test("the crossover is picked in the sentence, the Workshop's example too", async ({ page, open }) => {
  await open(`#/trade-offs?instance=${CAB}&strategy=nsga2&generations=5&population=20`);
  await openPhrase(page, "Crossover");
  await page.getByRole("button", { name: "Shared hubs, from the Workshop" }).click();
  await expect(phrase(page, "Script")).toContainText("Shared hubs");
  await press(page, "Run");
  await reaches(page, "finished");
  const flags = "--strategy nsga2 --generations 5 --population 20 --script www/scripts/shared-hubs.star";
  expect((await listed(page)).points).toEqual(hublab(`front ${CAB} --against longest-spoke ${flags}`).points);
});

test("a limit on generations does not cut the exact search short", async ({ page, open }) => {
  await open("#/trade-offs?instance=postal15-s1&strategy=nsga2,exact&generations=2&run=max");
  await reaches(page, "finished");
  await press(page, "Table of the front");
  await page.getByLabel("Front to list").selectOption("exact");
  const front = await listed(page);
  expect([front.proven, front.points.length]).toEqual([
    true,
    hublab("front postal15-s1 --strategy exact").points.length,
  ]);
});

test("many runs outlast a reload, and their fronts go into a study", async ({ page, open }) => {
  await open(`#/trade-offs?instance=${CAB}&strategy=pareto,moead&generations=5&population=20&runs=4`);
  await press(page, "Run");
  await reaches(page, "finished");
  const fronts = await exported(page, "Fronts as CSV");
  await page.reload();
  await expect(page.getByTestId("runs")).toHaveText("8 / 8");
  expect(await exported(page, "Fronts as CSV")).toBe(fronts);

  await goTo(page, "Experiment");
  await drop(page, { name: "fronts.csv", buffer: fronts });
  await expect(page.getByTestId("conclusion")).toContainText("4 results for each algorithm");
  await expect(phrase(page, "Problem")).toContainText("the longest spoke");
  await expect(page.getByText(/reference point is \(1.1, 1.1\)/).first()).toBeVisible();
});

test("Solve says what a limit on spokes costs, and names the node where it cannot be met", async ({ page, open }) => {
  await open("#/solve?instance=cab25-a0.4-f100&method=memetic&run=max");
  await reaches(page, "finished");
  await unfold(page, "What if…");
  await enter(page, "Keep every node this close to its hub", "600");
  const limited = hublab("solve cab25-a0.4-f100 --max-spoke 600");
  await expect(page.getByTestId("cost")).toHaveText(amount(limited.cost));
  await expect(page.getByTestId("max-spoke")).toContainText(amount(limited.cost - limited.value_without_max_spoke));
  await expect(page).toHaveURL(/max-spoke=600/);

  await open("#/solve?instance=cab25-a0.4-f100&max-spoke=600&forbid-hubs=Seattle");
  await expect(page.getByRole("alert")).toContainText("Seattle cannot be a hub");
  await press(page, "Allow any distance to a hub");
  await expect(page).not.toHaveURL(/max-spoke/);
});

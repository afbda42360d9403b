import {
  amount,
  choose,
  colours,
  expect,
  exported,
  hublab,
  openPhrase,
  press,
  reaches,
  setSpeed,
  test,
} from "./page.mjs";

const costs = (page) => page.getByTestId("cost");

test("algorithms end as on the command line, can be scrubbed back, and lead to their study", async ({ page, open }) => {
  const expected = (generations) =>
    ["--crossover bcrc", "--crossover mcec --population 50"].map(
      (flags) => hublab(`solve us50 ${flags} --transfer 0.5 --seed 4 --generations ${generations}`).cost,
    );
  await open("#/race?instance=us50&transfer=0.5&variants=bcrc,mcec:population=50&generations=60&seed=4&run=max");
  await reaches(page, "finished");
  const [first, second] = expected(60);
  await expect(costs(page)).toHaveText([first, second].map(amount));
  const winner = first < second ? "BCRC" : "MCEC, population 50";
  await expect(page.getByTestId("result")).toContainText(
    `With seed 4, ${winner} won, reaching ${amount(Math.min(first, second))}`,
  );
  for (const canvas of await page.locator("canvas").all()) await expect.poll(() => colours(canvas)).toBeGreaterThan(30);

  const timeline = page.getByLabel("Timeline");
  await timeline.fill("0");
  for (const _ of [1, 2, 3]) await timeline.press("ArrowRight");
  await expect(page.getByTestId("generation")).toHaveText("3 / 60");
  await expect(costs(page)).toHaveText(expected(3).map(amount));
  await expect(page.getByTestId("result")).toHaveCount(0);
  const slide = await exported(page, "All maps as SVG");
  for (const words of ["α = 0.5 · seed 4 · generation 3", "Best cost route (BCRC)"]) expect(slide).toContain(words);
  await press(page, "Resume");
  await reaches(page, "finished");

  await press(page, "Compare on 30 seeds");
  await expect(page.getByTestId("runs")).toHaveText(/^([2-9]|\d\d) \/ 60/);
  expect(await exported(page, "Runs as CSV")).toContain(`us50,bcrc,4,${first},`);
  await page.goBack();
  await expect(page.getByTestId("result")).toContainText("seed 4");
});

test("algorithms are added, changed and removed, and different methods race by seconds", async ({ page, open }) => {
  await open("#/race?instance=cab10-a0.4-f100&generations=20");
  await expect(page.getByText("start from the same population")).toBeVisible();
  await press(page, "Add an algorithm");
  await openPhrase(page, "Algorithm 3");
  await page.getByText("Settings of this algorithm").click();
  await page.getByRole("slider", { name: "Population" }).fill("50");
  await choose(page, "Algorithm 1", "Memetic GA");
  await choose(page, "Algorithm 2", "Remove this algorithm");
  await expect(page).toHaveURL(/variants=memetic,dcec:population%3D50/);
  await expect(page.getByText("start from the same population")).toHaveCount(0);
  await setSpeed(page, "Max");
  await press(page, "Run");
  await expect(page.getByTestId("result")).toContainText(/ after [\d.]+ m?s/);
  await expect(page.locator(".timeline")).toContainText("Computing time");
});

test("each algorithm solves the problem with its own number of hubs, and none of them wins", async ({ page, open }) => {
  await open("#/race?instance=cab25-a0.4-f0&hubs=3&variants=memetic:hubs=2,memetic:hubs=4,memetic&run=max");
  await reaches(page, "finished");
  const optima = [2, 4, 3].map((hubs) => amount(hublab(`solve cab25-a0.4-f0 --hubs ${hubs} --method exact`).cost));
  await expect(costs(page)).toHaveText(optima);
  await expect(page.getByTestId("result")).toContainText(
    `no winner. With seed 1, the best results were ${optima[0]} with 2 hubs`,
  );
  await choose(page, "Algorithm 1", "Multi-cluster exchange (MCEC)");
  await openPhrase(page, "Algorithm 1");
  await page.getByText("Settings of this algorithm").click();
  await page.getByRole("slider", { name: "Population" }).fill("50");
  await expect(page).toHaveURL(/variants=mcec:hubs%3D2:population%3D50,memetic:hubs%3D4/);

  // Only the problem with any number of hubs has a published optimum.
  await open("#/race?instance=cab25-a0.4-f100&variants=memetic:hubs=2,memetic&run=max");
  await expect(costs(page).last()).toHaveText("1,187.52");
  await expect(page.locator(".badge")).toHaveText(["Reached the optimum"]);

  await open("#/race?instance=cab10-a0.4-f0&hubs=3&variants=bcrc:keep-lone-hubs,resc:hubs=12");
  await expect(page.getByText("does not use “keep-lone-hubs”")).toBeVisible();
  await expect(page.getByRole("alert")).toContainText("“RESC, 12 hubs”");
  await press(page, "Ask for 10 hubs");
  await expect(page).toHaveURL(/hubs=3&variants=.*resc:hubs%3D10/);
});

test("the crossovers race for the longest trip under multiple allocation", async ({ page, open }) => {
  const problem = "--hubs 3 --multiple --uncapacitated --objective longest-trip --generations 5";
  await open("#/race?instance=us25&hubs=3&multiple&objective=longest-trip&variants=mcec,resc&generations=5&run=max");
  await reaches(page, "finished");
  const trips = ["mcec", "resc"].map((name) => hublab(`solve us25 ${problem} --crossover ${name}`).longest_trip);
  await expect(costs(page)).toHaveText(trips.map(amount));
  await expect(page.getByText("Share of all 300 networks with a hub there")).toBeVisible();
  await expect(page.getByText("Their spokes")).toHaveCount(0);
});

test("a link with algorithms that cannot race says why", async ({ page, open }) => {
  for (const [variants, reason] of [
    ["bcrc", "2 to 4 algorithms"],
    ["pareto,nsga2", "compared in Trade-offs"],
    ["bcrc,pmx", "algorithm “pmx”"],
  ]) {
    await open(`#/race?variants=${variants}`);
    await expect(page.getByRole("alert")).toContainText(reason);
  }
});

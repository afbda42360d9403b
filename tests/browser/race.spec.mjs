import { amount, colours, expect, exported, hublab, press, reaches, test } from "./page.mjs";

const costs = (page) => page.getByTestId("cost");

test("rivals end as on the command line, can be scrubbed back, and lead to their study", async ({ page, open }) => {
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
    `${winner} won seed 4, with ${amount(Math.min(first, second))}`,
  );
  for (const canvas of await page.locator("canvas").all()) await expect.poll(() => colours(canvas)).toBeGreaterThan(30);

  const timeline = page.getByLabel("Look back to generation");
  await timeline.fill("0");
  for (const _ of [1, 2, 3]) await timeline.press("ArrowRight");
  await expect(page.getByTestId("generation")).toHaveText("3 / 60");
  await expect(costs(page)).toHaveText(expected(3).map(amount));
  await expect(page.getByTestId("result")).toHaveCount(0);
  const slide = await exported(page, "All maps as SVG");
  for (const words of ["α = 0.5 · seed 4 · generation 3", "Best cost route (BCRC)"]) expect(slide).toContain(words);
  await press(page, "Resume");
  await reaches(page, "finished");

  await press(page, "Study 30 seeds");
  await expect(page.getByTestId("runs")).toHaveText(/^([2-9]|\d\d) \/ 60/);
  expect(await exported(page, "Runs as CSV")).toContain(`us50,bcrc,4,${first},`);
  await page.goBack();
  await expect(page.getByTestId("result")).toContainText("seed 4");
});

test("rivals are added, changed and removed, and different methods race by seconds", async ({ page, open }) => {
  await open("#/race?instance=cab10-a0.4-f100&generations=20");
  await expect(page.getByText("so the same first population")).toBeVisible();
  await press(page, "Add a rival");
  await press(page, "Settings of rival 3");
  await page.getByRole("slider", { name: "Population" }).fill("50");
  await page.getByLabel("Rival 1", { exact: true }).selectOption("memetic");
  await press(page, "Remove rival 2");
  await expect(page).toHaveURL(/variants=memetic,dcec:population%3D50/);
  await expect(page.getByText("so the same first population")).toHaveCount(0);
  await press(page, "Max");
  await press(page, "Run");
  await expect(page.getByTestId("result")).toContainText(/ after [\d.]+ m?s/);
  await expect(page.getByLabel("Look back to computing time")).toBeVisible();
});

test("a link with rivals that cannot race says why", async ({ page, open }) => {
  for (const [variants, reason] of [
    ["bcrc", "2 to 4 rivals"],
    ["pareto,nsga2", "compared in Trade-offs"],
    ["bcrc,pmx", "variant “pmx”"],
  ]) {
    await open(`#/race?variants=${variants}`);
    await expect(page.getByRole("alert")).toContainText(reason);
  }
});

// The proof that follows an answer, and the picture of the exact method.

import { amount, expect, exported, hublab, press, reaches, setSpeed, test, unfold, upload } from "./page.mjs";
import { root } from "./site.mjs";

const verdict = (page) => page.getByTestId("verdict");

test("a memetic answer on the user's own data is proven, and the proof can be watched", async ({ page, open }) => {
  await open("#/solve?instance=cab5-a0.4-f100&method=memetic&crossover=mcec");
  await upload(page, "depots", 60);
  await press(page, "Use and solve");
  await expect(verdict(page)).toHaveText("Proven optimal");
  const cost = await page.getByTestId("cost").textContent();
  await press(page, "Watch a proof");
  await expect(page.getByText(/ruled out \d+ of the 60 nodes as hubs/)).toBeVisible();
  await setSpeed(page, "Max");
  await reaches(page, "finished");
  await expect(verdict(page)).toHaveText("Proven optimal");
  await expect(page.getByTestId("cost")).toHaveText(cost);
  await expect(page.getByTestId("check")).toHaveCount(0);
  await expect(page).toHaveURL(/crossover=mcec/);
});

test("a poor answer is set against the optimum, which one click shows", async ({ page, open }) => {
  const optimum = amount(hublab("solve us40 --method exact").cost);
  await open("#/solve?instance=us40&method=classic&generations=1&run=max");
  await expect(verdict(page)).toHaveText(/The search missed the optimum by [\d.]+%/);
  await expect(page.getByTestId("check")).toContainText(optimum);
  await unfold(page, "Hubs and costs");
  await expect(page.getByRole("table", { name: "Other sets of hubs" })).toContainText("−");
  await expect(page.getByText(/other sets of hubs give a better network/)).toBeVisible();
  await press(page, "Switch to the exact method to see it");
  await expect(page.getByTestId("cost")).toHaveText(optimum);
  await expect(verdict(page)).toHaveText("Proven optimal");
});

test("missing roads are avoided with a proof, and a network that uses one says so", async ({ page, open }) => {
  const warning = page.getByText(/whose distance of 1e20 seems to mean that there is no road/);
  await open("#/solve?method=memetic");
  await page.locator("input[type=file]").setInputFiles(`${root}tests/fixtures/cases/no-road-1e20/net.json`);
  await press(page, "Use and solve");
  await expect(verdict(page)).toHaveText("Proven optimal");
  await expect(page.getByTestId("cost")).toHaveText("3,591.50");
  await expect(warning).toHaveCount(0);
  await page.evaluate(() => location.assign("#/solve?instance=my:net&method=memetic&require-hubs=1,3&run=max"));
  await expect(warning).toContainText("This network");
  await page.evaluate(() => location.assign("#/solve?instance=my:net&method=memetic&today=1+1+1+1+1&run=max"));
  await expect(warning).toHaveText([/^Today's network uses/]);
});

test("an answer that is hard to prove gets its gap, and a new problem gets a new check", async ({ page, open }) => {
  await open("#/solve?instance=postal250-s1-t100&method=memetic&generations=30&run=max");
  await expect(verdict(page)).toHaveText(/Within \d\.\d\d% of the optimum/);
  await page.evaluate(() => location.assign("#/solve?instance=us20&method=memetic&run=max"));
  await expect(page.getByTestId("cost")).toHaveText(amount(hublab("solve us20").cost));
  await expect(verdict(page)).toHaveText("Proven optimal");
});

test("a check that has had its time goes on where it stopped", async ({ page, open }) => {
  await open("#/solve?instance=postal120-s1-t100&method=memetic&objective=longest-trip&hubs=14&run=max");
  await expect(page.getByTestId("check")).toContainText(/After 1[5-9] s.*not proved/, { timeout: 90_000 });
  await press(page, "Try for longer");
  await expect(page.getByTestId("check")).toContainText(/is checking .*\(\d\d s so far/);
});

test("the exact method's pictures show its candidates and its gap", async ({ page, open }) => {
  await open("#/solve?instance=us50&method=exact&generations=8&run=max");
  await reaches(page, "finished");
  const bound = amount(hublab("solve us50 --method exact --generations 8").lower_bound);
  await expect(verdict(page)).toContainText(`Lower bound ${bound}`);
  expect(await exported(page, "Map as SVG")).toContain("Could still be a hub");
  expect(await exported(page, "Convergence as SVG")).toContain("Lower bound");
});

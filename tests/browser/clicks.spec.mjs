// No click is lost to a page that changes under it.

import { amount, expect, hublab, openPhrase, press, reaches, test, unfold } from "./page.mjs";

/** Presses as a person does: whatever the page wants to change has time to change before the release. */
async function pressSlowly(page, control) {
  await control.hover();
  await page.mouse.down();
  await page.waitForTimeout(400);
  await page.mouse.up();
}

test("a family of instances opens with its contents, so that nothing moves afterwards", async ({ page, open }) => {
  await open("#/experiment?instances=us10&variants=memetic");
  await openPhrase(page, "Instances");
  const family = page.locator("details", { hasText: "CAB, 10 cities" });
  await expect(family.locator("input")).toHaveCount(20);
  const [atOnce, later] = await family.evaluate(async (details) => {
    details.querySelector("summary").click();
    const height = details.offsetHeight;
    await new Promise((toggled) => details.addEventListener("toggle", () => requestAnimationFrame(toggled)));
    return [height, details.offsetHeight];
  });
  expect(atOnce).toBe(later);
});

test("a click counts although the field that it leaves moves the button", async ({ page, open }) => {
  await open("#/experiment?instances=us10&variants=memetic");
  // The reason why this is refused appears below the field, and pushes the crossovers down.
  await unfold(page, "All settings");
  await page.getByLabel("First seed", { exact: true }).fill("no-such-seed");
  await pressSlowly(page, page.getByRole("button", { name: "RESC", exact: true }));
  await expect(page.getByRole("alert")).toContainText("no-such-seed");
  await expect(page).toHaveURL(/crossover=resc/);
});

test("a click on Run that leaves a field runs what was typed", async ({ page, open }) => {
  await open("#/race?instance=us25&variants=bcrc,resc&generations=3&run=max");
  await reaches(page, "finished");
  await unfold(page, "All settings");
  const costs = (seed) =>
    ["bcrc", "resc"].map((name) =>
      amount(hublab(`solve us25 --crossover ${name} --generations 3 --seed ${seed}`).cost),
    );
  for (const [seed, click] of [
    [7, () => pressSlowly(page, page.getByTestId("run"))],
    [8, () => press(page, "Run again")],
  ]) {
    await page.getByLabel("Seed", { exact: true }).fill(String(seed));
    await click();
    await expect(page.getByTestId("result")).toContainText(`seed ${seed}`);
    await expect(page.getByTestId("cost")).toHaveText(costs(seed));
  }
});

test("a value that arrives late does not replace what is being typed", async ({ page, open }) => {
  await open("#/experiment?instances=cab20-a0.4-f100&variants=bcrc&runs=2");
  await openPhrase(page, "Problem");
  const hubs = page.getByLabel("Number of hubs", { exact: true });
  await hubs.fill("2");
  await page.getByRole("button", { name: "Longest trip", exact: true }).dispatchEvent("click");
  await expect(page.getByText("exactly 3 hubs").first()).toBeVisible();
  await expect(hubs).toHaveValue("2");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/hubs=2&objective=longest-trip/);
});

test("a dialog that opens again before the browser has reported its closing stays open", async ({ page, open }) => {
  await open("#/experiment?instances=us10&variants=bcrc");
  await press(page, "+ Add an algorithm, or import runs");
  const dialog = page.getByRole("dialog", { name: "Add an algorithm" });
  await page.evaluate(() => {
    const holdBack = (event) => {
      event.stopPropagation();
      window.reportClosing = () => event.target.dispatchEvent(new Event("close"));
    };
    addEventListener("close", holdBack, { capture: true, once: true });
  });
  await dialog.getByRole("button", { name: "Close" }).click();
  await page.waitForFunction(() => window.reportClosing);
  await press(page, "+ Add an algorithm, or import runs");
  await expect(dialog).toBeVisible();
  await page.evaluate(() => window.reportClosing());
  await dialog.getByRole("combobox", { name: "Algorithm" }).selectOption("resc");
  await press(page, "Add to the study");
  await expect(page).toHaveURL(/variants=bcrc,resc/);
});

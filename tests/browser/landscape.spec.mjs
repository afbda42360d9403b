import { amount, choose, expect, exported, goTo, hublab, press, reaches, showTab, test } from "./page.mjs";

test("the page's landscapes are those of the command line, and an optimum shows its network", async ({
  page,
  open,
}) => {
  await open("#/landscape?instance=us15&seed=4");
  await expect(page.getByTestId("runs")).toHaveText("10 / 10");
  for (const [moves, title] of [
    ["hubs", "Hub moves"],
    ["mutations", "Mutations"],
  ]) {
    const expected = hublab(`landscape us15 --moves ${moves} --seed 4 --runs 10`);
    await choose(page, "Moves", title);
    await expect(page.getByText(`ends in ${expected.local_optima.length} local optim`)).toBeVisible();
    await reaches(page, "finished");
    expect(JSON.parse(await exported(page, "Landscape as JSON"))).toEqual(expected);
  }
  await showTab(page, "Table");
  await page.getByRole("region", { name: "Local optima" }).getByRole("row").nth(3).click();
  await expect(page.getByTestId("picked")).toHaveText(amount(hublab("landscape us15 --seed 4").local_optima[2].cost));
});

test("a long survey stops and goes on with its optimum still picked, and a fixed number of hubs is explained", async ({
  page,
  open,
}) => {
  await open("#/landscape?instance=postal300-s1");
  await reaches(page, "idle");
  await press(page, "Run");
  await expect(page.getByText(/Local search from \d+ random start/)).toBeVisible({ timeout: 60_000 });
  await press(page, "Stop");
  await reaches(page, "paused");
  const found = async () => JSON.parse(await exported(page, "Landscape as JSON"));
  const stopped = await found();
  expect(stopped.finished).toBe(false);

  await showTab(page, "Table");
  await page.getByRole("region", { name: "Local optima" }).locator("tbody tr").last().click();
  const picked = page.getByTestId("picked");
  await expect(picked).toHaveText(amount(stopped.local_optima.at(-1).cost));
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.newSurveys = 0;
    Worker.prototype.postMessage = function (message, buffers) {
      if (message.task?.StartSurvey) window.newSurveys++;
      postMessage.call(this, message, buffers);
    };
  });
  await press(page, "Run");
  await expect.poll(async () => (await found()).starts).toBeGreaterThan(stopped.starts + 2);
  await press(page, "Stop");
  expect(await page.evaluate(() => window.newSurveys)).toBe(0);
  await expect(picked).toHaveText(amount(stopped.local_optima.at(-1).cost));
  await open("#/landscape?instance=us10&uncapacitated&hubs=3");
  await expect(page.getByTestId("problem")).toContainText("3 hubs");
  await reaches(page, "finished");
  expect((await found()).local_optima.filter(({ hubs }) => hubs.length !== 3)).toEqual([]);
});

test("Landscape says what it is, explains each picture, and leads back to Solve, Race and its lesson", async ({
  page,
  open,
}) => {
  const { distance_correlation } = hublab("landscape us10 --seed 1");
  await open("#/landscape?instance=us10&seed=1");
  await reaches(page, "finished");
  await showTab(page, "Distance");
  await expect(page.getByText(`${amount(distance_correlation.starts)} among the starting networks`)).toBeVisible();
  expect(await exported(page, "Walks as SVG")).toContain("Replace hub");
  for (const [name, address] of [
    ["Back to Solve", /#\/solve\?instance=us10/],
    ["Back to Race", /#\/race\?instance=us10/],
    ["Lesson on local optima", /#\/learn\?lesson=(stuck|7)/],
  ]) {
    await expect(page.getByRole("heading", { name: "Fitness landscape" })).toBeVisible();
    await goTo(page, name);
    await expect(page).toHaveURL(address);
    await page.goBack();
  }
});

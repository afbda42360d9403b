import { expect, exported, hublab, phrase, press, reaches, test, unfold, whatIf } from "./page.mjs";
import { root } from "./site.mjs";

test("a study survives a reload, and any run of it repeats", async ({ page, open }) => {
  await open("#/experiment?instances=us25&variants=bcrc,resc&runs=12&generations=150");
  await press(page, "Run the study");
  await expect(page.getByTestId("runs")).not.toHaveText(/^[0-2] /);
  await page.reload();
  await expect(page.getByTestId("runs")).toHaveText("24 / 24");
  await expect(page.getByTestId("conclusion")).toContainText("On this instance");
  const rows = (await exported(page, "Runs as CSV")).trim().split("\n");
  const { cost } = hublab("solve us25 --crossover resc --generations 150 --seed 12");
  expect([rows.length, rows[24].split(",").slice(0, 4).join()]).toEqual([25, `us25,resc,12,${cost}`]);
  expect(await exported(page, "Report as HTML")).toContain("<svg");
  await press(page, "Runs");
  await page.getByRole("region", { name: "Runs" }).locator("tbody tr").last().click();
  await page.getByRole("link", { name: "Watch this run again" }).click();
  await expect(page.getByTestId("cost")).toHaveText(
    cost.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
  );
});

test("Experiment opens on the first seed of the class study, and takes instances from a list", async ({
  page,
  open,
}) => {
  await open("#/experiment");
  await expect(page.getByLabel("Preset")).toHaveValue("class-crossovers");
  await expect(page.getByText(/Best or tied, on 12 instances/)).toBeVisible();
  await expect(page.getByTestId("runs")).toHaveText(/^0 \//);
  await page.getByText("US flights 2008").click();
  await page.getByLabel("10 airports").check();
  await expect(page.getByLabel("Names")).toHaveValue(/^cab10.*, us10$/);
  const family = page.locator("details", { hasText: "CAB, 10 cities" });
  await family.locator("summary").click();
  await family.getByRole("button", { name: "None" }).click();
  await expect(page.getByLabel("Names")).toHaveValue(/^cab15/);
  await expect(page.getByText(/Best or tied, on 11 instances/)).toBeVisible();
  await press(page, "Untick all");
  await press(page, "Run the study");
  await expect(page.getByRole("alert")).toContainText("at least one instance");
  await page.getByLabel("10 airports").check();
  await press(page, "Run the study");
  await expect(page.getByTestId("runs")).toHaveText("8 / 8");
  const means = page.getByText(/^The mean gap to the best/);
  await expect(means).toHaveText(/(CRC|ESC|CEC) \d+\.\d\d%\.$/);
});

test("the instance filter narrows a study's conclusion, statistics and slides", async ({ page, open }) => {
  await open("#/experiment?instances=us10,postal10-s1&variants=pareto,nsga2&runs=3&generations=5&run=max");
  await expect(page.getByTestId("runs")).toHaveText("12 / 12");
  await press(page, "Statistics");
  await expect(page.getByText(/test on 6 paired runs.*NSGA-II/)).toBeVisible();
  await page.getByLabel("Instance to look at").selectOption("postal10-s1");
  await expect(page.getByText(/test on 3 paired runs/)).toBeVisible();
  await expect(page.getByTestId("conclusion")).toHaveText(/With 3 results|On this instance/);
  const slide = await exported(page, "Median attainment surfaces on postal10-s1 as SVG");
  for (const words of ["A study on postal10-s1 · seeds 1 to 3", "Pareto ranking"]) expect(slide).toContain(words);
});

test("a slider returns to a value that lies between its steps", async ({ page, open }) => {
  await open("#/solve?instance=us10&transfer=0.00035");
  const slider = await whatIf(page, "Hub-to-hub factor α");
  await expect(slider).toHaveAttribute("aria-valuetext", "0.00035");
  for (const [key, value] of [
    ["ArrowRight", "0.05"],
    ["ArrowLeft", "0.00035"],
    ["ArrowLeft", "0"],
    ["End", "1"],
  ]) {
    await slider.press(key);
    await expect(slider).toHaveAttribute("aria-valuetext", value);
  }
});

test("a workbook is shown, edited, kept, and shared", async ({ page, open, browser }) => {
  await open();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "flows.csv", mimeType: "text/csv", buffer: Buffer.from(",a,b\na,0,x\n") });
  await expect(page.getByRole("alert")).toContainText("flows.csv");
  await press(page, "Cancel");
  await page.locator("input[type=file]").setInputFiles(`${root}tests/fixtures/depots.xlsx`);
  await expect(page.getByTestId("understood")).toContainText("3 nodes");
  await expect(page.getByLabel("Role of Demand")).toHaveValue("flows");
  await press(page, "Use and edit");
  await page.getByLabel("Name, node 1").fill("<b>x</b>");
  await page.keyboard.press("Enter");
  await press(page, "Add a node");
  await press(page, "Undo");
  await expect(page.getByLabel("Name, node 4")).toHaveCount(0);
  expect(JSON.parse(await exported(page, "Instance as JSON")).names).toEqual(["<b>x</b>", "Köln", "Nîmes"]);
  await press(page, "Solve it");
  await unfold(page, "Hubs and costs");
  await expect(page.getByRole("table", { name: "Hubs" })).toContainText("<b>x</b>");
  await reaches(page, "finished");
  await press(page, "Share");
  const other = await browser.newPage();
  await other.goto(await page.getByLabel("Link", { exact: true }).inputValue());
  await expect(page.getByText("Your data is in the link itself.")).toBeVisible();
  await page.reload();
  await press(page, "Run");
  for (const each of [page, other]) {
    await expect(phrase(each, "Instance")).toContainText("depots");
    await unfold(each, "Hubs and costs");
    await expect(each.getByRole("table", { name: "Hubs" })).toContainText("<b>x</b>");
  }
});

test("a renamed instance stays chosen in Solve", async ({ page, open }) => {
  await open("#/data");
  await press(page, "Start from nothing");
  await press(page, "Add a node");
  await press(page, "Solve it");
  await page.getByRole("link", { name: "Data" }).click();
  await page.getByLabel("Name", { exact: true }).fill("harbours");
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "Solve" }).click();
  await expect(page).toHaveURL(/solve.*harbours/);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

import {
  choose,
  colours,
  enter,
  expect,
  exported,
  hublab,
  openPhrase,
  phrase,
  press,
  pressKeys,
  reaches,
  showTab,
  test,
  unfold,
  whatIf,
} from "./page.mjs";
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
  await showTab(page, "All runs");
  await page.getByRole("region", { name: "Runs" }).locator("tbody tr").last().click();
  await page.getByRole("link", { name: "Replay this run" }).click();
  await expect(page.getByTestId("cost")).toHaveText(
    cost.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
  );
});

test("Experiment opens on the first seed of the class study, and takes instances from a list", async ({
  page,
  open,
}) => {
  await open("#/experiment");
  await expect(page.getByLabel("Start from a preset")).toHaveValue("class-crossovers");
  await expect(page.getByText(/Out of 12 instances, BCRC is best or tied/)).toBeVisible({ timeout: 60_000 });
  await expect(page.getByTestId("runs")).toHaveText(/^0 \//);
  await openPhrase(page, "Instances");
  await page.getByText("US flights 2008").click();
  await page.getByLabel("10 airports").check();
  await expect(page.getByLabel("Instances by name")).toHaveValue(/^cab10.*, us10$/);
  const family = page.locator("details", { hasText: "CAB, 10 cities" });
  await family.locator("summary").click();
  await family.getByRole("button", { name: "Select none" }).click();
  await expect(page.getByLabel("Instances by name")).toHaveValue(/^cab15/);
  await expect(page.getByText(/Out of 11 instances/)).toBeVisible({ timeout: 60_000 });
  await press(page, "Clear the selection");
  await press(page, "Run the study");
  await expect(page.getByRole("alert")).toContainText("at least one instance");
  await openPhrase(page, "Instances");
  await page.getByText("US flights 2008").click();
  await page.getByLabel("10 airports").check();
  await press(page, "Run the study");
  await expect(page.getByTestId("runs")).toHaveText("8 / 8");
  await showTab(page, "Summary");
  const means = page.getByText(/^The mean gap to the best/);
  await expect(means).toHaveText(/(CRC|ESC|CEC) \d+\.\d\d%\.$/);
});

test("the instance filter narrows a study's conclusion, statistics and slides", async ({ page, open }) => {
  await open("#/experiment?instances=us10,postal10-s1&variants=pareto,nsga2&runs=3&generations=5&run=max");
  await expect(page.getByTestId("runs")).toHaveText("12 / 12");
  await showTab(page, "Tests");
  await expect(page.getByText(/test on 6 paired runs.*NSGA-II/)).toBeVisible();
  await page.getByLabel("Show results for").selectOption("postal10-s1");
  await expect(page.getByText(/test on 3 paired runs/)).toBeVisible();
  await expect(page.getByTestId("conclusion")).toHaveText(/With only 3 results/);
  const slide = await exported(page, "Median attainment surfaces on postal10-s1 as SVG");
  for (const words of ["A study on postal10-s1 · seeds 1 to 3", "Pareto ranking"]) expect(slide).toContain(words);
  for (const file of ["Summary as CSV", "Summary as LaTeX", "Runs as CSV"]) {
    const text = await exported(page, file);
    expect([text.includes("postal10-s1"), text.includes("us10")], file).toEqual([true, false]);
  }
});

test("Back returns from the replay of a dot to its study", async ({ page, open }) => {
  await open("#/experiment?instances=us10&variants=bcrc,resc&runs=2&generations=5&run=max");
  await reaches(page, "finished");
  const chart = page.locator(".stage canvas");
  await expect.poll(() => colours(chart)).toBeGreaterThan(10);
  await pressKeys(chart, ["ArrowRight", "Enter"]);
  await expect(page).toHaveURL(/#\/solve\?instance=us10/);
  await expect(page.getByTestId("cost")).toBeVisible();
  await page.goBack();
  await expect(page.getByTestId("runs")).toHaveText("4 / 4");
  await expect(page.getByTestId("conclusion")).toBeVisible();
});

test("the sentences of Experiment change the study, and say when the results are of an earlier one", async ({
  page,
  open,
}) => {
  await open("#/experiment?instances=us10&variants=bcrc&runs=1&generations=5&run=max");
  await reaches(page, "finished");
  await openPhrase(page, "Algorithms");
  await page.getByLabel("RESC").check();
  await openPhrase(page, "Seeds");
  await enter(page, "Number of seeds, as a number", "120");
  await expect(page.locator(".phrase")).toHaveText([
    "BCRC and RESC",
    "us10",
    "120 seeds",
    "cheapest network",
    "5 generations",
  ]);
  await expect(page).toHaveURL(/variants=bcrc,resc&runs=120/);
  await expect(page.getByText("these results belong to an earlier one")).toBeVisible();
});

const FRAMED = [
  "experiment?instances=us10&variants=bcrc,resc&runs=2&generations=5&run=max",
  "landscape?instance=us10&run=max",
  "data?instance=us10",
];

async function openFramed(page, open, view) {
  await page.goto("about:blank");
  await open(`#/${view}`);
  if (view.includes("run=max")) await reaches(page, "finished");
  const picture = page.locator(".stage canvas");
  await expect.poll(() => colours(picture)).toBeGreaterThan(10);
  for (const part of [picture, page.locator(".bar > .primary")])
    await expect(part, view).toBeInViewport({ ratio: 0.99 });
  return picture;
}

test("embedded, Experiment, Landscape and Data show only a picture and their main button", async ({ page, open }) => {
  await page.setViewportSize({ width: 640, height: 480 });
  for (const view of FRAMED) {
    const picture = await openFramed(page, open, `${view}&embed`);
    expect((await picture.boundingBox()).height, view).toBeGreaterThan(300);
    await expect(page.locator(".frame button:not(.term):visible"), view).toHaveCount(1);
  }
});

test("on a phone, Experiment, Landscape and Data fit the first screen, and a pick comes into sight", async ({
  page,
  open,
}) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await openFramed(page, open, FRAMED[0]);
  for (const view of FRAMED.slice(1)) {
    const picture = await openFramed(page, open, view);
    await pressKeys(picture, ["ArrowRight", "Enter"]);
    await expect(page.locator(".selection"), view).toBeInViewport({ ratio: 0.99 });
  }
  await enter(page, "Node name", "Leith");
  await showTab(page, "Nodes");
  await expect(page.getByLabel("Name, node 1", { exact: true })).toHaveValue("Leith");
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
  await showTab(page, "Nodes");
  await page.getByLabel("Name, node 1").fill("<b>x</b>");
  await page.keyboard.press("Enter");
  await press(page, "Add a node");
  await press(page, "Undo");
  await expect(page.getByLabel("Name, node 4")).toHaveCount(0);
  expect(JSON.parse(await exported(page, "Instance as JSON")).names).toEqual(["<b>x</b>", "Köln", "Nîmes"]);
  await press(page, "Solve this instance");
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
  await choose(page, "Your data", "Start from scratch");
  await press(page, "Add a node");
  await press(page, "Solve this instance");
  await page.getByRole("link", { name: "Data" }).click();
  await page.getByLabel("Name", { exact: true }).fill("harbours");
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "Solve" }).click();
  await expect(page).toHaveURL(/solve.*harbours/);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the glossary under Help can be searched", async ({ page, open }) => {
  await open();
  await press(page, "Help");
  await press(page, "Glossary");
  await page.getByLabel("Search the glossary").fill("WILCOXON");
  await expect(page.getByRole("dialog").locator("dt")).toHaveText(["Statistical significance"]);
  await page.getByLabel("Search the glossary").fill("zeppelin");
  await expect(page.getByText("No entry contains these words.")).toBeVisible();
});

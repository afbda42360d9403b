// The models, the user's rules, and what is set beside a result.

import {
  amount,
  choose,
  enter,
  expect,
  exported,
  goTo,
  hublab,
  openPhrase,
  press,
  pressKeys,
  pressWhatIf,
  reaches,
  shared,
  test,
  unfold,
  whatIf,
} from "./page.mjs";
import { root } from "./site.mjs";

const CAB = "cab25-a0.4-f100";
const cost = (page) => page.getByTestId("cost");
const table = (page, name) => page.getByRole("table", { name, exact: true });
const against = (page) => table(page, "Compared with the pinned network");
const direct = (page) => table(page, "Compared with direct shipping");

test("three choices make each model, which is named, solved at once, and carried by a link", async ({ page, open }) => {
  await open(`#/solve?instance=${CAB}&method=exact&run=max`);
  await reaches(page, "finished");
  const steps = [
    ["Allocation", "Multiple allocation", "Multiple allocation hub location", "--multiple"],
    ["Hubs", "Choose the number", "Multiple allocation p-hub median", "--multiple --hubs 4 --fixed-cost 0"],
    ["Objective", "Longest trip", "Multiple allocation p-hub center", "--multiple --hubs 4 --objective longest-trip"],
    ["Allocation", "Single allocation", "Single allocation p-hub center", "--hubs 4 --objective longest-trip"],
  ];
  for (const [label, choice, name, flags] of steps) {
    await choose(page, label, choice);
    await openPhrase(page, "Objective");
    await expect(page.locator(".popover")).toContainText(name);
    await page.keyboard.press("Escape");
    const solved = hublab(`solve ${CAB} ${flags} --method exact`);
    await expect(cost(page)).toHaveText(amount(name.includes("center") ? solved.longest_trip : solved.cost));
    await expect(page.getByTestId("verdict")).toHaveText("Proven optimal");
  }
  await expect(page.getByText("The longest weighted trip is")).toBeVisible();
  expect(await shared(page)).toMatch(/hubs=4&objective=longest-trip/);
  await pressWhatIf(page, "How many hubs do I need?");
  await enter(page, "No weighted trip longer than", "1,500");
  await expect(page.locator(".covering")).toContainText(
    "It takes 6 hubs, for a longest weighted trip of 1,472.71. With 5 hubs",
  );
  await goTo(page, "Trade-offs");
  await expect(page.getByRole("alert")).toContainText("minimises the longest trip");
});

test("a rule from the map is set against the result without it, with savings and runners-up", async ({
  page,
  open,
}) => {
  await open(`#/solve?instance=${CAB}&run=max`);
  await expect(cost(page)).toHaveText("1,187.52");
  await reaches(page, "finished");
  // The first node is Atlanta.
  await pressKeys(page.locator(".map canvas"), ["ArrowRight", "Enter"]);
  await press(page, "Forbid a hub here");
  const solved = hublab(`solve ${CAB} --forbid-hubs Atlanta --savings --alternatives 1`);
  await expect(cost(page)).toHaveText(amount(solved.cost));
  await expect(page.getByTestId("terms")).toContainText("No hub at Atlanta");
  await expect(page.getByTestId("verdict")).toHaveText("Proven optimal");
  await expect(against(page)).toContainText(/Pinned result: without your rules.*1,187.52\+0.59%/);
  await expect(
    page.getByText(
      `This network costs 0.59% more, a difference of ${amount(solved.cost - hublab(`solve ${CAB}`).cost)}.`,
    ),
  ).toBeVisible();
  await unfold(page, "Hubs and costs");
  await expect(direct(page)).toContainText("300 links923.30");
  await expect(table(page, "Hubs")).toContainText(amount(solved.savings[0].saving));
  await table(page, "Runners-up").locator("tbody button").first().click();
  await expect(cost(page)).toHaveText(amount(solved.alternatives[0].cost));
  await press(page, "Back to the result");
  await press(page, "Compare side by side");
  await expect(page.locator(".two-maps canvas")).toHaveCount(2);
  await expect(table(page, "Differences")).toContainText("Pinned1,187.52787.52400.00");
  await press(page, "Show the traffic between the hubs");
  await expect(page.locator(".listing tbody tr")).toHaveCount(solved.lanes.length);
});

test("today's network is read from a table or drawn, meets a new demand, and goes into a link", async ({
  page,
  open,
}) => {
  await open("#/solve?instance=cab5-a0.4-f100&run=max");
  await reaches(page, "finished");
  await pressWhatIf(page, "Enter today's network…");
  const cells = "site\thub\nAtlanta\tChicago\nBaltimore\tBoston\n";
  await page.getByLabel("Nodes and their hubs").fill(cells);
  await press(page, "Read these cells");
  await expect(page.getByRole("alert")).toContainText("no row gives a hub for Cincinnati");
  await page.getByLabel("Nodes and their hubs").fill(`${cells}Cincinnati\tChicago`);
  await press(page, "Read these cells");
  const today = (flags) => amount(hublab(`evaluate cab5-a0.4-f100 --allocation 4,3,3,4,4${flags}`).cost);
  await expect(against(page)).toContainText(today(""));
  await (await whatIf(page, "Demand")).fill("2");
  await expect(against(page)).toContainText(today(" --flow-scale 2"));
  await expect(against(page)).toContainText("Today's network, with demand at 200%");
  await reaches(page, "finished");
  await press(page, "Unpin");
  await press(page, "Undo");
  expect(await shared(page)).toMatch(/today=4\+3\+3\+4\+4.*run=max/);

  await pressWhatIf(page, "Enter today's network…");
  await press(page, "Draw it on the map");
  await page.getByLabel("Spoke", { exact: true }).selectOption("Atlanta");
  await page.getByLabel("New hub of the spoke").selectOption("Boston");
  await press(page, "Pin as today's network");
  await expect(page).toHaveURL(/today=3\+3\+3\+4\+4/);
});

test("a table that is dropped on the dialog is read by the user's ids, with a question where two columns fit", async ({
  page,
  open,
}) => {
  await open("#/data");
  const files = ["flows.csv", "places.csv"].map((name) => `${root}tests/fixtures/cases/today-by-ids/${name}`);
  await page.locator("input[type=file]").setInputFiles(files);
  await press(page, "Use and solve");
  await reaches(page, "finished");
  await pressWhatIf(page, "Enter today's network…");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["Warehouse,Summer hub,Winter hub\n2,1,5\n3,5,1\n4,5,5\n"], "today.csv"));
    return transfer;
  });
  await page.getByRole("dialog", { name: "Today's network" }).dispatchEvent("drop", { dataTransfer });
  await press(page, "Use “Summer hub”");
  await expect(page.getByText("from “Warehouse”, and their hubs from “Summer hub”")).toBeVisible();
  await expect(page).toHaveURL(/today=1\+3\+3\+1\+3/);
  await enter(page, "Forbid a hub at", "4");
  await expect(page.getByTestId("terms")).toContainText("No hub at Brendle");
});

test("a pinned result is compared with a search's result, and never with a random network", async ({ page, open }) => {
  await open("#/solve?instance=cab10-a0.4-f100&method=classic&generations=40&collection=0.5&run=max");
  await reaches(page, "finished");
  await unfold(page, "Hubs and costs");
  await expect(direct(page)).toContainText(amount(0.75 * hublab("solve cab10-a0.4-f100").direct_cost));
  await pressWhatIf(page, "Pin this result");
  await press(page, "Compare side by side");
  await (await whatIf(page, "Demand")).fill("2");
  const doubled = hublab("solve cab10-a0.4-f100 --method classic --generations 40 --collection 0.5 --flow-scale 2");
  await expect(table(page, "Differences")).toContainText(`New result${amount(doubled.cost)}`);
  await page.locator("body").press("r");
  await reaches(page, "idle");
  await expect(table(page, "Differences")).toHaveCount(0);
  for (const each of [against, direct]) await expect(each(page).locator("td:last-child")).toHaveText("–");
});

test("the formulation has its size, and the files are those of the command line", async ({ page, open }) => {
  await open("#/solve?instance=us10&multiple&hubs=2&require-hubs=3&run=max");
  await reaches(page, "finished");
  await expect(page.getByText("Multiple allocation ignores this instance's capacities")).toBeVisible();
  const solved = hublab("solve us10 --multiple --uncapacitated --hubs 2 --require-hubs 3");
  expect(JSON.parse(await exported(page, "Network as JSON"))).toMatchObject({ allocation: null, lanes: solved.lanes });
  expect(JSON.parse(await exported(page, "Network as GeoJSON")).features[2].properties.kind).toBe("hub");
  expect(await exported(page, "Network as workbook")).toMatch(/^PK.*xl\/worksheets\/sheet4.xml/s);
  expect(await exported(page, "Model as LP")).toMatch(/required_DallasFortWort: \+ hub_DallasFortWort = 1/);
  await press(page, "The formulation");
  const sheet = page.getByRole("dialog", { name: "Multiple allocation p-hub median" });
  await expect(sheet).toContainText(/the model has 10 binary and [\d,]+ continuous variables/);
  await expect(sheet.locator("li", { hasText: "All the flow from i to j is routed" }).locator("math msub")).toHaveCount(
    2,
  );

  await open("#/solve?instance=postal200-s1");
  await page.reload();
  await press(page, "The formulation");
  await expect(page.getByRole("dialog")).toContainText("8,040,000 variables");
  await expect(page.getByRole("button", { name: "Save as LP" })).toBeDisabled();
});

test("rules that cannot be met are named with a remedy, and a study takes the model", async ({ page, open }) => {
  await open("#/solve?instance=cab10-a0.4-f0&hubs=1&require-hubs=Boston,Denver");
  await expect(page.getByRole("alert")).toContainText("2 are required: Boston and Denver");
  await press(page, "Ask for 2 hubs");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await open("#/experiment?instances=cab20-a0.4-f100&variants=bcrc&runs=2");
  await openPhrase(page, "Problem");
  await press(page, "Multiple allocation");
  await press(page, "Longest trip");
  await enter(page, "Number of hubs", "2");
  expect(await shared(page)).toMatch(/variants=bcrc&.*hubs=2&multiple=true&objective=longest-trip/);
  await page.getByTestId("run").click();
  await expect(page.getByTestId("runs")).toHaveText("2 / 2");
  const optimum = hublab("solve cab20-a0.4-f0 --multiple --hubs 2 --objective longest-trip").longest_trip;
  const runs = await exported(page, "Runs as CSV");
  expect(runs).toContain("seed,longest_trip,");
  expect(runs).toContain(String(optimum).slice(0, 7));
});

test("the number of hubs comes back after prices, and today's network after a reload in Data", async ({
  page,
  open,
}) => {
  await open(`#/solve?instance=cab5-a0.4-f100&hubs=4&today=4+3+3+4+4&run=max`);
  await expect(against(page)).toContainText("Today's network");
  await choose(page, "Hubs", "Let the cost decide");
  await expect(page).not.toHaveURL(/hubs=4/);
  await reaches(page, "finished");
  await choose(page, "Hubs", "Choose the number");
  await expect(page).toHaveURL(/hubs=4/);
  await page.getByRole("link", { name: "Data", exact: true }).click();
  await expect(page).toHaveURL(/#\/data.*today=/);
  await page.reload();
  await press(page, "Solve this instance");
  await expect(against(page)).toContainText("Today's network");
});

test("hints say that a hub is essential, and that a number of hubs sets their costs aside", async ({ page, open }) => {
  await open(`#/solve?instance=${CAB}&fixed-cost=100000&method=exact&run=max`);
  await reaches(page, "finished");
  await unfold(page, "Hubs and costs");
  await expect(page.getByText("A hub is essential if")).toBeVisible();
  await open(`#/solve?instance=${CAB}&method=exact&run=max`);
  await expect(cost(page)).toHaveText("1,187.52");
  await expect(page.getByText("A hub is essential if")).toHaveCount(0);
  await choose(page, "Hubs", "Choose the number");
  await expect(page.getByText("their costs are set aside").first()).toBeVisible();
});

// One problem for every view, verdict, export and link.

import {
  amount,
  choose,
  colours,
  dragAlpha,
  enter,
  expect,
  exported,
  fixture,
  goTo,
  hublab,
  needsAp,
  openPhrase,
  phrase,
  pickInstance,
  press,
  pressKeys,
  pressWhatIf,
  reaches,
  shared,
  showTab,
  test,
  unfold,
  upload,
  whatIf,
} from "./page.mjs";
import { listsOwn, useGravityModel } from "./storage.mjs";

const ALPHA = "Hub-to-hub factor α";
const alphaField = (page) => page.getByRole("textbox", { name: ALPHA, exact: true });
const terms = (page) => page.getByTestId("terms");

test("a design is compared with the optimum of the same problem", async ({ page, open }) => {
  await open("#/solve?instance=cab25-a0.4-f0&hubs=3&method=exact&run=max");
  await reaches(page, "finished");
  await pressWhatIf(page, "Design it yourself");
  await press(page, "Compare with the best");
  await expect(page.getByText("Your design is as good as the optimum.")).toBeVisible();
  await pressKeys(page.locator("canvas").first(), ["ArrowRight", "Enter"]);
  await expect(page.getByText(/has 4 hubs, but the problem asks for exactly 3.*901\.70/)).toBeVisible();
  expect(JSON.parse(await exported(page, "Network as JSON"))).toMatchObject({ feasible: false, terms: { hubs: 3 } });
  await dragAlpha(page, "0.6");
  await expect(page.getByText(/901\.70/)).toHaveCount(0);
});

test("α and the number of hubs outlast an edit in Data", async ({ page, open }) => {
  await open("#/data");
  await unfold(page, "Cost factors and capacities");
  await expect(alphaField(page)).toHaveValue("0.4");
  await open("#/solve?instance=cab25-a0.4-f100&hubs=3&method=exact");
  await expect(phrase(page, "Hubs")).toContainText("exactly 3 hubs");
  await dragAlpha(page, "0.8");
  await goTo(page, "Data");
  await expect(alphaField(page)).toHaveValue("0.8");
  await showTab(page, "Nodes");
  await enter(page, "Name, node 1", "Hotlanta");
  await press(page, "Solve this instance");
  await expect(page.getByTestId("cost")).toHaveText(amount(hublab("solve cab25-a0.8-f100 --hubs 3").cost));
  await expect(page).toHaveURL(/instance=my:.*transfer=0.8&hubs=3/);
});

test("an edit in Data does not write a passing change into the user's instance", async ({ page, open }) => {
  await open("#/data?instance=us10&fixed-cost=0&uncapacitated&hubs=2");
  await showTab(page, "Nodes");
  await expect(page.getByLabel("Hub cost, node 1", { exact: true })).toHaveValue("0");
  await press(page, "Add a node");
  await enter(page, "Hub cost, node 2", "7");
  await expect(terms(page)).toHaveText(/^Exactly 2 hubs.*Capacities ignored/);
  await expect(terms(page)).not.toContainText("Hubs cost nothing");
  await expect(page.getByLabel("Hub cost, node 3")).toHaveValue("0");
  await press(page, "Undo");
  for (const term of ["Hubs cost nothing", "Capacities ignored"]) {
    await terms(page).getByRole("listitem").filter({ hasText: term }).getByRole("button").click();
  }
  await expect(page.getByLabel("Hub cost, node 3")).toHaveValue(/^[1-9]/);
  await expect(page.getByLabel("Capacity, node 11")).toHaveValue(/^[1-9]/);
});

test("no edit replaces a column of the user's own by numbers that they did not type", async ({ page, open }) => {
  await open("#/data?instance=us10");
  await showTab(page, "Nodes");
  await unfold(page, "Cost factors and capacities");
  await enter(page, "Capacity, node 2", "777");
  for (const isOn of [false, true]) await page.getByLabel("Hubs have capacities").setChecked(isOn);
  await expect(page.getByLabel("Capacity, node 2")).toHaveValue("777");
  await page.getByLabel("Hubs have capacities").uncheck();
  await enter(page, "Capacity, node 3", "5");
  await expect(page.getByText("you are now editing a copy")).toBeVisible();
  await pickInstance(page, "my:us10 (edited)");
  // Its stored problem still ignores the capacities.
  await expect(terms(page)).toContainText("Capacities ignored");
  await page.getByLabel("Hubs have capacities").check();
  await expect(page.getByLabel("Capacity, node 2")).toHaveValue("777");
});

test("Ctrl+Z takes back the last edit of any kind, and made-up flows go into a copy", async ({ page, open }) => {
  await open("#/data?instance=cab5-a0.4-f100");
  await showTab(page, "Flows");
  const flow = page.getByLabel("To Baltimore, node 1", { exact: true });
  await enter(page, "To Baltimore, node 1", "77");
  const saved = async () => JSON.parse(await exported(page, "Instance as JSON"));
  const typed = await saved();
  await showTab(page, "Map");
  await expect.poll(() => colours(page.locator(".stage canvas"))).toBeGreaterThan(10);
  await pressKeys(page.locator(".stage canvas"), ["ArrowRight", "Shift+ArrowUp"]);
  expect((await saved()).distance).not.toEqual(typed.distance);
  await showTab(page, "Flows");
  await flow.press("Control+z");
  expect(await saved()).toEqual(typed);
  // Text that has not been entered is the browser's to take back.
  await flow.pressSequentially("5");
  await flow.press("Control+z");
  await expect(flow).toHaveValue("77");

  await useGravityModel(page);
  await expect(flow).not.toHaveValue("77");
  await listsOwn(page, [typed.name, /gravity/]);
  await page.keyboard.press("Control+z");
  await listsOwn(page, [typed.name]);
  expect(await saved()).toEqual(typed);
  await page.keyboard.press("Control+Shift+z");
  await expect(page).toHaveURL(/gravity/);
  await page.reload();
  const original = async () => {
    await pickInstance(page, `my:${typed.name}`);
    await expect(page.getByLabel("Name", { exact: true })).toHaveValue(typed.name);
  };
  await original();
  // The edits of a copy cannot be undone on its original.
  await useGravityModel(page);
  await press(page, "Add a node");
  await original();
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
  expect(await saved()).toEqual(typed);
});

test("rules and today's network outlast renaming, removing and adding nodes", async ({ page, open }) => {
  await open("#/solve?instance=cab5-a0.4-f100&require-hubs=Boston&forbid-hubs=5&today=4+3+3+4+4&run=max");
  await expect(page.getByRole("table", { name: "Compared with the pinned network" })).toContainText("Today's network");
  await goTo(page, "Data");
  await showTab(page, "Nodes");
  await enter(page, "Name, node 3", "Salem");
  await page.getByLabel("Name, node 1").focus();
  await press(page, "Remove node");
  await press(page, "Add a node");
  await expect(terms(page)).toHaveText(/Hub required at Salem.*No hub at Cincinnati/);
  await goTo(page, "Solve");
  await expect(page).toHaveURL(/today=2\+2\+3\+3\+[23]/);
});

test("a p-hub median stays one from AP 25 to AP 100, and on to another family", async ({ page, open }) => {
  needsAp();
  await open("#/solve?instance=ap25L&hubs=3&fixed-cost=0&live");
  await expect(page.getByTestId("verdict")).toContainText("Equals the proven optimum");
  await openPhrase(page, "Instance");
  await page.getByLabel("Size").selectOption("100");
  await expect(page.getByTestId("cost")).toHaveText(amount(hublab("solve ap100L --hubs 3 --fixed-cost 0").cost));
  await pickInstance(page, "cab25-a0.4-f100");
  await expect(page.getByTestId("cost")).toHaveText("901.70");
});

test("each view has its own example until a problem is chosen, also after a reload", async ({ page, open }) => {
  await open();
  await expect(page).toHaveURL(/instance=cab25/);
  await page.reload();
  await goTo(page, "Trade-offs");
  await expect(page).toHaveURL(/trade-offs\?instance=(ap20LL|postal20-s2)/);
  await pickInstance(page, "us50");
  await expect(page).toHaveURL(/instance=us50/);
  await goTo(page, "Data");
  await expect(page.getByLabel("Name", { exact: true })).toHaveValue("us50");
  await page.goBack();
  await page.goBack();
  await expect(page).toHaveURL(/solve\?instance=us50/);
});

test("a view that cannot take the problem says why, and offers the remedy", async ({ page, open }) => {
  await open("#/solve?instance=cab10-a0.4-f0&hubs=3&multiple&method=exact");
  await expect(phrase(page, "Hubs")).toContainText("exactly 3 hubs");
  await goTo(page, "Trade-offs");
  await expect(page.getByTestId("run")).toBeDisabled();
  await press(page, "Switch to single allocation and least cost");
  await expect(page.getByTestId("run")).toBeEnabled();
  await expect(page.getByTestId("problem")).toContainText(/10 US cities.*exactly 3 hubs/);
  await open("#/trade-offs?instance=cab10-a0.4-f0&give-capacities&hubs=3&strategy=nsga2&generations=20&run=max");
  await reaches(page, "finished");
  const expected = hublab("front cab10-a0.4-f0 --hubs 3 --give-capacities --strategy nsga2 --generations 20").points;
  expect(JSON.parse(await exported(page, "Table as JSON")).points).toEqual(expected);
  await open("#/solve?instance=cab10-a0.4-f0&hubs=11&method=classic");
  await press(page, "Allow any number of hubs, at their original cost");
  await expect(page).toHaveURL(/solve\?instance=cab10-a0.4-f100&method=classic/);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the classic GA takes every problem, and offers only the settings that have an effect", async ({ page, open }) => {
  await open("#/solve?instance=cab15-a0.4-f0&hubs=3&crossover=mcec&generations=10&run=max");
  const solved = (flags) => hublab(`solve cab15-a0.4-f0 --hubs 3 --crossover mcec --generations 10${flags}`);
  await reaches(page, "finished");
  await expect(page.getByTestId("cost")).toHaveText(amount(solved("").cost));
  await unfold(page, "All settings");
  await expect(page.getByRole("slider", { name: "Swap" })).toBeVisible();
  await expect(page.getByLabel("Keep hubs that have no spokes")).toHaveCount(0);
  await choose(page, "Allocation", "Multiple allocation");
  await expect(page.getByTestId("cost")).toHaveText(amount(solved(" --multiple").cost));
  await expect(page.getByText("every mutation replaces a hub")).toBeVisible();
  await expect(page.getByRole("slider", { name: "Swap" })).toHaveCount(0);
  await reaches(page, "finished");
  await choose(page, "Objective", "Longest trip");
  await expect(page.getByTestId("cost")).toHaveText(
    amount(solved(" --multiple --objective longest-trip").longest_trip),
  );
  await expect(page.getByLabel("Target length")).toBeAttached();
  await expect(page).toHaveURL(/method=classic/);
});

test("neither live solving nor an import changes a method that the user has chosen", async ({ page, open }) => {
  await open("#/solve?instance=cab10-a0.4-f100&method=classic&generations=10");
  await unfold(page, "What if…");
  await page.getByLabel("Solve again as I drag").check();
  await expect(page).toHaveURL(/method=classic.*live=/);
  await page.reload();
  await dragAlpha(page, "0.8");
  const { cost } = hublab("solve cab10-a0.8-f100 --method classic --generations 10");
  await expect(page.getByTestId("cost")).toHaveText(amount(cost));
  await upload(page, "quays", 6);
  await press(page, "Use and solve");
  await expect(page).toHaveURL(/solve\?instance=my:quays.*method=classic/);
  await press(page, "Use the memetic GA");
  await expect(page).toHaveURL(/method=memetic/);

  await open("#/solve?instance=cab10-a0.4-f100&method=classic&live=true");
  await expect(page.getByText("It uses the memetic GA")).toBeVisible();
  await press(page, "Use the classic GA");
  await expect(page).toHaveURL(/method=classic/);
});

test("a start that the search leaves out is mentioned, and counts again once it fits", async ({ page, open }) => {
  const note = page.getByText(/The starting network has 2 hubs, but the problem asks for exactly 3/);
  await open("#/race?instance=cab5-a0.4-f100&hubs=3&start=4+3+3+4+4");
  await expect(note).toBeVisible();
  await open("#/solve?instance=cab5-a0.4-f100&hubs=3&start=4+3+3+4+4&run=max");
  await reaches(page, "finished");
  await expect(note).toBeVisible();
  await choose(page, "Hubs", "Let the cost decide");
  await unfold(page, "All settings");
  await expect(page.getByText("The search starts from a given network")).toBeVisible();
  await expect(note).toHaveCount(0);
  await open(`#/solve?instance=us10&start=${Array(10).fill(1).join("+")}`);
  await expect(page.getByText("The starting network overloads a hub")).toBeVisible();
});

test("the α beside a preview is that of the previewed instance", async ({ page, open }) => {
  await open("#/data?instance=us10");
  await unfold(page, "Cost factors and capacities");
  await expect(alphaField(page)).toHaveValue("0.6");
  for (const ending of ["Cancel", "Use and edit"]) {
    await upload(page, "quays", 4);
    await expect(page.getByTestId("understood")).toContainText("α = 0.75,");
    await unfold(page, "Name, units and cost factors");
    await alphaField(page).fill("0.25");
    await press(page, ending);
    await expect(alphaField(page)).toHaveValue(ending === "Cancel" ? "0.6" : "0.25");
  }
  await listsOwn(page, ["quays"]);
});

test("Use and solve solves, however late the browser tells of a new address", async ({ page, open }) => {
  await page.addInitScript(() => {
    const delay = (event) => {
      if (!event.isTrusted) return;
      event.stopImmediatePropagation();
      setTimeout(() => dispatchEvent(new HashChangeEvent("hashchange")), 300);
    };
    addEventListener("hashchange", delay);
  });
  await open("#/data");
  for (const name of ["first", "second", "third"]) {
    await upload(page, name, 81);
    await press(page, "Use and solve");
    await reaches(page, "finished");
    await expect(page).toHaveURL(new RegExp(`#/solve\\?instance=my:${name}`));
  }
  await (await whatIf(page, ALPHA)).evaluate((slider) => {
    location.hash = "#/data?instance=us10";
    slider.value = "0.5";
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  });
  await expect(page.getByLabel("Name", { exact: true })).toHaveValue("us10");
});

for (const address of ["#/data", "#/data?instance=us10"]) {
  test(`an instance that arrives late replaces nothing: ${address}`, async ({ page, open, site }) => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    site.host = (path, bytes) => (path.endsWith("codec_bg.wasm") ? held.then(() => bytes) : bytes);
    await open(address);
    await choose(page, "Your data", "Start from scratch");
    await press(page, "Add a node");
    release();
    // The same worker answers in order, so the late instance has come once this has.
    expect(JSON.parse(await exported(page, "Instance as JSON")).flow).toHaveLength(2);
    await expect(page.getByLabel("Name", { exact: true })).toHaveValue("My network");
  });
}

test("Share keeps a design made by hand, in Solve and in a lesson", async ({ page, open, browser }) => {
  for (const address of ["#/solve?instance=cab10-a0.4-f100", "#/learn?lesson=2"]) {
    await open(address);
    if (address.includes("solve")) await pressWhatIf(page, "Design it yourself");
    const view = page.locator(address.includes("solve") ? ".frame" : ".lessons");
    const cost = view.locator(".cost");
    await expect(cost).toHaveText(/\d/);
    const before = await cost.textContent();
    await pressKeys(view.locator("canvas").first(), ["ArrowLeft", "ArrowLeft", "Enter"]);
    await expect(cost).not.toHaveText(before);
    const other = await browser.newPage();
    await other.goto(await shared(page));
    await expect(other.getByRole("heading", { name: "Your design" }).first()).toBeVisible();
    await expect(other.locator(".cost")).toHaveText(await cost.textContent());
    await other.close();
  }
});

test("stored links open", async ({ page, open }) => {
  for (const line of fixture("links-v1.tsv").trim().split("\n")) {
    const [link, flags] = line.split("\t");
    await open(link);
    await expect(page.getByTestId("cost"), link).toHaveText(amount(hublab(flags).cost));
  }
});

test("dragging a slider writes the address less often than Safari allows, and ends on the last value", async ({
  page,
  open,
}) => {
  await open("#/solve?instance=cab10-a0.4-f100");
  const { writes, seconds } = await (await whatIf(page, ALPHA)).evaluate(async (slider) => {
    const replace = history.replaceState.bind(history);
    const began = performance.now();
    let writes = 0;
    history.replaceState = (...given) => {
      writes += 1;
      replace(...given);
    };
    for (let move = 0; move <= 203; move += 1) {
      slider.value = (move % 20) / 20;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((next) => setTimeout(next, 20));
    }
    return { writes, seconds: (performance.now() - began) / 1000 };
  });
  // At this rate there are at most 70 in 30 seconds.
  expect(writes).toBeLessThanOrEqual(10 + 2 * seconds);
  await expect(page).toHaveURL(/cab10-a0.15-f100/);
});

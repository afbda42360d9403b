// Users' own scripts, in the Workshop and in the other views.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { editor, example, isValid, replaceText, status } from "./editor.mjs";
import {
  amount,
  choose,
  colours,
  drop,
  enter,
  expect,
  exported,
  fixture,
  goTo,
  hublab,
  openPhrase,
  phrase,
  press,
  reaches,
  shared,
  test,
} from "./page.mjs";
import { root } from "./site.mjs";

const CAB = "cab25-a0.4-f100";
const linked = (text) => `script=${encodeURIComponent(text)}`;
const picture = (page) => page.getByTestId("trial").locator("canvas").last();
const drawn = (page) => picture(page).evaluate((canvas) => canvas.toDataURL());
const NEAREST = "def crossover(a, b):\n    return [nearest(i, a.hubs[:2] + b.hubs[:2]) for i in nodes]\n";

/** The files that the host has been asked for. */
function watchHost(site) {
  const fetched = [];
  site.host = (path, bytes) => {
    fetched.push(path);
    return bytes;
  };
  return (part) => fetched.some((path) => path.includes(part));
}

async function write(page, text) {
  await replaceText(page, text);
  await expect(page.getByText("Saved in this browser")).toBeVisible();
}

test("each kind opens on an example that works, and the picture follows the typing", async ({ page, open }) => {
  await open("#/workshop");
  for (const kind of ["Crossover", "Mutation", "Selection", "Search", "Fitness strategy"]) {
    await choose(page, "What to write", kind);
    await expect(phrase(page, "What to write")).toHaveText(kind.toLowerCase());
    await isValid(page);
    await expect.poll(() => colours(picture(page))).toBeGreaterThan(1);
  }
  const before = await drawn(page);
  await write(page, "def score(x, y):\n    print(min(x, 1))\n    return max(x, y)");
  await expect(page.getByRole("log")).toContainText("1");
  await expect.poll(() => drawn(page)).not.toBe(before);
});

test("a mistake is marked on its line, and an invalid child names its node", async ({ page, open }) => {
  await open("#/workshop");
  await write(page, "def crossover(a, b):\n    i = 0\n    while i < 3:\n        i += 1\n");
  await expect(status(page)).toContainText("Line 3: Starlark has no while");
  await expect(page.locator(".line.marked")).toHaveText("while i < 3:");
  await write(page, "def crossover(a, b):\n    print('<b>text</b>')\n    return [0] * 24 + [7]\n");
  await expect(status(page)).toContainText("node 24 (Washington)");
  await expect(page.getByTestId("trial")).toContainText("is not a network");
  await expect(page.getByRole("log")).toHaveText("<b>text</b>");
});

test("the editor indents and undoes, and Tab leaves it", async ({ page, open }) => {
  await open("#/workshop");
  await editor(page).focus();
  await page.keyboard.press("Tab");
  await expect(editor(page)).not.toBeFocused();
  await expect(editor(page)).toHaveValue(example("shared-hubs"));
  await editor(page).fill("");
  await page.keyboard.type("def mutate(a):\nif a:\npass\n");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("return a");
  const text = "def mutate(a):\n    if a:\n        pass\n    return a";
  await expect(editor(page)).toHaveValue(text);
  await page.keyboard.press("Control+]");
  await expect(editor(page)).toHaveValue(text.replace("return", "    return"));
  await page.keyboard.press("Control+z");
  await expect(editor(page)).toHaveValue(text);
  await expect(page.locator(".lines .keyword").first()).toHaveText("def");
  await expect(page.getByTestId("trial")).toContainText("One mutation");
  await page.keyboard.press("End");
  await page.keyboard.press("Tab");
  await expect(editor(page)).not.toBeFocused();
});

test("whatever a script does, the page answers and keeps the text", async ({ page, open }) => {
  await open("#/workshop");
  for (const [line, cause] of [
    ["for i in range(2000000000): pass", "10,000,000 steps"],
    ["x = [0] * 2000000000", "memory"],
    [`x = ${"-".repeat(19_000)}1`, /Line|memory/],
    // Larger numbers would run out of memory first, and a constant call would be worked out only once.
    ["x = [max(range(200000000 + i)) for i in range(900)]", "10 seconds"],
  ]) {
    const text = `def crossover(a, b):\n    ${line}\n`;
    await write(page, text);
    await press(page, "What can I call?");
    await expect(page.getByRole("dialog")).toContainText("nearest(i, hubs)");
    await page.keyboard.press("Escape");
    await expect(status(page)).toContainText(cause, { timeout: 30_000 });
    await expect(editor(page)).toHaveValue(text);
    await write(page, NEAREST);
    await isValid(page);
  }
});

test("Compare gives a verdict, and Experiment repeats its study with the text that it ran", async ({ page, open }) => {
  await open("#/workshop?example=resc&run=max");
  await reaches(page, "finished");
  await expect(page.getByTestId("verdict")).toContainText("loses to MCEC");
  await write(page, NEAREST);
  await expect(page.getByText("has changed since this comparison")).toBeVisible();
  await goTo(page, "Open in Experiment");
  await expect(page.getByRole("list", { name: "Algorithms of the study" })).toContainText("Random exchange of spokes");
  await reaches(page, "finished");
  await expect(page.getByTestId("runs")).toHaveText("200 / 200");
});

test("a script is saved, renamed, downloaded, backed up and deleted", async ({ page, open, site, browser }) => {
  await open("#/workshop");
  await write(page, NEAREST);
  await openPhrase(page, "Script");
  await enter(page, "Name", "Two of each");
  await page.goto("about:blank");
  await open("#/workshop");
  await expect(phrase(page, "Script")).toHaveText("Two of each");
  await isValid(page);
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual([
    "Two-of-each.star",
    NEAREST,
  ]);

  const other = await browser.newPage();
  await other.goto(`${site.url}#/workshop`);
  await isValid(other);
  await drop(other, { name: "backup.json", buffer: await exported(page, "Back up your work") });
  await press(other, "Close");
  await choose(other, "Script", "Two of each");
  await expect(status(other)).toContainText("has not run yet");
  await openPhrase(other, "Script");
  await press(other, "Delete this script");
  await expect(editor(other)).toHaveValue(example("shared-hubs"));
  await press(other, "Undo");
  await expect(editor(other)).toHaveValue(NEAREST);
  await other.close();
});

test("a stored script and a link of version 1 open", async ({ page, open }) => {
  const { key, value, link, text } = JSON.parse(fixture("script-v1.json"));
  await open(link);
  await expect(editor(page)).toHaveValue(text);
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), [key, value]);
  await page.goto("about:blank");
  await open("#/workshop");
  await expect(editor(page)).toHaveValue(text);
  await isValid(page);
});

test("a script from a link or a file is shown, and runs only when the user asks", async ({ page, open, site }) => {
  const hasFetched = watchHost(site);
  for (const view of ["solve", "race", "trade-offs", "experiment"]) {
    await page.goto("about:blank");
    await open(`#/${view}?${linked(NEAREST)}&run=max`);
    await expect(page.getByRole("dialog", { name: "Read the script before it runs" })).toContainText("a.hubs[:2]");
  }
  await press(page, "Open in the Workshop");
  await expect(editor(page)).toHaveValue(NEAREST);
  await replaceText(page, `${NEAREST}# Read.`);
  await page.reload();
  await expect(status(page)).toContainText("has not run yet");
  await drop(page, { name: "theirs.star", buffer: example("swap") });
  await expect(phrase(page, "Script")).toHaveText("theirs");
  await expect(status(page)).toContainText("has not run yet");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  expect([hasFetched("interpreter"), hasFetched("hublab.html")]).toEqual([false, false]);
  await press(page, "Run this script");
  await isValid(page);
});

for (const [name, flags] of [
  ["shared-hubs", "--hubs 3 --multiple"],
  ["roulette", "--hubs 4 --objective longest-trip"],
  ["simulated-annealing", "--seed 5"],
]) {
  test(`${name} gives the command line's result, with ${flags}`, async ({ page, open }) => {
    const solved = hublab(`solve ${CAB} ${flags} --evaluations 900 --script www/scripts/${name}.star`);
    const query = flags.slice(2).replaceAll(" --", "&").replaceAll(" ", "=");
    await open(`#/solve?instance=${CAB}&${linked(example(name))}&${query}&evaluations=900&run=max`);
    await press(page, "Run this script");
    await reaches(page, "finished");
    expect(JSON.parse(await exported(page, "Network as JSON")).hubs).toEqual(solved.hubs);
    await expect(page.getByTestId("cost")).toHaveText(
      amount(flags.includes("longest") ? solved.longest_trip : solved.cost),
    );
  });
}

test("the limit on steps is the same as on the command line", async ({ page, open }) => {
  const search = (steps) => `def search():\n    for i in range(${steps}): pass\n    cost(random_network())\n`;
  await open("#/workshop");
  await write(page, search(10_005_000));
  await expect(status(page)).toContainText("without calling");
  await open(`#/solve?${linked(search(9_995_000))}&run=max`);
  await press(page, "Run this script");
  await reaches(page, "finished");
});

test("a script is picked in the other views, which follow its edits", async ({ page, open }) => {
  await open("#/workshop");
  await write(page, NEAREST);
  await goTo(page, "Solve");
  await choose(page, "Crossover", "My crossover");
  await expect(phrase(page, "Script")).toHaveText("your crossover “My crossover”");
  await goTo(page, "Race");
  await choose(page, "Algorithm 2", "My crossover");
  await press(page, "Run");
  await expect(page.getByTestId("cost").last()).toHaveText(/\d/);
  await goTo(page, "Experiment");
  await press(page, "+ Add an algorithm, or import runs");
  await page.getByRole("combobox", { name: "Algorithm" }).selectOption("My crossover.star");
  await press(page, "Add to the study");
  await expect(page.getByRole("list", { name: "Algorithms of the study" })).toContainText(
    "The crossover in My crossover.star",
  );

  await goTo(page, "Workshop");
  await write(page, "def crossover(a, b):\n    fail('edited')\n");
  await goTo(page, "Solve");
  await press(page, "Run");
  await expect(page.getByRole("alert")).toContainText("line 2");
  await goTo(page, "Experiment");
  expect(JSON.parse(await exported(page, "Plan for the command line")).scripts[0].text).toContain("edited");
});

test("a strategy joins Trade-offs in one run and in many, and its link opens elsewhere", async ({
  page,
  open,
  browser,
}) => {
  await open("#/workshop?example=chebyshev&instance=postal12-s1");
  await isValid(page);
  await press(page, "Watch it race");
  await expect(page.getByText("Fitness comes from the script “Chebyshev”")).toBeVisible();
  const other = await browser.newPage();
  await other.goto(`${await shared(page)}&runs=2&generations=5&run=max`);
  await press(other, "Run this script");
  await reaches(other, "finished");
  expect(await exported(other, "Runs as CSV")).toContain("Chebyshev.star:strategy=script");
  await other.close();
});

test("scripts work offline after a first run, and in the single file", async ({ page, open, site }) => {
  await open("#/solve?run=max");
  await reaches(page, "finished");
  await expect.poll(() => page.evaluate(async () => Boolean(await caches.match("hublab.html")))).toBe(true);
  const stored = async () =>
    (await (await caches.open((await caches.keys())[0])).keys()).map((request) => request.url).join();
  await expect.poll(() => page.evaluate(stored)).toContain("interpreter_bg.wasm");
  site.close();
  await page.goto("about:blank");
  await open("#/workshop");
  await isValid(page);
  await page.goto(`${pathToFileURL(`${root}dist/hublab.html`)}#/workshop?example=hill-climbing`);
  await isValid(page);
});

for (const against of ["longest-spoke", "longest-trip"]) {
  test(`Compare judges a strategy against the ${against}, and states the scale`, async ({ page, open }) => {
    await open(`#/workshop?example=chebyshev&instance=cab10-a0.4-f100&against=${against}`);
    await isValid(page);
    await press(page, "On this problem");
    await press(page, "Compare");
    await reaches(page, "finished");
    await expect(page.getByTestId("verdict")).toContainText("NSGA-II");
    await expect(page.locator(".contest")).toContainText("reference point is (1.1, 1.1)");
  });
}

test("a paused comparison goes on from where it was, unless it has changed", async ({ page, open }) => {
  await open("#/workshop?example=shared-hubs");
  await isValid(page);
  // The page itself presses Pause, since the runs would not wait for a click from outside.
  await page.evaluate(() => {
    window.counts = [];
    new MutationObserver(() => {
      const count = Number.parseInt(document.querySelector("[data-testid=runs]")?.textContent, 10);
      if (count >= 50 && !window.counts.some((earlier) => earlier >= 50)) {
        document.querySelector("[data-testid=run]").click();
      }
      if (count >= 0) window.counts.push(count);
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  await press(page, "Compare");
  await reaches(page, "paused");
  await press(page, "On this problem");
  await expect(page.getByTestId("run")).toHaveText("Compare");
  await press(page, "On benchmarks");
  await press(page, "Resume");
  await reaches(page, "finished");
  await expect(page.getByTestId("verdict")).toContainText("Yours");
  const counts = await page.evaluate(() => window.counts);
  expect(counts).toEqual(counts.toSorted((a, b) => a - b));
});

// The problem that is posed on a user's instance is stored with it, and follows its edits.

import {
  amount,
  choose,
  dragAlpha,
  enter,
  expect,
  exported,
  fixture,
  goTo,
  hublab,
  instances,
  phrase,
  pickInstance,
  press,
  reaches,
  setSpeed,
  showTab,
  test,
  whatIf,
} from "./page.mjs";
import { root } from "./site.mjs";
import { fillStorage, isSaved, nameOf, savedBackup, useGravityModel } from "./storage.mjs";

const ALPHA = "Hub-to-hub factor α";
const terms = (page) => page.getByTestId("terms");
const against = (page) => page.getByRole("table", { name: "Compared with the pinned network" });
const hubs = (page) => phrase(page, "Hubs");

/** The texts in one store of the browser's database. */
const stored = (page, store) =>
  page.evaluate(
    (store) =>
      new Promise((done) => {
        indexedDB.open("hublab").onsuccess = ({ target: { result: database } }) => {
          database.transaction(store).objectStore(store).getAll().onsuccess = ({ target }) => done(target.result);
          database.close();
        };
      }),
    store,
  );
const storesProblem = (page, words) =>
  expect.poll(async () => (await stored(page, "problems")).join()).toContain(words);

/** Leaves the page, and comes back by an address that says nothing of the problem. */
async function restart(page, open, name) {
  await isSaved(page);
  await page.goto("about:blank");
  await open("#/solve?method=exact");
  await pickInstance(page, name);
  await expect(page).toHaveURL(/instance=my:/);
}

/** Makes "quays" of five cities, with 2 hubs, no hub at Cincinnati and today's network. */
async function poseOnOwnInstance(page, open) {
  await open("#/data?instance=cab5-a0.4-f100&fixed-cost-scale=0&hubs=2&forbid-hubs=5&today=4+3+3+4+4");
  await expect(terms(page)).toContainText("No hub at Cincinnati");
  await enter(page, "Name", "quays");
  await storesProblem(page, "today");
}

test("the number of hubs that an import suggested gives the same answer after a restart", async ({ page, open }) => {
  await open("#/data");
  const files = ["flows.csv", "places.csv"].map((name) => `${root}tests/fixtures/cases/today-by-ids/${name}`);
  await page.locator("input[type=file]").setInputFiles(files);
  await press(page, "Use and solve");
  await reaches(page, "finished");
  await expect(hubs(page)).toContainText("exactly");
  const [cost, words] = await Promise.all([page.getByTestId("cost"), hubs(page)].map((part) => part.textContent()));
  await restart(page, open, await (await instances(page)).inputValue());
  await setSpeed(page, "Max");
  await press(page, "Run");
  await reaches(page, "finished");
  await expect(hubs(page)).toHaveText(words);
  await expect(page.getByTestId("cost")).toHaveText(cost);
});

test("the whole problem follows edits, undo and a copy, outlasts a restart, and goes with its instance", async ({
  page,
  open,
}) => {
  await poseOnOwnInstance(page, open);
  await showTab(page, "Nodes");
  await page.getByLabel("Name, node 1").focus();
  await press(page, "Remove node");
  await press(page, "Add a node");
  await press(page, "Undo");
  await useGravityModel(page);
  await goTo(page, "Solve");
  await choose(page, "Allocation", "Multiple allocation");
  await storesProblem(page, "multiple");
  for (const [name, model] of [
    ["my:quays", "one hub per node"],
    ["my:quays (gravity-model flows)", "several hubs per node"],
  ]) {
    await restart(page, open, name);
    await expect(phrase(page, "Allocation")).toHaveText(model);
    await expect(page.getByTestId("problem")).toHaveText(/exactly 2 hubs.*No hub at Cincinnati/);
    await expect(page).toHaveURL(/today=2\+2\+3\+3&/);
  }
  await goTo(page, "Data");
  page.on("dialog", (dialog) => dialog.accept());
  await press(page, "Delete");
  await expect.poll(() => stored(page, "problems")).toEqual([expect.not.stringContaining("multiple")]);
});

test("a link's problem wins, and replaces the stored one only once the user changes something", async ({
  page,
  open,
}) => {
  await poseOnOwnInstance(page, open);
  const problems = await stored(page, "problems");
  await open("#/solve?instance=my:quays&method=exact&seed=1&run=max");
  await expect(page.getByTestId("cost")).toHaveText(amount(hublab("solve cab5-a0.4-f100").cost));
  await goTo(page, "Data");
  await expect(page).toHaveURL(/#\/data/);
  await page.reload();
  await expect(nameOf(page)).toHaveValue("quays");
  await expect(terms(page)).toBeHidden();
  expect(await stored(page, "problems")).toEqual(problems);
  await press(page, "Use the stored problem");
  await expect(terms(page)).toContainText("Exactly 2 hubs");

  await open("#/solve?instance=my:quays&hubs=3");
  await expect(hubs(page)).toContainText("exactly 3 hubs");
  await dragAlpha(page, "0.8");
  await storesProblem(page, '{"transfer":0.8,"hubs":3},"today"');
  await page.goto("about:blank");
  await open("#/solve?instance=my:quays");
  await expect(page.getByTestId("problem")).toHaveText(/exactly 3 hubs.*α = 0.8/);
});

test("undoing a copy leaves the original's stored problem alone", async ({ page, open }) => {
  await poseOnOwnInstance(page, open);
  await useGravityModel(page);
  await goTo(page, "Solve");
  await choose(page, "Allocation", "Multiple allocation");
  await storesProblem(page, "multiple");
  const [original] = await stored(page, "problems");
  await goTo(page, "Data");
  await press(page, "Undo");
  await expect(nameOf(page)).toHaveValue("quays");
  await press(page, "Use the stored problem");
  await expect(page).not.toHaveURL(/multiple/);
  await expect.poll(() => stored(page, "problems")).toEqual([original]);
});

test("today's network from a link gives way to the stored one, which stays with its own instance", async ({
  page,
  open,
}) => {
  await open("#/data?instance=cab5-a0.4-f100");
  await enter(page, "Name", "piers");
  await isSaved(page);
  await poseOnOwnInstance(page, open);
  await expect(page).toHaveURL(/my:quays.*today=4/);
  await page.evaluate(() => {
    location.hash = location.hash.replace(/today=[^&]*/, "today=1+1+1+1+1");
  });
  await press(page, "Use the stored problem");
  await expect(page).toHaveURL(/today=4\+3\+3\+4\+4/);
  await pickInstance(page, "my:piers");
  await expect(page).toHaveURL(/my:piers/);
  await expect(page).not.toHaveURL(/today/);
});

test("today's network stays on the page where the storage refuses it", async ({ page, open }) => {
  await open("#/data?instance=cab5-a0.4-f100");
  await enter(page, "Name", "quays");
  await isSaved(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
    location.hash = "#/solve?instance=my:quays&today=4+3+3+4+4&method=exact";
  });
  await expect(page).toHaveURL(/solve.*today=4/);
  await choose(page, "Allocation", "Multiple allocation");
  await expect(page.getByRole("alert")).toContainText("not stored");
  await reaches(page, "finished");
  await expect(against(page)).toContainText("Today");
  await expect(page).toHaveURL(/multiple.*today=4/);
});

test("sliders in two tabs rewrite no numbers, make no copy, and never hold up leaving", async ({
  page,
  open,
  openTab,
}) => {
  await poseOnOwnInstance(page, open);
  await isSaved(page);
  const labels = await stored(page, "labels");
  await goTo(page, "Solve");
  const other = await openTab("#/solve?instance=my:quays");
  const drag = async (tab) =>
    (await whatIf(tab, ALPHA)).evaluate(async (slider) => {
      let mayLeave = true;
      for (let move = 1; move <= 15; move += 1) {
        slider.value = move / 20;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        mayLeave &&= dispatchEvent(new Event("beforeunload", { cancelable: true }));
        await new Promise((next) => setTimeout(next, 10));
      }
      return mayLeave;
    });
  await expect(hubs(other)).toContainText("exactly 2 hubs");
  expect(await Promise.all([drag(page), drag(other)])).toEqual([true, true]);
  await storesProblem(page, '"transfer":0.75');
  await dragAlpha(other, "0.9");
  await storesProblem(page, '"transfer":0.9');
  await expect(await whatIf(page, ALPHA)).toHaveValue("0.75");
  expect(await stored(page, "labels")).toEqual(labels);
});

test("another tab's rules and today's network follow an edit of the nodes", async ({ page, open, openTab }) => {
  await poseOnOwnInstance(page, open);
  const other = await openTab("#/solve?instance=my:quays&method=exact&run=max");
  await expect(against(other)).toContainText("Today's network");
  await showTab(page, "Nodes");
  await page.getByLabel("Name, node 1").focus();
  await press(page, "Remove node");
  await expect(other).toHaveURL(/today=2\+2\+3\+3&/);
  await expect(terms(other)).toContainText("No hub at Cincinnati");
  await press(other, "Run");
  await press(other, "Unpin");
  await expect(page).not.toHaveURL(/today/);
});

test("a study offers the problem that is stored with the user's instance", async ({ page, open }) => {
  await poseOnOwnInstance(page, open);
  await open("#/experiment?instances=my:quays&variants=exact&runs=1");
  await press(page, "Use the problem saved with “quays”");
  await page.getByTestId("run").click();
  await reaches(page, "finished");
  const { cost } = hublab("solve cab5-a0.4-f0 --hubs 2 --forbid-hubs 5");
  expect(await exported(page, "Runs as CSV")).toContain(String(cost).slice(0, 8));
});

test("the problem of storage version 5 and of backup version 2 is posed again", async ({
  page,
  open,
  browser,
  site,
}) => {
  await open("icon.svg");
  await fillStorage(page, JSON.parse(fixture("storage-v5.json")));
  const restored = await browser.newPage();
  await restored.goto(`${site.url}#/data`);
  await restored.locator("input[type=file]").setInputFiles(`${root}tests/fixtures/backup-v2.json`);
  await expect(restored.getByText("1 stored problem")).toBeVisible();
  expect(await savedBackup(restored)).toBe(fixture("backup-v2.json"));
  for (const tab of [page, restored]) {
    await tab.goto(`${site.url}#/data?instance=my:depots`);
    await expect(terms(tab)).toHaveText(/Exactly 2 hubs.*Hub required at Köln/);
    await expect(tab).toHaveURL(/today=1\+1\+1/);
  }
  await restored.close();
});

test("a stored problem that does not fit its instance is explained", async ({ page, open }) => {
  const storage = JSON.parse(fixture("storage-v5.json"));
  const [key] = Object.keys(storage.shelves.problems);
  storage.shelves.problems[key] = '{"specification":{"hubs":9},"today":[1,1]}';
  await open("icon.svg");
  await fillStorage(page, storage);
  await open("#/solve?instance=my:depots");
  await expect(page.getByText("Today's network was not loaded, because it has 2 nodes")).toBeVisible();
  await press(page, "Allow any number of hubs");
  await expect.poll(() => stored(page, "problems")).toEqual([]);
});

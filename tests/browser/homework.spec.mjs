import { readFileSync } from "node:fs";
import {
  amount,
  drop,
  enter,
  expect,
  fixture,
  goTo,
  openPhrase,
  press,
  pressKeys,
  shared,
  test,
  upload,
} from "./page.mjs";
import { root } from "./site.mjs";

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), mimeType: "text/plain", buffer: readFileSync(await download.path()) };
}

const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const row = (page, text) => page.getByRole("region", { name: "Marks" }).getByRole("row").filter({ hasText: text });

/** A student's own browser, which has nothing of the lecturer's. */
async function student(browser, link, name) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(link);
  await page.getByLabel("Your name or number").fill(name);
  await press(page, "Start");
  return page;
}

test("a design on the lecturer's own instance goes out by link, comes back as files, and is marked", async ({
  page,
  open,
  browser,
}) => {
  await open("#/data");
  await upload(page, "depots", 8);
  await page.getByRole("button", { name: /^Use / }).first().click();
  await goTo(page, "Learn");
  await goTo(page, "Set homework");
  await expect(page.getByText("cannot stop a student from using the solver")).toBeVisible();
  await expect(page.getByLabel("Link for students")).toHaveValue(/data=/);
  const link = await page.getByLabel("Link for students").inputValue();

  const files = [];
  for (const name of ["1001", "=<b>1002"]) {
    const own = await student(browser, link, name);
    await expect(own.getByRole("heading", { name: "Total cost" })).toBeVisible();
    const map = own.getByRole("img", { name: "Map of the network" });
    await pressKeys(map, ["ArrowLeft", "ArrowLeft", "Enter"]);
    await expect(own).toHaveURL(/design=/);
    await own.reload();
    await expect(own.getByRole("table", { name: "Hubs" })).toContainText("2 hubs");
    await press(own, "Start again");
    await press(own, "Undo");
    await own.goto("about:blank");
    await own.goto(link);
    await own.getByLabel("Your name or number").fill(name);
    await press(own, "Start");
    await expect(own.getByRole("table", { name: "Hubs" })).toContainText("2 hubs");
    await expect(own.getByRole("button", { name: "Compare with the best" })).toHaveCount(0);
    expect(await shared(own)).toBe(link);
    files.push(await saved(own, "Save the file to hand in"));
    await own.context().close();
  }
  const [first, second] = files.map(({ buffer }) => JSON.parse(buffer));
  expect(first.result).not.toBe(second.result);

  const edited = file("edited.json", JSON.stringify({ ...first, student: "1003", result: 1 }));
  const bad = [
    file("cut.json", files[0].buffer.toString().slice(0, 90)),
    file("other.json", fixture("tune-v1.homework.json")),
  ];
  await page.locator("input[type=file]").setInputFiles([...bad, ...files, edited]);
  await expect(page.getByText("3 of 3 marked")).toBeVisible();
  await expect(row(page, "1001")).toContainText(amount(first.result));
  await expect(row(page, "=<b>1002")).toContainText(amount(second.result));
  await expect(row(page, "1003")).toContainText("The file claims 1.00");
  await expect(page.locator(".faults li")).toHaveText([
    /cut.json: It is damaged/,
    /other.json: It answers another homework/,
  ]);
  const csv = (await saved(page, "Save as CSV")).buffer.toString();
  expect(csv.trim().split("\n")).toHaveLength(6);
  expect(csv).toContain(`'=<b>1002,${second.result},`);
});

test("a student's best try is handed in, and marking repeats its runs", async ({ page, open, browser }) => {
  await open("#/homework?instance=cab15-a0.4-f100");
  await openPhrase(page, "Task");
  await press(page, "Tune the GA");
  await page.keyboard.press("Escape");
  await expect(page.getByLabel("Link for students")).toHaveValue(/task=tune/);
  const link = await page.getByLabel("Link for students").inputValue();
  await expect(page).toHaveURL(/budget=/);
  await page.reload();
  await expect(page.getByLabel("Link for students")).toHaveValue(link);
  const code = (link) => link.match(/code=(\d+)/)[1];
  await enter(page, "Title", "Week 4");
  await expect(page.getByLabel("Link for students")).toHaveValue(/Week/);
  expect(code(await page.getByLabel("Link for students").inputValue())).not.toBe(code(link));
  await enter(page, "Title", "");
  await expect(page.getByLabel("Link for students")).toHaveValue(link);
  const own = await student(browser, link, "7");
  await expect(own.locator(".headline .cost")).toHaveText(/^[\d,.]+$/);
  await openPhrase(own, "Population");
  await own.getByRole("slider", { name: "Population" }).fill("50");
  await expect(own.getByText("99 generations")).toBeVisible();
  await press(own, "Try these settings");
  const means = own.getByRole("region", { name: "Your tries" }).getByRole("cell", { name: /^[\d,]+\.\d\d$/ });
  await expect(means).toHaveCount(2);
  const best = Math.min(...(await means.allTextContents()).map((text) => Number(text.replace(",", ""))));
  const tries = await means.allTextContents();
  await own.reload();
  await expect(means).toHaveText(tries);
  await means.first().click();
  await expect(own.locator(".headline .cost")).toHaveText(tries[0]);
  const handedIn = await saved(own, "Save the file to hand in");
  await own.context().close();

  await press(page, "Mark homework");
  await page.locator("input[type=file]").setInputFiles(handedIn);
  await expect(row(page, "7.homework.json")).toContainText(amount(best));
  await expect(row(page, "claims")).toHaveCount(0);
});

test("a try that is still running starts again after a reload", async ({ page, open }) => {
  await open("#/homework?form=1&task=tune&budget=1000&instance=cab10-a0.4-f100&code=104711&student=Ada");
  const tries = page.getByRole("region", { name: "Your tries" }).locator("tbody tr");
  await expect(tries).toHaveText([/\.\d\d.*default settings/]);
  // Until the reload, the worker gets no more tasks.
  await page.evaluate(() => Object.assign(Worker.prototype, { postMessage() {} }));
  await openPhrase(page, "Population");
  await page.getByRole("slider", { name: "Population" }).fill("50");
  await press(page, "Try these settings");
  await expect(page).toHaveURL(/population=50/);
  await page.reload();
  await expect(tries).toHaveText([/\.\d\d.*default settings/, /\.\d\d.*population 50/]);
});

test("a tuning for the longest trip under multiple allocation is set, done and marked", async ({
  page,
  open,
  browser,
}) => {
  await open("#/homework?instance=cab15-a0.4-f0&hubs=3&multiple&objective=longest-trip&budget=1000");
  await expect(page.getByText("Every student gets different distances")).toBeVisible();
  const link = await page.getByLabel("Link for students").inputValue();
  const files = [];
  for (const name of ["7", "8"]) {
    const own = await student(browser, link, name);
    await expect(own.locator(".headline .cost")).toHaveText(/^[\d,.]+$/);
    await expect(own.getByRole("region", { name: "Your tries" })).toContainText("Mean longest trip");
    await openPhrase(own, "Mutation");
    await expect(own.getByText("every mutation replaces a hub")).toBeVisible();
    await expect(own.getByRole("slider", { name: "Swap" })).toHaveCount(0);
    files.push(await saved(own, "Save the file to hand in"));
    await own.context().close();
  }
  const [first, second] = files.map(({ buffer }) => JSON.parse(buffer));
  expect(first.result).not.toBe(second.result);
  const moreHubs = file("more.json", JSON.stringify({ ...first, settings: { ...first.settings, hubs: "9" } }));
  await press(page, "Mark homework");
  await page.locator("input[type=file]").setInputFiles([...files, moreHubs]);
  await expect(row(page, "7.homework.json")).toContainText(amount(first.result));
  await expect(row(page, "8.homework.json")).toContainText(amount(second.result));
  await expect(page.locator(".faults li")).toHaveText([/more.json.*students cannot change hubs/]);
});

test("the files of version 1 get the results that they state", async ({ page, open }) => {
  await open("#/homework?mark");
  for (const name of ["design-v1.homework.json", "tune-v1.homework.json", "longest-trip-v1.homework.json"]) {
    await page.locator("input[type=file]").setInputFiles(file(name, fixture(name)));
    await expect(row(page, name)).toContainText(amount(JSON.parse(fixture(name)).result));
    await press(page, "Clear the list");
  }
});

test("work that version 1 kept in the browser is found again", async ({ page, open }) => {
  const { link, stored } = JSON.parse(fixture("homework-kept-v1.json"));
  await page.addInitScript((items) => Object.assign(localStorage, items), stored);
  await open(link);
  await page.getByLabel("Your name or number").fill("ADA");
  await press(page, "Start");
  await expect(page.getByRole("table", { name: "Hubs" })).toContainText("2 hubs");
});

test("the tries that version 1 kept in the browser are found again", async ({ page, open }) => {
  const { link, stored } = JSON.parse(fixture("homework-tries-v1.json"));
  await page.addInitScript((items) => Object.assign(localStorage, items), stored);
  await open(`${link}&student=20261234&population=20`);
  await expect(page.getByRole("region", { name: "Your tries" }).locator("tbody tr")).toHaveText([
    /default settings/,
    /1,182.40.*MCEC/,
    /\.\d\d.*population 20/,
  ]);
});

test("an old bookmark, a tab left open and a dropped file each bring work back and lose none", async ({
  page,
  open,
  openTab,
}) => {
  const link = "#/homework?form=1&task=design&instance=cab4-a0.4-f100&code=104711&student=Ada";
  const hubs = (tab) => tab.getByRole("table", { name: "Hubs" });
  await open(`${link}&design=1+2+2+1`);
  await expect(hubs(page)).toContainText("2 hubs");
  const handedIn = await saved(page, "Save the file to hand in");
  await press(page, "Start again");
  await expect(page).toHaveURL(/design=1\+1\+1\+1/);

  const bookmark = await openTab(`${link}&design=1+2+3+1`);
  await expect(bookmark).toHaveURL(/design=1\+1\+1\+1/);
  await press(bookmark, "Use the link's design");
  await expect(hubs(page)).toContainText("3 hubs");
  await bookmark.close();

  await goTo(page, "Solve");
  const storedWork = (tab) => tab.evaluate(() => JSON.stringify(Object.entries(localStorage).sort()));
  const newer = await storedWork(page);
  await drop(page, { ...handedIn, name: "renamed.json" });
  await expect(hubs(page)).toContainText("2 hubs");
  await expect(page.getByRole("button", { name: "Go back to that design" })).toBeVisible();
  expect(await storedWork(page)).toBe(newer);
  await press(page, "Go back to that design");
  await expect(hubs(page)).toContainText("3 hubs");

  await press(page, "Set or mark homework");
  await expect(page.getByLabel("Link for students")).toBeVisible();
  await press(page, "Back to the student's page");
  await expect(page).toHaveURL(/student=Ada/);
  await open("#/homework");
  await expect(page.getByLabel("Link for students")).toBeVisible();
});

test("a zip of folders is marked, its marks are saved only when finished, and a reload keeps them", async ({
  page,
  open,
  site,
}) => {
  const solver = {};
  const isLetThrough = new Promise((resolve) => Object.assign(solver, { letThrough: resolve }));
  site.host = (path, bytes) => (path.endsWith("worker_bg.wasm") ? isLetThrough.then(() => bytes) : bytes);
  await open("#/data");
  await page.locator("input[type=file]").setInputFiles(`${root}tests/fixtures/moodle.zip`);
  await expect(page.getByText("0 of 1 marked")).toBeVisible();
  await press(page, "Share");
  await press(page, "Marks as CSV");
  await expect(page.getByRole("alert")).toContainText("not finished");
  solver.letThrough();
  await expect(row(page, "Élève 7")).toContainText("782,780.10");
  await press(page, "Clear the list");
  await press(page, "Undo");
  await expect(page.locator(".faults li")).toHaveText([/20261235.*essay.txt: It is not a homework file/]);
  const csv = (await saved(page, "Save as CSV")).buffer.toString();
  await page.reload();
  await expect(page.getByText("1 of 1 marked")).toBeVisible();
  expect((await saved(page, "Save as CSV")).buffer.toString()).toBe(csv);
});

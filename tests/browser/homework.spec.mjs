import { readFileSync } from "node:fs";
import { amount, colours, expect, fixture, goTo, press, shared, test, upload } from "./page.mjs";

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
  await goTo(page, "Homework");
  await expect(page.getByText("cannot stop a student from using the solver")).toBeVisible();
  await expect(page.getByLabel("Link for students")).toHaveValue(/data=/);
  const link = await page.getByLabel("Link for students").inputValue();

  const files = [];
  for (const name of ["1001", "=<b>1002"]) {
    const own = await student(browser, link, name);
    await expect(own.getByRole("heading", { name: "Your design" })).toBeVisible();
    const map = own.getByRole("img", { name: "Map of the network" });
    await expect.poll(() => colours(map)).toBeGreaterThan(1);
    await map.focus();
    for (const key of ["ArrowLeft", "ArrowLeft", "Enter"]) await own.keyboard.press(key);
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
  await press(page, "Tune the GA");
  await expect(page.getByLabel("Link for students")).toHaveValue(/task=tune/);
  const link = await page.getByLabel("Link for students").inputValue();
  await expect(page).toHaveURL(/budget=/);
  await page.reload();
  await expect(page.getByLabel("Link for students")).toHaveValue(link);
  const own = await student(browser, link, "7");
  await expect(own.getByText(/^Mean [\d,.]+$/)).toBeVisible();
  await own.getByRole("slider", { name: "Population" }).fill("50");
  await expect(own.getByText("99 generations")).toBeVisible();
  await press(own, "Try these settings");
  const means = own.getByRole("region", { name: "Your tries" }).getByRole("cell", { name: /^[\d,]+\.\d\d$/ });
  await expect(means).toHaveCount(2);
  const best = Math.min(...(await means.allTextContents()).map((text) => Number(text.replace(",", ""))));
  const handedIn = await saved(own, "Save the file to hand in");
  await own.context().close();

  await open("#/solve");
  await page.locator("input[type=file]").setInputFiles(handedIn);
  await expect(row(page, "7.homework.json")).toContainText(amount(best));
  await expect(row(page, "claims")).toHaveCount(0);
});

test("the files of version 1 get the results that they state", async ({ page, open }) => {
  await open("#/homework?mark");
  for (const name of ["design-v1.homework.json", "tune-v1.homework.json"]) {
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

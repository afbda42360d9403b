// Hublab inside a course page, with and without a sandbox, and links that have travelled by e-mail.

import { readFileSync } from "node:fs";
import { colours, expect, goTo, paste, phrase, press, pressKeys, reaches, shared, test, upload } from "./page.mjs";

const HOMEWORK = "#/homework?form=1&task=design&instance=cab4-a0.4-f100&code=104711";
const STRICT = "allow-scripts allow-same-origin";
const QUICK_RUN = "#/solve?instance=cab10-a0.4-f100&method=classic&generations=3&embed";

/** Opens a course page that holds this HTML, and gives its frame. `headers` go with each of the site's files. */
async function coursePage(page, site, html, headers = {}) {
  site.host = (path, bytes, response) => {
    response.setHeaders(new Headers(headers));
    return path === "course.html" ? `<!doctype html><title>Course</title>${html}` : bytes;
  };
  await page.goto(`${site.url}course.html`);
  return page.frameLocator("iframe");
}

const iframe = (hash, attributes) => `<iframe src="./${hash}" width="1100" height="680" ${attributes}></iframe>`;
const sandboxed = (page, site, hash, flags, headers) =>
  coursePage(page, site, iframe(hash, `sandbox="${flags}"`), headers);
const link = (page) => page.getByLabel("Link", { exact: true });

async function newTab(page, action) {
  const [tab] = await Promise.all([page.context().waitForEvent("page"), action()]);
  return tab;
}

for (const [view, query] of [
  ["solve", "instance=cab10-a0.4-f100&method=classic&generations=3"],
  ["race", "instance=cab10-a0.4-f100&variants=bcrc,mcec&generations=3"],
  ["trade-offs", "instance=postal10-s1&generations=3"],
]) {
  test(`the iframe from Share shows ${view} with its Run button at 640 × 480`, async ({ page, open, site }) => {
    await open(`#/${view}?${query}`);
    await reaches(page, "idle");
    await press(page, "Share");
    const frame = await coursePage(page, site, await page.getByLabel("Code to embed").inputValue());
    expect(await page.locator("iframe").boundingBox()).toMatchObject({ width: 640, height: 480 });
    const picture = frame.locator("canvas:visible").first();
    await expect(picture).toBeInViewport({ ratio: 0.99 });
    await expect(frame.getByRole("button", { name: "Run", exact: true })).toBeInViewport({ ratio: 0.99 });
    await expect(frame.getByRole("navigation", { name: "Views" })).toBeHidden();
    await press(frame, "Run");
    await reaches(frame, "finished");
    expect(await colours(picture)).toBeGreaterThan(1);
    expect(page.frames()[1].url()).toContain("embed=true");

    const tab = await newTab(page, () => goTo(frame, "Open in Hublab"));
    await expect(tab.getByRole("navigation", { name: "Views" })).toBeVisible();
    await expect(tab).toHaveURL(new RegExp(`#/${view}.*generations=3`));
  });
}

for (const [how, headers] of [
  ["from a host that allows other origins", { "access-control-allow-origin": "*" }],
  ["as the single file from any other host", {}],
]) {
  test(`a sandbox with nothing but scripts runs ${how}`, async ({ page, site }) => {
    const frame = await sandboxed(page, site, QUICK_RUN, "allow-scripts", headers);
    await press(frame, "Run");
    await reaches(frame, "finished");
    await goTo(frame, "Open in Hublab");
    await expect(link(frame)).toHaveValue(/^http.*#\/solve\?instance=cab10(?!.*embed)/);
  });
}

test("a frame that cannot load offers a tab", async ({ page, site }) => {
  await coursePage(page, site, "");
  const { host } = site;
  site.host = (path, ...rest) => (path.endsWith("app.js") ? null : host(path, ...rest));
  await page.setContent(iframe(QUICK_RUN, ""));
  const offer = page.frameLocator("iframe").getByRole("link", { name: "Open Hublab in a new tab" });
  await expect(offer).toHaveAttribute("href", /#\/solve.*generations=3$/);
});

/** Starts without `allow-forms`, opens a second hub, and tries to save. */
async function doHomework(page, frame) {
  await frame.getByLabel("Your name or number").fill("Ada");
  await page.keyboard.press("Enter");
  await expect(frame.getByRole("table", { name: "Hubs" })).toContainText("1 hub");
  await pressKeys(frame.getByRole("img", { name: "Map of the network" }), ["ArrowLeft", "ArrowLeft", "Enter"]);
  await expect(frame.getByRole("table", { name: "Hubs" })).toContainText("2 hubs");
  await press(frame, "Save the file to hand in");
}

async function savesTwoHubs(page, save) {
  const [download] = await Promise.all([page.waitForEvent("download"), save()]);
  const { student, design } = JSON.parse(readFileSync(await download.path(), "utf8"));
  expect([student, new Set(design.split(" ")).size]).toEqual(["Ada", 2]);
}

/** In another browser, only the link can have brought the answer. */
async function savesFromLink(browser, address) {
  const other = await browser.newPage();
  await other.goto(address);
  await savesTwoHubs(other, () => press(other, "Save the file to hand in"));
  await expect(other.getByText(/Your file was saved/)).toBeVisible();
  await other.close();
}

for (const attributes of ["", `sandbox="${STRICT} allow-downloads"`]) {
  test(`homework is saved in a frame with ${attributes || "no sandbox"}`, async ({ page, site }) => {
    const frame = await coursePage(page, site, iframe(`${HOMEWORK}&embed`, attributes));
    await savesTwoHubs(page, () => doHomework(page, frame));
    await expect(frame.getByText(attributes ? /may block downloads/ : /Your file was saved/)).toBeVisible();
  });
}

test("where downloads are blocked, homework moves to a tab and is saved there", async ({ page, site }) => {
  const frame = await sandboxed(page, site, HOMEWORK, `${STRICT} allow-popups allow-popups-to-escape-sandbox`);
  await doHomework(page, frame);
  await expect(frame.getByText(/may block downloads/)).toBeVisible();
  await expect(frame.getByText(/Your file was saved/)).toHaveCount(0);
  const tab = await newTab(page, () => press(frame, "Open in a new tab"));
  await savesTwoHubs(tab, () => press(tab, "Save the file to hand in"));
  await expect(tab.getByText(/Your file was saved/)).toBeVisible();
});

test("a tab that inherits the sandbox shows the link to copy", async ({ page, site, browser }) => {
  const frame = await sandboxed(page, site, HOMEWORK, `${STRICT} allow-popups`);
  await doHomework(page, frame);
  const tab = await newTab(page, () => press(frame, "Open in a new tab"));
  await press(tab, "Save the file to hand in");
  await press(tab, "Open in a new tab");
  await savesFromLink(browser, await link(tab).inputValue());
});

test("without pop-ups or storage, a link to copy holds the student's answer", async ({ page, site, browser }) => {
  const frame = await sandboxed(page, site, HOMEWORK, "allow-scripts", { "access-control-allow-origin": "*" });
  await expect(frame.getByText(/storage is blocked/)).toBeVisible();
  await doHomework(page, frame);
  await press(frame, "Open in a new tab");
  await savesFromLink(browser, await link(frame).inputValue());
});

test("a sandbox without dialogs or the clipboard can still copy and delete", async ({ page, site }) => {
  const attributes = `sandbox="${STRICT}" allow="clipboard-write 'none'"`;
  const frame = await coursePage(page, site, `${iframe("#/data", attributes)}<input aria-label="Notes">`);
  await upload(frame, "depots", 4);
  await frame.getByRole("button", { name: /^Use / }).first().click();
  await press(frame, "Share");
  await press(frame, "Copy link");
  await expect(frame.getByText("The link was copied.")).toBeVisible();
  await page.getByLabel("Notes").press("ControlOrMeta+v");
  await expect(page.getByLabel("Notes")).toHaveValue(/^http.*#\/.*data=/);
  await press(frame.getByRole("dialog"), "Close");
  await goTo(frame, "Data");

  await frame.getByRole("button", { name: /^Delete/ }).click();
  const question = frame.locator(".notice", { hasText: "Delete “depots”" });
  await press(question, "Delete");
  await expect.poll(() => page.frames()[1].url()).not.toContain("depots");
});

test("Share warns only about a link that is too long for e-mail", async ({ page, open }) => {
  for (const [size, warnings] of [
    [4, 0],
    [60, 1],
  ]) {
    await open("#/data");
    await expect(page.getByRole("button", { name: "Solve this instance" })).toBeVisible();
    await upload(page, `${size} depots`, size);
    await page.getByRole("button", { name: /^Use / }).first().click();
    await press(page, "Share");
    expect((await link(page).inputValue()).length > 2000).toBe(warnings > 0);
    await expect(page.getByText(/e-mail programs may cut/)).toHaveCount(warnings);
    await page.keyboard.press("Escape");
  }
});

test("a link opens with the punctuation of its sentence", async ({ page, open, site }) => {
  await open("#/solve?instance=us10&seed=7).");
  await expect(phrase(page, "Instance")).toContainText("10 US airports");
  await reaches(page, "idle");
  expect(await shared(page)).toMatch(/instance=us10.*seed=7$/);
  await open('#/race?instance=us15&seed=8">');
  await expect(page).toHaveURL(/race\?instance=us15.*seed=8$/);
  await paste(page, `Here it is (“${site.url}${HOMEWORK}”).`);
  await expect(page.getByLabel("Your name or number")).toBeVisible();
  await expect(page.locator(".notice.error")).toHaveCount(0);
});

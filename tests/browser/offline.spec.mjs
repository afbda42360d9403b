// The service worker, and the page as one file.

import { copyFileSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, goTo, needsAp, paste, press, reaches, shared, test, watchForFaults } from "./page.mjs";
import { root } from "./site.mjs";

const ASSETS = readFileSync(`${root}dist/index.html`, "utf8").match(/assets-[0-9a-f]{16}/)[0];

async function visit(page, open, hash) {
  await open(hash);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

async function solves(page) {
  await reaches(page, "finished");
  await expect(page.getByTestId("cost")).toHaveText("1,187.52");
}

async function readsAFile(page) {
  await page.locator("input[type=file]").setInputFiles(`${root}tests/fixtures/depots.xlsx`);
  await expect(page.getByTestId("understood")).toContainText("3 nodes");
}

async function comesBack(page, open, hash) {
  await page.goto("about:blank");
  await open(hash);
}

/** A host with another version of the page, which has none of the present version's assets. */
function deployed(digit) {
  const assets = `assets-${digit.repeat(16)}`;
  return (path, bytes) => {
    if (path.startsWith(assets)) return readFileSync(`${root}dist/${path.replace(assets, ASSETS)}`);
    if (path.startsWith("assets-") || !bytes) return null;
    if (!/^$|\.html$|\.js$/.test(path)) return bytes;
    return String(bytes).replaceAll(ASSETS, assets).replace('VERSION = "', `$&${digit}`);
  };
}

const versions = (page) => page.evaluate(async () => (await caches.keys()).length);

/** A check that was under way before the deploy answers for the next one too, so this asks until the version is there. */
async function update(page, wanted) {
  const state = async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update().catch(() => {});
    const { installing, waiting, active } = registration;
    return [(await caches.keys()).length, (installing ?? waiting ?? active).state];
  };
  await expect.poll(() => page.evaluate(state)).toEqual([wanted, "activated"]);
}

test("after one visit with a run, everything works offline", async ({ page, open, site }) => {
  await visit(page, open, "#/solve?run=max");
  await expect.poll(() => page.evaluate(async () => Boolean(await caches.match("hublab.html")))).toBe(true);
  site.close();
  await comesBack(page, open, "index.html#/solve?run=max");
  await solves(page);
  await readsAFile(page);
  await press(page, "Share");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Hublab as one file").click()]);
  expect(readFileSync(await download.path()).equals(readFileSync(`${root}dist/hublab.html`))).toBe(true);
});

test("an AP instance that was never opened works offline", async ({ page, open, site }) => {
  needsAp();
  await visit(page, open);
  site.close();
  await comesBack(page, open, "#/solve?instance=ap25TT&run=max");
  await expect(page.getByTestId("cost")).toHaveText("348,369.15");
});

test("a tab that is open during two deploys runs on and reads files; old versions go after it", async ({
  page,
  open,
  site,
}) => {
  await visit(page, open, "#/solve?method=classic&generations=10000000&run=slow");
  for (const digit of ["1", "2"]) {
    site.host = deployed(digit);
    await update(page, 1 + Number(digit));
  }
  await reaches(page, "running");
  await readsAFile(page);
  expect(await versions(page)).toBe(3);
  await comesBack(page, open, "#/solve?run=max");
  await expect.poll(() => versions(page)).toBe(1);
  site.close();
  await page.reload();
  await readsAFile(page);
});

for (const [from, to] of [
  ["index.html", "./"],
  ["", "index.html"],
]) {
  test(`a host that redirects to ${to} serves a second visit, and a third offline`, async ({ page, open, site }) => {
    site.host = (path, bytes, response) => (path === from ? response.writeHead(301, { location: to }).end() : bytes);
    await visit(page, open, from);
    await comesBack(page, open, `${from}#/solve?run=max`);
    await solves(page);
    site.close();
    await comesBack(page, open, `${from}#/solve?run=max`);
    await solves(page);
  });
}

test("another project's files in the same folder are left to the host", async ({ page, open, site }) => {
  let served = 0;
  site.host = (path, bytes) => bytes ?? `${path} ${++served}`;
  await visit(page, open);
  for (const path of ["other/app.js", "app-1f.js", "ap/notes.txt"]) {
    const read = () => page.evaluate(async (own) => (await fetch(own)).text(), path);
    expect(await read()).not.toBe(await read());
    expect(await page.evaluate(async (own) => Boolean(await caches.match(own)), path)).toBe(false);
  }
});

test("a page whose body stalls is not cut off", async ({ page, open, site }) => {
  await visit(page, open);
  site.host = (path, bytes, response) =>
    path === "" ? response.writeHead(200, { "content-type": "text/html" }).write(bytes.subarray(0, 3000)) : bytes;
  await comesBack(page, open, "#/solve?run=max");
  await solves(page);
});

test("the single file works from a double click, and its links are pasted", async ({ page, context }, info) => {
  const check = watchForFaults(context, null);
  const copy = info.outputPath("handed out.html");
  copyFileSync(`${root}dist/hublab.html`, copy);
  const requests = [];
  context.on("request", (request) => request.url().startsWith("file:") && requests.push(request.url()));
  // As in WebKit, a worker gets no blob to read, and copying is allowed only during a click.
  await context.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, buffers) {
      if (message.task?.ReadFiles?.files.some((file) => file.blob instanceof Blob))
        throw new Error("a blob was posted");
      postMessage.call(this, message, buffers);
    };
    const copy = async () => {
      if (window.event?.type !== "click") throw new Error("copied outside a click, and refused on purpose");
    };
    Object.assign(navigator.clipboard, { writeText: copy });
    document.execCommand = () => false;
  });
  await page.goto(`${pathToFileURL(copy)}#/solve?run=max`);
  await solves(page);
  await readsAFile(page);
  await press(page, "Use and edit");
  const link = await shared(page);
  expect(link).toMatch(/^#\/data\?data=/);
  await press(page, "Share");
  await press(page, "Copy link");
  await expect(page.getByText("The link was copied.")).toBeVisible();
  await expect(page.getByLabel("Code to embed")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await goTo(page, "Trade-offs");
  const hasAp = readFileSync(copy, "utf8").includes('data-file="ap/');
  expect(hasAp || !process.env.HUBLAB_REQUIRE_DATA).toBe(true);
  await paste(page, `#/trade-offs?instance=${hasAp ? "ap10LL" : "us10"}&generations=5&run=max`);
  await reaches(page, "finished");
  await paste(page, link);
  await press(page, "Nodes");
  await expect(page.getByLabel("Name, node 2")).toHaveValue("Köln");
  expect(new Set(requests.map((request) => request.split("#")[0]))).toEqual(new Set([String(pathToFileURL(copy))]));
  check();
});

test("a browser that is too old is told which versions will do", async ({ page, open }) => {
  await page.addInitScript(() => delete window.DecompressionStream);
  await open();
  await expect(page.getByText(/too old for Hublab.*Safari 17.5/)).toBeVisible();
});

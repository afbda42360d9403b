// The main flow in Firefox, over WebDriver BiDi, since Playwright cannot drive a stock Firefox.

import assert from "node:assert/strict";
import puppeteer from "puppeteer-core";
import { VIEWS } from "./other-browsers.mjs";
import { onPath, root, serve } from "./site.mjs";

const site = await serve();
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath: onPath("firefox-esr") ?? onPath("firefox"),
});
try {
  const page = await browser.newPage();
  const text = async (id) =>
    (await page.waitForSelector(`[data-testid=${id}]`)).evaluate((element) => element.textContent);
  const finished = () => page.waitForSelector("[data-state=finished]", { timeout: 120_000 });
  await page.goto(`${site.url}#/solve?instance=cab25-a0.4-f100&method=classic&seed=2&generations=200&run=max`);
  await finished();
  assert.equal(await text("cost"), "1,187.52");
  await (await page.$("input[type=file]")).uploadFile(`${root}tests/fixtures/depots.xlsx`);
  assert.match(await text("understood"), /^3 nodes/);
  await page.evaluate(() => location.assign("#/trade-offs?instance=postal15-s1&generations=20&run=max"));
  await finished();
  assert.equal(await text("generation"), "20 / 20");
  for (const [address, { source, flags }] of VIEWS) {
    await page.evaluate((hash) => location.assign(hash), `#/${address}`);
    const shows = (source, flags) => new RegExp(source, flags).test(document.querySelector("main").textContent);
    await page.waitForFunction(shows, { timeout: 120_000 }, source, flags);
  }
  console.log(`The main flow works in ${await browser.version()}.`);
} finally {
  await browser.close();
  site.close();
}

// What the tests share. Every test fails on an error in the page, and on a request to another host.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { root, serve } from "./site.mjs";

export { expect };

export const test = base.extend({
  open: async ({ page }, use) => {
    const site = await serve();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("panicked") && faults.push(message.text()));
    page.on("request", (request) => request.url().includes(new URL(site.url).host) || faults.push(request.url()));
    await use((hash = "") => page.goto(site.url + hash));
    site.close();
    expect(faults.filter((fault) => !fault.includes("on purpose"))).toEqual([]);
  },
});

export const needsAp = () =>
  test.skip(!process.env.HUBLAB_AP_DIR && !process.env.HUBLAB_REQUIRE_DATA, "HUBLAB_AP_DIR is not set");
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const reaches = (page, state) => expect(page.getByTestId("run")).toHaveAttribute("data-state", state);
export const hublab = (words) =>
  JSON.parse(execFileSync(`${root}target/release/hublab`, [...words.split(" "), "--json"]));

export async function exported(page, name) {
  await press(page, "Export");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await download.path(), "utf8");
}

/** How many colours a canvas shows. A blank one has one. */
export const colours = (canvas) =>
  canvas.evaluate(
    (own) => new Set(new Uint32Array(own.getContext("2d").getImageData(0, 0, own.width, own.height).data.buffer)).size,
  );

// What the tests of the browser's storage share.

import { readFileSync } from "node:fs";
import { expect, fixture, instances, press, unfold, upload } from "./page.mjs";

export const nameOf = (page) => page.getByLabel("Name", { exact: true });

/** Expects the list of instances to offer just these of the user's own. */
export async function listsOwn(page, names) {
  const own = (await instances(page)).getByRole("option", { name: "Your data" });
  await expect(own).toHaveText(names.map((name) => (name instanceof RegExp ? name : `Your data: ${name}`)));
  await press(page, "Close these choices");
}

export async function useGravityModel(page) {
  await unfold(page, "Estimate the flows");
  await press(page, "Use gravity-model flows");
}

/** Waits until the page would let the user leave without asking. */
export const isSaved = (page) =>
  expect.poll(() => page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true })))).toBe(true);

/** As if each tab had acted before it could hear of the others. */
export const deafen = (context) =>
  context.addInitScript(() => {
    BroadcastChannel.prototype.postMessage = () => {};
  });

export async function adopt(page, name, size, flow) {
  await upload(page, name, size, flow);
  await press(page, "Use and edit");
  await isSaved(page);
}

/** Each shelf's keys and texts. A text that is an object names the fixture that holds it. */
export async function fillStorage(page, { version, shelves }) {
  const text = (value) => (value.file ? fixture(value.file) : value);
  const entries = Object.entries(shelves).map(([name, shelf]) => [
    name,
    Object.entries(shelf).map(([key, value]) => [key, text(value)]),
  ]);
  const fill = ([version, entries]) =>
    new Promise((done) => {
      const request = indexedDB.open("hublab", version);
      request.onupgradeneeded = () => {
        for (const [name, pairs] of entries) {
          const shelf = request.result.createObjectStore(name);
          for (const [key, value] of pairs) shelf.put(value, key);
        }
      };
      request.onsuccess = () => done(request.result.close());
    });
  await page.evaluate(fill, [version, entries]);
}

export async function savedBackup(page) {
  await press(page, "Share");
  const backup = page.getByRole("button", { name: "Back up your work" });
  const [download] = await Promise.all([page.waitForEvent("download"), backup.click()]);
  return readFileSync(await download.path(), "utf8");
}

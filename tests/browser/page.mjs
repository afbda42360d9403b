// What the tests share. Every test fails on an error in the page, and on a request to another host.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { root, serve } from "./site.mjs";

export { expect };

const program = process.env.HUBLAB_PROGRAM ?? `${root}target/debug/hublab`;

/** Gathers the errors of a browser's tabs, and their requests to any host but the given one. */
export function watchForFaults(context, host) {
  const faults = [];
  context.on("weberror", (fault) => faults.push(fault.error().message));
  context.on("console", (message) => message.text().includes("panicked") && faults.push(message.text()));
  context.on("request", (request) => {
    if (request.url().startsWith("http") && new URL(request.url()).host !== host) faults.push(request.url());
  });
  return () => expect(faults.filter((fault) => !fault.includes("on purpose"))).toEqual([]);
}

export const test = base.extend({
  /** The site. A test may set its `host`, as for `serve`. */
  site: async ({ context }, use) => {
    const site = await serve((path, bytes, response) => (site.host ? site.host(path, bytes, response) : bytes));
    const check = watchForFaults(context, new URL(site.url).host);
    await use(site);
    site.close();
    check();
  },
  open: ({ page, site }, use) => use((hash = "") => page.goto(site.url + hash)),
  /** Opens another tab of the same browser. */
  openTab: ({ context, site }, use) =>
    use(async (hash = "") => {
      const tab = await context.newPage();
      await tab.goto(site.url + hash);
      return tab;
    }),
});

export const needsAp = () =>
  test.skip(!process.env.HUBLAB_AP_DIR && !process.env.HUBLAB_REQUIRE_DATA, "HUBLAB_AP_DIR is not set");
/** A host for the site as if it had been built without the AP files. */
export function withoutApFiles(path, bytes) {
  if (path.startsWith("ap/")) return null;
  return path === "" ? bytes.toString().replace(/(name="hublab-ap" content=")\w+/, "$1no") : bytes;
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const reaches = (page, state) => expect(page.getByTestId("run")).toHaveAttribute("data-state", state);
export const goTo = (page, name) => page.getByRole("link", { name, exact: true }).click();
export const fixture = (name) => readFileSync(`${root}tests/fixtures/${name}`, "utf8");
export const amount = (value) => value.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** The highlighted phrase of a sentence that has this label, such as "Instance". */
export const phrase = (page, label) => page.locator(`.phrase[aria-label^="${label}: "]`);

/** The page answers an action over several turns, and until then an element may still show its earlier state. */
export const settles = (element) =>
  element.evaluate(() => new Promise((idle) => requestIdleCallback(idle, { timeout: 2000 })));

async function expand(button) {
  await settles(button);
  // A phrase's choices may lie over the next phrase, so that one is opened by keyboard.
  if ((await button.getAttribute("aria-expanded")) !== "true") await button.press("Enter");
  await expect(button).toHaveAttribute("aria-expanded", "true");
}

export const openPhrase = (page, label) => expand(phrase(page, label));
export const unfold = (page, title) => expand(page.getByRole("button", { name: title, exact: true }));
export const setSpeed = (page, label) => page.getByLabel("Speed", { exact: true }).selectOption({ label });

/** Opens a phrase, and presses one of its choices. */
export async function choose(page, label, choice) {
  await openPhrase(page, label);
  const choices = page.getByRole("dialog", { name: `${label}: choices`, exact: true });
  const button = choices.getByRole("button", { name: choice, exact: true });
  const closes = await button.evaluate((own) => own.matches(".option"));
  await button.click();
  if (closes) await expect(page.locator(".popover")).toHaveCount(0);
}

/** Shows one of a view's pictures or tables. An open phrase may lie over its tab, so this goes by keyboard. */
export async function showTab(page, name) {
  const tab = page.locator(".tabs").getByRole("button", { name, exact: true });
  await settles(tab);
  await tab.press("Enter");
  await expect(tab).toHaveAttribute("aria-pressed", "true");
}

/** A slider under "What if…". */
export async function whatIf(page, label) {
  await unfold(page, "What if…");
  return page.getByRole("slider", { name: label, exact: true });
}

export async function pressWhatIf(page, name) {
  await unfold(page, "What if…");
  await press(page, name);
}

/** The list of instances, in the sentence of a view that has one, and else in its panel. */
export async function instances(page) {
  const list = page.getByRole("combobox", { name: "Instance", exact: true });
  await expect(phrase(page, "Instance").or(list).first()).toBeVisible();
  if (await phrase(page, "Instance").isVisible()) await openPhrase(page, "Instance");
  return list;
}

export const pickInstance = async (page, name) => (await instances(page)).selectOption(name);
export const dragAlpha = async (page, value) => (await whatIf(page, "Hub-to-hub factor α")).fill(value);

export async function enter(page, label, text) {
  const box = page.getByLabel(label, { exact: true });
  // A value that arrives between selecting the old text and typing the new one would be kept in front of that.
  await settles(box);
  await box.fill(text);
  await page.keyboard.press("Enter");
}

/** Until the dialog has closed, it takes every key. */
const shareCloses = (page) => expect(page.getByRole("dialog", { name: "Share", exact: true })).toBeHidden();

export async function shared(page) {
  await press(page, "Share");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.keyboard.press("Escape");
  await shareCloses(page);
  return link;
}

/** As a drop anywhere on the page. */
export const drop = (page, { name, buffer }) =>
  page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
    [name, buffer.toString()],
  );

export const paste = (page, text) =>
  page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

/** Opens a made-up instance as a file, whose flows all have the given size. */
export function upload(page, name, size, flow = 1) {
  const each = (value) => Array.from({ length: size }, (_, node) => value(node));
  const instance = {
    format: "hublab-instance",
    version: 1,
    name,
    flow: each(() => each(() => flow)),
    x: each((node) => (node * 37) % 101),
    y: each((node) => node),
    fixed_cost: each(() => 40 * size * size),
  };
  const buffer = Buffer.from(JSON.stringify(instance));
  return page.locator("input[type=file]").setInputFiles({ name: `${name}.json`, mimeType: "text/plain", buffer });
}

export const hublab = (words) => JSON.parse(execFileSync(program, [...words.split(" "), "--json"], { cwd: root }));

export async function exported(page, name) {
  await press(page, "Share");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  await shareCloses(page);
  return readFileSync(await download.path(), "utf8");
}

/** How many colours a canvas shows. A blank one has one. */
export const colours = (canvas) =>
  canvas.evaluate(
    (own) => new Set(new Uint32Array(own.getContext("2d").getImageData(0, 0, own.width, own.height).data.buffer)).size,
  );

/** Presses keys on a picture once it is drawn. Until then it has no points to go through. */
export async function pressKeys(canvas, keys) {
  await expect.poll(() => colours(canvas)).toBeGreaterThan(1);
  for (const key of keys) await canvas.press(key);
}

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { expect, press, reaches, test } from "./page.mjs";
import { root, serve } from "./site.mjs";

const RUNS = [
  "solve?method=memetic",
  "trade-offs?instance=postal15-s1&generations=9",
  "experiment?instances=us10&variants=bcrc,resc&runs=2&generations=5",
];

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 390],
]) {
  test(`no serious axe finding and no overflow: ${colorScheme}, ${width} px`, async ({ page, open }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 768 });
    for (const view of [
      ...RUNS.map((view) => `${view}&run=max`),
      "data",
      ...[1, 2, 3, 4, 5, 6, 7].map((lesson) => `learn?lesson=${lesson}`),
    ]) {
      await open(`#/${view}`);
      await (view.endsWith("max") ? reaches(page, "finished") : expect(page.locator("canvas").first()).toBeAttached());
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect
        .soft(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`),
          view,
        )
        .toEqual([]);
      const [across, down] = await page.evaluate(() => [
        document.documentElement.scrollWidth,
        document.documentElement.scrollHeight,
      ]);
      expect.soft(across <= width && (width < 1000 || down <= 768), `${view} is ${across} by ${down}`).toBe(true);
    }
  });
}

test("keys present, run and step", async ({ page, open }) => {
  await open();
  await expect(page.getByTestId("cost")).toHaveText(/\d/);
  await page.keyboard.press("p");
  await expect(page.locator("html")).toHaveClass("presenting");
  await page.keyboard.press("s");
  await expect(page.getByTestId("generation")).toHaveText("1 / 1,000");
  await page.keyboard.press("Space");
  await reaches(page, "running");
});

test("a new version leaves a run alone, and the page then works offline", async ({ page }) => {
  let isNew = false;
  const site = await serve((path, bytes) =>
    isNew && path.endsWith("offline.js") ? String(bytes).replace('VERSION = "', "$&new") : bytes,
  );
  await page.goto(`${site.url}#/solve?method=classic&generations=100000&run=slow`);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  isNew = true;
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(() => page.evaluate(async () => (await caches.keys()).length)).toBe(2);
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).installing)).toBe(null);
  await reaches(page, "running");
  site.close();
  await page.goto("about:blank");
  await page.goto(`${site.url}#/solve?method=memetic`);
  await press(page, "Run");
  await expect(page.getByTestId("cost")).toHaveText("1,187.52");
});

test("the first load is under 1 MB gzipped", () => {
  const files = readFileSync(`${root}dist/offline.js`, "utf8")
    .match(/FIRST_LOAD = "(.*?)"/)[1]
    .replace("./", "index.html")
    .split(" ");
  const sizes = [...files, "offline.js"].map((file) => gzipSync(readFileSync(`${root}dist/${file}`)).length);
  expect(sizes.reduce((total, size) => total + size)).toBeLessThan(1_000_000);
});

test("a browser without WebAssembly is told so", async ({ page }) => {
  const site = await serve();
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(site.url);
  await expect(page.getByText("This browser cannot run Hublab")).toBeVisible();
  site.close();
});

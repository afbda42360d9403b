import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { expect, reaches, test } from "./page.mjs";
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
      "trade-offs?instance=us10&hubs=3&transfer=0.3",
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

const firstLoad = () => [
  ...readFileSync(`${root}dist/offline.js`, "utf8")
    .match(/FIRST_LOAD =\s*"(.*?)"/)[1]
    .split(" "),
  "offline.js",
];

test("the first load is under 1.5 MB gzipped", () => {
  const sizes = firstLoad().map(
    (file) => gzipSync(readFileSync(`${root}dist/${file.replace("./", "index.html")}`)).length,
  );
  expect(sizes.reduce((total, size) => total + size)).toBeLessThan(1_500_000);
});

test("the first screen fetches nothing but the first load, and is set in Inter", async ({ page, open, site }) => {
  const fetched = [];
  site.host = (path, bytes) => {
    fetched.push(path || "./");
    return path === "offline.js" ? null : bytes;
  };
  await open();
  await expect(page.getByTestId("cost")).toHaveText(/\d/);
  expect(fetched.filter((path) => !firstLoad().includes(path))).toEqual([]);
  const devtools = await page.context().newCDPSession(page);
  const { root: whole } = await devtools.send("DOM.getDocument");
  await devtools.send("CSS.enable");
  const selector = ".control > span";
  const { nodeId } = await devtools.send("DOM.querySelector", { nodeId: whole.nodeId, selector });
  const { fonts } = await devtools.send("CSS.getPlatformFontsForNode", { nodeId });
  expect(new Set(fonts.map((font) => `${font.familyName} ${font.isCustomFont}`))).toEqual(new Set(["Inter true"]));
});

test("a browser without WebAssembly is told so", async ({ page }) => {
  const site = await serve();
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(site.url);
  await expect(page.getByText("This browser cannot run Hublab")).toBeVisible();
  site.close();
});

import { readdirSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { dragAlpha, expect, press, pressWhatIf, reaches, setSpeed, test } from "./page.mjs";
import { firstLoad, root, serve } from "./site.mjs";

const RUNS = [
  "solve?method=memetic",
  "race?variants=bcrc,resc,memetic&generations=9",
  "trade-offs?instance=postal15-s1&generations=9",
  "trade-offs?instance=postal15-s1&generations=9&runs=2",
  "trade-offs?instance=cab10-a0.4-f100&strategy=spea2,moead,sms-emoa&generations=3",
  "landscape?instance=us10",
  "solve?instance=shift25&opening-cost=60&open-today=8&method=memetic",
  "experiment?instances=us10&variants=bcrc,resc&runs=2&generations=5",
];
/** No front can be made of this problem, so the view has a notice in place of its pictures. */
const REFUSED = "trade-offs?instance=us10&multiple&transfer=0.3";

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
      "experiment?preset=strategies",
      REFUSED,
      "learn",
      ...readdirSync(`${root}www/lessons`).map((file) => `learn?lesson=${file.replace(".txt", "")}&step=99`),
      "workshop",
      "workshop?example=chebyshev",
      "homework?form=1&task=write&budget=1000&instance=us10&code=100001&student=7",
      "homework?instance=us10",
      "homework?form=1&task=design&instance=us10&code=100001&student=7",
      "homework?form=1&task=tune&budget=1000&instance=us10&code=100001&student=7",
    ]) {
      await open(`#/${view}`);
      if (view.endsWith("max")) await reaches(page, "finished");
      else await expect(page.locator(view === REFUSED ? ".obstacle" : "canvas").first()).toBeAttached();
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

const shareOfPictures = () => {
  const boxes = [...document.querySelectorAll("canvas")].map((canvas) => canvas.getBoundingClientRect());
  const inSight = boxes.filter((box) => box.right <= innerWidth && box.bottom <= innerHeight);
  return inSight.length < boxes.length
    ? 0
    : boxes.reduce((sum, box) => sum + box.width * box.height, 0) / innerWidth / innerHeight;
};

test("pictures take half of a laptop and of a projector, with two panels and with the most", async ({ page, open }) => {
  const views = [
    "solve?method=classic",
    "race?instance=us25",
    "race?instance=us25&variants=bcrc,resc,dcec,mcec",
    "trade-offs?instance=us10&strategy=pareto,nsga2",
    "trade-offs?instance=us10&strategy=pareto,sum-of-ranks,weighted-sum,nsga2,memetic,exact",
    "trade-offs?instance=us10&strategy=pareto,sum-of-ranks,weighted-sum,nsga2,spea2,moead,sms-emoa,memetic,exact",
  ];
  for (const width of [1366, 1024]) {
    await page.setViewportSize({ width, height: 768 });
    for (const view of views) {
      await page.goto("about:blank");
      await open(`#/${view}&generations=3&run=max&present=${width === 1024}`);
      await reaches(page, "finished");
      expect.soft(await page.evaluate(shareOfPictures), `${view} at ${width}`).toBeGreaterThanOrEqual(0.5);
    }
  }
});

test("Present keeps the sentences, the pictures and the speed, and unfolds to drag α", async ({ page, open }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await open("#/solve?instance=cab25-a0.4-f100&live&present");
  await expect(page.getByTestId("cost")).toHaveText("1,187.52");
  for (const role of ["navigation", "table"]) await expect(page.getByRole(role)).toHaveCount(0);
  await expect(page.getByLabel("Speed", { exact: true })).toBeVisible();
  await press(page, "Details and other views");
  await dragAlpha(page, "0.2");
  await expect(page.getByTestId("cost")).toHaveText("1,029.63");
  await press(page, "Race");
  await expect(page.getByTestId("problem")).toContainText("α = 0.2");
  expect((await page.locator(".costs canvas").boundingBox()).height).toBeGreaterThan(190);
  await press(page, "Stop presenting");
  await expect(page.getByRole("navigation")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("what a button far below the map asks for comes into sight", async ({ page, open }) => {
    await open();
    await pressWhatIf(page, "Design it yourself");
    await expect(page.locator(".design canvas")).toBeInViewport({ ratio: 0.99 });
  });

  test("one finger on a picture scrolls the page, and two move the picture", async ({ page, open }) => {
    await open("#/trade-offs?instance=us10&generations=3&run=max");
    await reaches(page, "finished");
    const devtools = await page.context().newCDPSession(page);
    const stroke = async (fingers) => {
      const { x, y } = await page.locator("canvas").first().boundingBox();
      const touch = (type, step) =>
        devtools.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: fingers(step).map(([dx, dy], id) => ({ x: x + dx, y: y + dy, id })),
        });
      await touch("touchStart", 0);
      for (let step = 1; step <= 8; step += 1) await touch("touchMove", step);
      await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const isMoved = page.locator(".zoom.moved");
    await stroke((step) => [[100 + 20 * step, 150]]);
    await expect(isMoved).toHaveCount(0);
    await stroke((step) => [
      [150 - 5 * step, 150 - 5 * step],
      [200 + 5 * step, 150 - 5 * step],
    ]);
    await expect(isMoved).toHaveCount(3);
    expect(await page.evaluate(() => [scrollY, visualViewport.scale])).toEqual([0, 1]);
    await stroke((step) => [[200, 200 - 15 * step]]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
  });
});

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
  const selector = ".sentence";
  const { nodeId } = await devtools.send("DOM.querySelector", { nodeId: whole.nodeId, selector });
  const { fonts } = await devtools.send("CSS.getPlatformFontsForNode", { nodeId });
  expect(new Set(fonts.map((font) => `${font.familyName} ${font.isCustomFont}`))).toEqual(new Set(["Inter true"]));
});

test("the first run needs only the classic GA's worker", async ({ page, open, site }) => {
  site.host = (path, bytes) => (path.endsWith("worker_bg.wasm") || path === "offline.js" ? null : bytes);
  await open();
  await setSpeed(page, "Max");
  await press(page, "Run");
  await reaches(page, "finished");
  await expect(page.getByTestId("generation")).toHaveText("1,000 / 1,000");
});

test("a browser without WebAssembly is told so", async ({ page }) => {
  const site = await serve();
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(site.url);
  await expect(page.getByText("This browser cannot run Hublab")).toBeVisible();
  site.close();
});

test("the keyboard skips to the picture, sees its point, and lands in the next lesson", async ({ page, open }) => {
  await open("#/learn?lesson=time&step=4");
  await press(page, "Next lesson");
  await expect(page.locator("article")).toBeFocused();
  await expect(page.locator("article")).toContainText("Fitness with two objectives");
  await page.getByRole("button", { name: "Skip to the picture" }).press("Enter");
  await expect(async () => {
    await page.keyboard.press("ArrowRight");
    await expect(page.locator(".cursor")).toBeVisible({ timeout: 1000 });
  }).toPass();
});

// The page by keyboard alone, and by touch alone.

import { expect, phrase, press, test } from "./page.mjs";

const HOMEWORK = "#/homework?form=1&task=design&instance=cab25-a0.4-f100&code=100007";
const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Waits until a picture is drawn, and leaves it with the focus and without a ring. */
async function ready(page, canvas) {
  await expect(async () => {
    await canvas.press("ArrowRight");
    await expect(page.locator(".cursor")).toBeVisible({ timeout: 1000 });
  }).toPass();
  await canvas.press("Escape");
  await expect(page.locator(".cursor")).toHaveCount(0);
}

/** Presses an arrow on a picture, and gives the middle of the ring. */
async function nextPoint(page, canvas, name = "") {
  await canvas.press("ArrowRight");
  await expect(page.locator(".tip")).toContainText(name);
  const ring = await page.locator(".cursor").boundingBox();
  return { x: ring.x + ring.width / 2, y: ring.y + ring.height / 2 };
}

test("a picture names its keys, and zoomed in, the arrows keep to what is in sight", async ({ page, open }) => {
  await open("#/learn?lesson=design");
  const map = page.locator("canvas").first();
  await ready(page, map);
  await expect(page.getByText("Enter picks")).toBeVisible();
  for (const key of "+++") await map.press(key);
  const box = await map.boundingBox();
  for (const _ of [1, 2, 3, 4, 5, 6]) {
    const { x, y } = await nextPoint(page, map);
    expect(x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height).toBe(true);
  }
});

test("the focus stays on a button that can do no more, and goes on from one that has left", async ({ page, open }) => {
  await open("#/learn?lesson=chance");
  await button(page, "1 more seed").press("Enter");
  await expect(button(page, "Back to 10")).toBeEnabled();
  await button(page, "Back to 10").press("Enter");
  await expect(button(page, "Back to 10")).toBeDisabled();
  await expect(button(page, "Back to 10")).toBeFocused();

  await button(page, "Share").press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Escape");
  await expect(button(page, "Share")).toBeFocused();

  await open("#/race");
  for (const _ of [3, 4]) await button(page, "Add an algorithm").press("Enter");
  await expect(phrase(page, "Algorithm 4")).toBeFocused();

  await open("#/solve?method=classic&generations=1");
  await expect(page.getByTestId("cost")).toHaveText([/\d/]);
  await button(page, "Step").press("Enter");
  await expect(button(page, "Run again")).toBeFocused();

  await open(`${HOMEWORK}&student=7`);
  await button(page, "Change the name").press("Enter");
  await expect(page.getByLabel("Your name or number")).toBeFocused();
});

test("a link with a student's name finds their work, and one with other work offers it", async ({ page, open }) => {
  const hubs = page.getByRole("table", { name: "Hubs" });
  const map = page.locator("canvas").first();
  await open(`${HOMEWORK}&student=7`);
  await expect(hubs).toContainText("1 hub");
  await ready(page, map);
  for (const key of ["ArrowLeft", "ArrowLeft", "Enter"]) await map.press(key);
  await expect(hubs).toContainText("2 hubs");
  await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain("design=");
  await page.goto("about:blank");
  await open(`${HOMEWORK}&student=7`);
  await expect(hubs).toContainText("2 hubs");
  await page.goto("about:blank");
  await open(`${HOMEWORK}&student=7&design=${Array(25).fill(4).join("+")}`);
  await expect(page.getByRole("button", { name: "Use the link's design" })).toBeVisible();
  await expect(hubs).toContainText("2 hubs");
  await press(page, "Change the name");
  await page.getByLabel("Your name or number").fill("8");
  await press(page, "Start");
  await expect(hubs).toContainText("1 hub");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  /** Puts a finger down, lets it rest until `rested` has passed, moves it by so many pixels, and lifts it. */
  async function stroke(page, { x, y }, [across, down], rested = async () => {}) {
    const devtools = await page.context().newCDPSession(page);
    const send = (type, touchPoints) => devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
    const at = (step) => [{ x: x + (across * step) / 6, y: y + (down * step) / 6 }];
    const landed = send("touchStart", at(0));
    await rested();
    await Promise.all([landed, ...[1, 2, 3, 4, 5, 6].map((step) => send("touchMove", at(step)))]);
    await send("touchEnd", []);
  }

  test("a resting finger reads a node and drags it, a tap changes it, and a swipe scrolls", async ({ page, open }) => {
    await open("#/learn?lesson=design");
    await expect(page.locator("article")).toContainText("Tap a city");
    // The next step has more controls, which make the page long enough to scroll.
    await button(page, "Continue").tap();
    const map = page.locator("canvas").first();
    const cost = page.locator(".cost");
    const tip = page.locator(".tip");
    await ready(page, map);
    const atlanta = await nextPoint(page, map, "Atlanta");
    for (const _ of [1, 2, 3, 4, 5]) await map.press("ArrowLeft");
    const sanFrancisco = await nextPoint(page, map, "San Francisco");
    const seattle = await nextPoint(page, map, "Seattle");
    await map.blur();
    const alone = await cost.textContent();

    await stroke(page, seattle, [0, 0], () => expect(tip).toContainText("Seattle"));
    const edges = await tip.boundingBox();
    expect(edges.x >= 0 && edges.x + edges.width <= 390).toBe(true);
    await page.locator("article h2").tap();
    await expect(tip).toHaveCount(0);
    await expect(button(page, "Undo")).toBeDisabled();

    await page.touchscreen.tap(seattle.x, seattle.y);
    await expect(cost).not.toHaveText(alone);
    await expect(tip).toHaveCount(0);
    const withSeattle = await cost.textContent();

    const toAtlanta = [atlanta.x - sanFrancisco.x, atlanta.y - sanFrancisco.y];
    await stroke(page, sanFrancisco, toAtlanta, () => expect(tip).toContainText("San Francisco"));
    await expect(cost).not.toHaveText(withSeattle);
    await button(page, "Undo").tap();
    await expect(cost).toHaveText(withSeattle);

    await stroke(page, sanFrancisco, [0, -150]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
    await expect(cost).toHaveText(withSeattle);
  });
});

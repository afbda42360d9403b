import { expect, press, test } from "./page.mjs";

const commentary = (page) => page.locator(".lessons .commentary");
const slide = (page, label, value) => page.getByRole("slider", { name: label, exact: true }).fill(String(value));

/** Picks the spot of a picture that so many presses of an arrow lead to. */
async function pick(page, canvas, presses) {
  await canvas.focus();
  for (let count = 0; count < presses; count++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
}

test("hubs pay once links have a price, and the lessons on networks follow the learner", async ({ page, open }) => {
  await open("#/learn");
  await expect(commentary(page)).toContainText("Direct is cheaper, by 264.21");
  await expect(page.getByText("1,840 passengers fly from Seattle to Miami")).toBeVisible();
  await slide(page, "Price of a link", 1);
  await expect(commentary(page)).toContainText("They break even at 0.97");
  await press(page, "From about 1");
  await expect(page.getByText("Right.")).toBeVisible();
  await press(page, "Next lesson");
  await press(page, "Compare with the best");
  await expect(page.getByText("The nearest hub can be the wrong one")).toBeVisible();
  await press(page, "Next lesson");
  // The published 3-hub medians, with single and with multiple allocation.
  await expect(page.getByText(/^Cost (1,034|949) /)).toHaveCount(2);
  await open("#/learn?lesson=3");
  await press(page, "Gene 1 holds 4");
  await expect(page.getByLabel("Gene 1 holds 6")).toBeVisible();
  await open("#/learn?lesson=time");
  await expect(commentary(page)).toContainText("Click a spoke");
  await pick(page, page.getByRole("img", { name: "Map of the network" }), 3);
  await expect(commentary(page)).toContainText(/Boston goes to the fast hub: time falls .* cost rises/);
});

test("Play takes the crossovers through one pair of parents, and each link leads to its operator", async ({
  page,
  open,
}) => {
  for (const [operator, title] of [
    ["resc", "RESC"],
    ["dcec", "DCEC"],
    ["swap", "Swap"],
    ["repair", "Repair"],
    ["mcec", "MCEC"],
  ]) {
    await open(`#/learn?lesson=4&operator=${operator}`);
    await expect(page.getByRole("button", { name: title, pressed: true })).toBeVisible();
    await expect(commentary(page)).toContainText(operator.endsWith("c") ? "copy of parent 1" : "child");
  }
  const parents = () => page.locator(".parent .genes").allTextContents();
  const before = await parents();
  await press(page, "Play");
  await expect(page.locator(".sibling")).toHaveCount(4, { timeout: 30_000 });
  await expect(page).toHaveURL(/operator=all-children/);
  await expect.poll(parents).toEqual(before);
  const children = () => page.locator(".sibling .genes").allTextContents();
  await expect.poll(async () => new Set([...before, ...(await children())]).size).toBe(6);
});

test("a child gets stuck with mutations, and goes on with moves of hubs", async ({ page, open }) => {
  await open("#/learn?lesson=stuck");
  const toTheEnd = async (words) => {
    await page.getByRole("slider", { name: "Step" }).press("End");
    await expect(commentary(page)).toContainText(words, { timeout: 500 });
  };
  await expect(() => toTheEnd("it is stuck with")).toPass();
  await press(page, "Hub moves");
  await expect(() => toTheEnd("It has reached the best network")).toPass();
  await expect(page.getByText("1,187.52").first()).toBeVisible();
});

test("the proof, the scores and the p-value are worked out on the screen", async ({ page, open }) => {
  await open("#/learn?lesson=proof");
  await expect(commentary(page)).toContainText("the best is proven");
  await slide(page, "Step", 0);
  await expect(page.getByText("127 of the 127 sets")).toBeVisible();
  await open("#/learn?lesson=6");
  await expect(page.getByText("= 4,132")).toBeVisible();
  await page.getByRole("img", { name: "Six points" }).last().focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Shift+ArrowLeft");
  await expect(page.getByText("= 4,132")).toHaveCount(0);
  await slide(page, "Weight on time", 1);
  await expect(commentary(page)).toContainText("the weighted sum D");
  await open("#/learn?lesson=7");
  await expect(page.getByText("Of 10 seeds")).toBeVisible();
  await expect(page.getByText(/^p = 0\.\d+$/)).toBeVisible();
  await press(page, "10 more seeds");
  await expect(page.getByText("Of 20 seeds")).toBeVisible();
});

test("on a phone the live part and its controls come before the question", async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open("#/learn");
  const picker = page.getByLabel("Lesson", { exact: true });
  await expect(picker.locator("option")).toHaveCount(11);
  for (const title of await picker.locator("option").allTextContents()) {
    await picker.selectOption({ label: title });
    await expect(page.getByRole("heading", { name: title, exact: true })).toBeVisible();
    await expect(page.locator(".lessons canvas").first()).toBeVisible();
    const top = async (selector) => (await page.locator(selector).last().boundingBox()).y;
    expect(Math.max(await top(".lessons canvas"), await top(".desk")), title).toBeLessThan(await top(".quiz"));
  }
});

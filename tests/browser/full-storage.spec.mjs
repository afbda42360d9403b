import { expect, test } from "./page.mjs";
import { root } from "./site.mjs";

const HOMEWORK = "#/homework?form=1&task=design&instance=cab4-a0.4-f100&code=104711&student=Ada";

/** As another page of the same host might: fills the local storage until not one more character fits. */
function fillLocalStorage() {
  for (let length = 1 << 22; length >= 1; length >>= 1) {
    try {
      localStorage.setItem("other", (localStorage.getItem("other") ?? "") + "x".repeat(length));
    } catch {
      // Half as much may still fit.
    }
  }
}

test("where local storage is full, a student is warned and the work lasts as long as the tab", async ({
  page,
  open,
}) => {
  await page.addInitScript(fillLocalStorage);
  await open(`${HOMEWORK}&design=1+2+2+1`);
  await expect(page.getByText(/storage is full/)).toBeVisible();
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual(["other"]);

  // Only the part after the # changes, so the page is not loaded again.
  await open("#/homework");
  await expect(page).not.toHaveURL(/student=/);
  await expect(page.getByLabel("Link for students")).toBeVisible();
  await open(HOMEWORK);
  await expect(page).toHaveURL(/design=1\+2\+2\+1/);
});

test("a backup whose homework does not fit is not said to be safely restored", async ({ page, open }) => {
  await page.addInitScript(fillLocalStorage);
  await open("#/data");
  await page.locator("input[type=file]").setInputFiles(`${root}tests/fixtures/backup-v2.json`);
  await expect(page.getByText("some will be lost when you close this tab")).toBeVisible();
});

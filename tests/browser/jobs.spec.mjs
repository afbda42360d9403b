// Work that a view starts by itself: it waits while the view is hidden, and a failure is shown as a failure.

import { expect, goTo, press, pressWhatIf, reaches, test, unfold, upload } from "./page.mjs";

/**
 * Lists the tasks that the workers get, and spoils one: the `nth` of this name never reaches its worker, which
 * then "hangs" or "dies".
 */
const spoil = (page, name, nth, how) =>
  page.addInitScript(
    ([name, nth, how]) => {
      const { postMessage, terminate } = Worker.prototype;
      const withBigInts = (_, value) => (typeof value === "bigint" ? Number(value) : value);
      let spoiled;
      window.tasks = [];
      Worker.prototype.postMessage = function (message, buffers) {
        if (name in (message.task ?? {})) {
          if (window.tasks.push(JSON.stringify(message.specification, withBigInts)) === nth) {
            spoiled = this;
            if (how === "dies") setTimeout(() => this.dispatchEvent(new Event("error")));
            return;
          }
        }
        postMessage.call(this, message, buffers);
      };
      Worker.prototype.terminate = function () {
        window.isEnded ||= this === spoiled;
        terminate.call(this);
      };
    },
    [name, nth, how],
  );

const tasks = (page) => page.evaluate(() => window.tasks);

/** Leaves the view while its `nth` task hangs, sees that worker ended with no task after it, and comes back. */
async function leaveAndReturn(page, nth, view) {
  await expect.poll(async () => (await tasks(page)).length).toBe(nth);
  await goTo(page, "Race");
  await page.waitForFunction(() => window.isEnded);
  await press(page, "Step");
  await expect(page.getByTestId("generation")).toHaveText(/^1/);
  expect(await tasks(page)).toHaveLength(nth);
  await (view ? goTo(page, view) : page.goBack());
}

const SOLVED = "#/solve?instance=cab10-a0.4-f100&method=memetic&run=max";
const sweepListing = (page) => page.locator(".pair > .unseen").last();
const runnersUp = (page) => page.getByRole("table", { name: "Runners-up" });

test("a sweep frees its worker when its view is left, and goes on from there afterwards", async ({ page, open }) => {
  await spoil(page, "Solve", 4, "hangs");
  await open("#/solve?instance=cab10-a0.4-f100");
  await pressWhatIf(page, "Try a range of values");
  await leaveAndReturn(page, 4, "Solve");
  await expect(sweepListing(page)).toContainText("At 1:");
  const samples = (await sweepListing(page).textContent()).match(/At /g).length;
  const asked = await tasks(page);
  expect([new Set(asked).size, asked.length]).toEqual([samples, samples + 1]);
  expect(asked[4]).toBe(asked[3]);
});

test("a sweep whose worker dies says so, and does not claim that there is no network", async ({ page, open }) => {
  await spoil(page, "Solve", 2, "dies");
  await open("#/solve?instance=cab10-a0.4-f100");
  await pressWhatIf(page, "Try a range of values");
  await expect(page.getByRole("alert")).toContainText("worker stopped");
  await press(page, "Continue");
  await expect(sweepListing(page)).toContainText("At 1:");
  await expect(sweepListing(page)).not.toContainText("no feasible");
});

test("runners-up wait while their view is hidden", async ({ page, open }) => {
  await spoil(page, "RunnersUp", 1, "hangs");
  await open(SOLVED);
  await unfold(page, "Hubs and costs");
  await leaveAndReturn(page, 1, "Solve");
  await expect(runnersUp(page).locator("tbody tr")).toHaveCount(3);
});

for (const task of ["Saving", "RunnersUp"]) {
  test(`a failure of ${task} is shown as one, and can be tried again`, async ({ page, open }) => {
    await spoil(page, task, 1, "dies");
    await open(SOLVED);
    await unfold(page, "Hubs and costs");
    const hubs = page.getByRole("table", { name: "Hubs", exact: true });
    await expect(page.getByRole("alert")).toContainText("worker stopped");
    await expect(runnersUp(page)).toContainText("failed");
    if (task === "Saving") await expect(hubs).toContainText("failed");
    await press(page, "Try again");
    await expect(runnersUp(page).locator("tbody tr")).toHaveCount(3);
    await expect(hubs).not.toContainText(/failed|…/);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("a failure of the exact method's check is shown, and can be tried again", async ({ page, open }) => {
  // The first run to be started is the search itself.
  await spoil(page, "Start", 2, "dies");
  await open(SOLVED);
  await expect(page.getByRole("alert")).toContainText("could not check");
  await press(page, "Try again");
  await expect(page.getByTestId("check")).toContainText(/proved in .* that this network is optimal/);
});

const FRONTS = "#/trade-offs?instance=us10&generations=5";

test("the exact front waits while its view is hidden", async ({ page, open }) => {
  await spoil(page, "SolveFront", 1, "hangs");
  await open(FRONTS);
  await leaveAndReturn(page, 1, "Trade-offs");
  await expect(page.getByText("hypervolume of the exact front is 100%")).toBeVisible();
});

test("a failure of the baseline is shown, and can be tried again", async ({ page, open }) => {
  await spoil(page, "Baseline", 1, "dies");
  await open(FRONTS);
  await expect(page.getByRole("alert")).toContainText("worker stopped");
  await press(page, "Try again");
  await expect(page.getByText("hypervolume of the exact front is 100%")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the runs on a landscape wait while their view is hidden", async ({ page, open }) => {
  await spoil(page, "RunInLandscape", 3, "hangs");
  await open("#/landscape?instance=cab10-a0.4-f100");
  await reaches(page, "finished");
  await leaveAndReturn(page, 3);
  await expect.poll(async () => (await tasks(page)).length).toBe(11);
});

test("a failure of the import's advice is shown, and can be tried again", async ({ page, open }) => {
  await spoil(page, "Solve", 1, "dies");
  await open("#/data");
  // Beside such small flows, the hub costs are far out of scale.
  await upload(page, "small flows", 8, 1e-6);
  await expect(page.getByRole("alert")).toContainText("worker stopped");
  await press(page, "Try again");
  await expect(page.locator(".curve > .unseen").last()).toContainText("1 hub:");
});

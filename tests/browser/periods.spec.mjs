// Plans over periods: the sentence, the timeline, the simpler plans, the data and the lesson.

import {
  amount,
  choose,
  colours,
  drop,
  enter,
  expect,
  exported,
  goTo,
  hublab,
  openPhrase,
  phrase,
  press,
  pressWhatIf,
  reaches,
  shared,
  test,
  unfold,
} from "./page.mjs";

const TERMS = "opening-cost=60&closing-cost=30&discount=0.05";
const FLAGS = "--opening-cost 60 --closing-cost 30 --discount 0.05";
const total = (page) => page.getByTestId("cost");
const caption = (page) => page.locator(".map .caption");
const period = (page) => page.getByRole("slider", { name: "Period on the map" });

test("a plan is asked for in the sentence, and has the command line's three totals", async ({ page, open }) => {
  await open("#/solve?instance=cab15-a0.4-f200");
  await choose(page, "Objective", "Least cost over several periods");
  await reaches(page, "finished");
  const expected = hublab(`solve cab15-a0.4-f200 --periods 8 --growth 0.15 ${FLAGS} --method exact`);
  await expect(total(page)).toHaveText(amount(expected.cost));
  await expect(page.getByTestId("verdict")).toHaveText("Proven optimal");
  await expect(page.getByTestId("simple-plans")).toContainText(amount(expected.one_at_a_time_cost));
  expect(JSON.parse(await exported(page, "Plan as JSON")).periods).toEqual(expected.periods);
  await press(page, "Keep the same hubs throughout");
  await expect(total(page)).toHaveText(amount(expected.same_hubs_cost));

  await openPhrase(page, "Demand");
  await enter(page, "Growth in each period, as a number", "-20");
  await expect(phrase(page, "Demand")).toHaveText("falls by 20%");
  const falling = hublab(`solve cab15-a0.4-f200 --periods 8 --growth -0.2 ${FLAGS} --method exact`);
  await expect(total(page)).toHaveText(amount(falling.cost));
  await page.keyboard.press("Escape");
  expect(await shared(page)).toContain("growth=-0.2");

  await choose(page, "Objective", "Least cost");
  await expect(total(page)).toHaveText(amount(hublab("solve cab15-a0.4-f200").cost));
  await expect(period(page)).toHaveCount(0);
});

test("a visitor who asks for a plan is told that the algorithm has changed", async ({ page, open }) => {
  await open("#/solve");
  await choose(page, "Objective", "Least cost over several periods");
  await expect(page.getByText("The algorithm is now the memetic GA")).toBeVisible();
  await expect(phrase(page, "Algorithm")).toHaveText("memetic algorithm");
});

test("the timeline moves the map by pointer, by keyboard and by itself", async ({ page, open }) => {
  await open(`#/solve?instance=shift25&${TERMS}&method=exact&run=max`);
  await reaches(page, "finished");
  const { periods } = hublab(`solve shift25 ${FLAGS} --method exact`);
  await expect.poll(() => colours(page.locator(".plan-timeline canvas"))).toBeGreaterThan(5);
  const { width } = await period(page).boundingBox();
  for (const [place, share] of [
    [4, 0.1],
    [2, 0.9],
  ]) {
    await period(page).click({ position: { x: ((place + share) * width) / 8, y: 12 } });
    await expect(caption(page)).toContainText(`Period ${place + 1}:`);
    await expect(caption(page)).toContainText(amount(periods[place].cost));
  }
  await period(page).press("ArrowRight");
  await expect(caption(page)).toContainText("Period 4:");
  await press(page, "Play the periods");
  await expect(caption(page)).toContainText("Period 8:");
  await unfold(page, "Costs by period");
  await expect(page.getByRole("region", { name: "Costs by period" }).last()).toContainText(amount(periods[7].cost));
  expect(await exported(page, "Plan as workbook")).toMatch(/^PK/);
  expect(await exported(page, "Model as LP")).toContain("opens_Chicago_t8");
});

test("today's hubs and an opening cost need no periods", async ({ page, open }) => {
  await open("#/solve?instance=cab25-a0.4-f100");
  await choose(page, "Objective", "Least cost from today's hubs");
  await openPhrase(page, "Today's hubs");
  await enter(page, "Hubs that are open today", "Denver, Pittsburgh");
  await page.keyboard.press("Escape");
  await openPhrase(page, "Opening and closing");
  await enter(page, "Cost of opening a hub, as a number", "150");
  const { cost } = hublab("solve cab25-a0.4-f100 --open-today 8,20 --opening-cost 150 --closing-cost 15");
  await expect(total(page)).toHaveText(amount(cost));
  await expect(phrase(page, "Today's hubs")).toHaveText("2 hubs");
});

test("scenarios outlast a plan whose costs of change have been set to 0", async ({ page, open }) => {
  await open("#/solve?instance=cab10-a0.4-f100&method=exact&run=max");
  await reaches(page, "finished");
  await pressWhatIf(page, "Pin this result");
  await choose(page, "Objective", "Least cost from today's hubs");
  await expect(page.getByRole("button", { name: "Compare side by side" })).toHaveCount(0);
  await openPhrase(page, "Opening and closing");
  for (const change of ["opening", "closing"]) await enter(page, `Cost of ${change} a hub, as a number`, "0");
  await expect(page.getByRole("button", { name: "Compare side by side" })).toBeVisible();
});

test("a list of several years is asked about, and its periods outlast a reload", async ({ page, open }) => {
  const places = { A: "0,0", B: "90,5", C: "10,80", D: "95,85" };
  const names = Object.keys(places);
  const row = (_, day) => {
    const [from, to] = [names[day % 4], names[(day + 1 + (day % 3)) % 4]];
    const date = new Date(Date.UTC(2029, 0, 2 + 5 * day)).toISOString().slice(0, 10);
    return `${date},${from},${places[from]},${to},${places[to]},${10 + day}`;
  };
  const text = ["date,from,from_x,from_y,to,to_x,to_y,tons", ...Array.from({ length: 180 }, row)].join("\n");
  await open("#/data");
  await expect(page.locator("canvas").first()).toBeVisible();
  await drop(page, { name: "shipments.csv", buffer: Buffer.from(text) });
  await expect(page.getByRole("alert")).toContainText("take one of them, or add them all up?");
  await press(page, "Make a period of each year");
  await expect(page.getByTestId("understood")).toContainText("3 periods, from 2029 to 2031");
  await expect(page.getByText("the last period, 2031, looks incomplete")).toBeVisible();
  await press(page, "Use and solve");
  await reaches(page, "finished");
  await expect(phrase(page, "Periods")).toHaveText("2029 to 2031 from no hubs");
  const before = await total(page).textContent();
  const link = await shared(page);
  await page.reload();
  await expect(phrase(page, "Periods")).toHaveText("2029 to 2031 from no hubs");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(total(page)).toHaveText(before);
});

test("Race and Experiment search over plans, and the other views offer the way back", async ({ page, open }) => {
  await open(`#/race?instance=shift25&${TERMS}&variants=mcec:population=30,tabu&evaluations=600&seed=3&run=max`);
  await reaches(page, "finished");
  const flags = `solve shift25 ${FLAGS} --evaluations 600 --seed 3`;
  const totals = ["--crossover mcec --population 30", "--method tabu"].map((own) => hublab(`${flags} ${own}`).cost);
  await expect(total(page)).toHaveText(totals.map(amount));
  await period(page).press("End");
  await expect(page.locator(".period-choice")).toContainText("Period 8");
  await expect(total(page)).toHaveText(totals.map(amount));
  await press(page, "Compare on 30 seeds");
  await expect(page.getByTestId("runs")).toHaveText("60 / 60");
  expect(await exported(page, "Runs as CSV")).toContain(totals[1].toFixed(4).slice(0, -2));
  for (const view of ["Workshop", "Trade-offs"]) {
    await goTo(page, view);
    await expect(page.locator(".obstacle")).toContainText("cannot take periods");
  }
  await press(page, "Take the first period alone");
  await expect(page.locator(".obstacle")).toHaveCount(0);
});

test("the lesson prices a schedule, and then shows the best plan", async ({ page, open }) => {
  await open("#/learn?lesson=periods");
  const commentary = page.locator(".lessons .commentary");
  const priced = (hubs) => amount(hublab(`evaluate shift25 --multiple ${FLAGS} --open ${hubs}`).cost);
  await expect(commentary).toHaveText(`Your plan costs ${priced("4")} over all periods.`);
  await press(page, "Open Los Angeles in period 7");
  await expect(commentary).toContainText(priced("4|4|4|4|4|4|4,12|4,12"));
  await press(page, "Continue");
  await press(page, "Continue");
  await expect(commentary).toContainText("more than the best plan's");
  for (const row of await page.locator(".schedule tbody tr:has(.best)").all()) {
    const first = row.locator(".best").first();
    if ((await first.getAttribute("aria-pressed")) === "false") await first.click();
  }
  await expect(commentary).toContainText("That is the best plan.");
});

test("the lesson's schedule is one stop for Tab, and the arrows move within it", async ({ page, open }) => {
  await open("#/learn?lesson=periods");
  await page.getByRole("button", { name: "Open Atlanta in period 1" }).focus();
  for (const key of ["ArrowUp", "ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
  await expect(page.getByRole("button", { name: "Open Chicago in period 2" })).toBeFocused();
  await expect(page.locator(".schedule [tabindex='0']")).toHaveCount(1);
});

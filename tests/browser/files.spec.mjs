// From a planner's files to a sensible answer.

import { mkdirSync, writeFileSync } from "node:fs";
import {
  amount,
  colours,
  enter,
  expect,
  hublab,
  openPhrase,
  phrase,
  press,
  reaches,
  test,
  unfold,
  withoutApFiles,
} from "./page.mjs";
import { root } from "./site.mjs";

const TOWNS = 12;
const each = (count, value) => Array.from({ length: count }, (_, index) => value(index));
const csv = (rows) => `${rows.join("\n")}\n`;
const places = (hubCost) =>
  csv([
    `Bezirk,name,x,y${hubCost ? ",hub cost" : ""}`,
    ...each(TOWNS, (at) => [
      TOWNS - at,
      `<i>Town ${at}</i>`,
      (at * 37) % 101,
      (at * at) % 53,
      ...(hubCost ? [hubCost] : []),
    ]),
  ]);
const orders = (count) =>
  csv([
    "order,year,sender,receiver,pallets,kg",
    ...each(count, (row) => [
      9000 + row,
      2030 + (row % 2),
      1 + (row % TOWNS),
      1 + ((row * row + (row >> 3)) % TOWNS),
      1 + (row % 7),
      50,
    ]),
  ]);

/** Writes the files, opens them on the page, and gives their paths for the command line. */
async function openFiles(page, info, files) {
  mkdirSync(info.outputDir, { recursive: true });
  const paths = Object.entries(files).map(([name, text]) => {
    writeFileSync(info.outputPath(name), text);
    return info.outputPath(name);
  });
  // The view before has such an input too, until it is gone.
  await expect(page.getByRole("link", { name: "Data", exact: true })).toHaveAttribute("aria-current", "page");
  await page.locator("input[type=file]").setInputFiles(paths);
  return paths.join(" ");
}

const understood = (page) => page.getByTestId("understood");
const notes = (page) => page.getByRole("list", { name: "Notes on how the files were read" });

test("a list of orders is asked about, filtered, and solved as the command line solves it", async ({
  page,
  open,
}, info) => {
  await open("#/data");
  const paths = await openFiles(page, info, { "orders.csv": orders(700), "places.csv": places() });
  await expect(page.getByRole("alert")).toContainText("Which column says how much is carried?");
  await press(page, "Use “kg” as the flows");
  await press(page, "Add all years up");
  await expect(understood(page)).toContainText("12 nodes and a total flow of 35,000.00");
  await expect(page.getByLabel("Role of places.csv: Bezirk")).toHaveValue("ids");
  await expect(page.getByRole("cell", { name: "<i>Town 0</i>" })).toBeVisible();

  const role = page.getByLabel("Role of orders.csv: pallets");
  await role.focus();
  await role.selectOption("flows");
  await expect(understood(page)).toContainText("total flow of 2,800.00");
  await expect(page.getByLabel("Role of orders.csv: kg")).toHaveValue("ignore");
  await expect(role).toBeFocused();

  await openPhrase(page, "Rows and places");
  await page.getByLabel("Use only rows where").selectOption("year");
  await page.getByLabel("Value").selectOption("2031");
  await expect(notes(page)).toContainText("in 350 of 700 rows");
  await enter(page, "Keep only the busiest places", "5");
  await expect(understood(page)).toContainText("5 nodes");
  await expect(phrase(page, "Rows and places")).toHaveText("some rows and the 5 busiest places");
  await press(page, "Close these choices");
  await page
    .getByRole("listitem")
    .filter({ hasText: "Keep the 5 busiest" })
    .getByRole("button", { name: "Undo this choice" })
    .click();
  await expect(understood(page)).toContainText("12 nodes");

  await expect(page.getByText(/^It will be solved with α = 0.75 and \d hubs$/)).toBeVisible();
  await expect.poll(() => colours(page.getByLabel("Transport cost against the number of hubs"))).toBeGreaterThan(10);
  await page.getByLabel("Number of hubs", { exact: true }).fill("3");
  await press(page, "Use and solve");
  await reaches(page, "finished");
  const { cost } = hublab(`solve ${paths} --flows pallets --where year=2031 --transfer 0.75 --hubs 3`);
  await expect(page.getByTestId("cost")).toHaveText(amount(cost));
});

test("hub costs on another scale are set aside, scaled or kept, as the user chooses", async ({ page, open }, info) => {
  const hubsWith = async (way, least) => {
    await open("#/data");
    await openFiles(page, info, { "orders.csv": orders(700).replace(",kg", ",id"), "places.csv": places(0.01) });
    await press(page, "Add all years up");
    await expect(page.getByText("The scales look mismatched")).toBeVisible();
    await page.getByLabel("Number of hubs", { exact: true }).fill("3");
    await press(page, way);
    await press(page, "Use and solve");
    await reaches(page, "finished");
    await unfold(page, "Hubs and costs");
    const hubs = page.getByRole("table", { name: "Hubs" }).locator("tbody tr");
    await expect.poll(() => hubs.count()).toBeGreaterThanOrEqual(least);
    return hubs.count();
  };
  expect(await hubsWith("Choose the number", 3)).toBe(3);
  expect([2, 3, 4]).toContain(await hubsWith("Scale the costs", 2));
  expect(await hubsWith("Keep the costs", TOWNS)).toBe(TOWNS);
});

test("a long list shows its progress, and too many places bring the offer to keep the busiest", async ({
  page,
  open,
}, info) => {
  await open("#/data");
  const rows = each(400_000, (row) => [row % 3200, row % 3200, 0, (row * 7) % 3200, (row * 7) % 3200, 0]);
  await openFiles(page, info, { "trips.csv": csv(["from,from_x,from_y,to,to_x,to_y", ...rows]) });
  await page.waitForFunction(() => document.querySelector("progress[aria-label=Reading]")?.value > 0);
  await expect(page.getByRole("alert")).toContainText("The flows use 3,200 places");
  await press(page, "Keep the 100 busiest places");
  await expect(understood(page)).toContainText("100 nodes");
});

test("a missing file can be added, and a far cell in a workbook does the worker no harm", async ({
  page,
  open,
}, info) => {
  await open("#/data");
  await openFiles(page, info, { "orders.csv": orders(50).replace(",kg", ",id").replaceAll("2031", "2030") });
  await expect(page.getByRole("alert")).toContainText("no distances and no positions");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Add another file…")]);
  await chooser.setFiles({ name: "places.csv", mimeType: "text/csv", buffer: Buffer.from(places()) });
  await expect(understood(page)).toContainText("12 nodes");
  await press(page, "Cancel");
  await page.locator("input[type=file]").setInputFiles(`${root}tests/fixtures/cases/stray-far-cell/book.ods`);
  await expect(understood(page)).toContainText("4 nodes");
});

test("the authors' download adds AP for good to a page that was built without it @samples", async ({
  page,
  open,
  site,
}) => {
  test.skip(!process.env.HUBLAB_SAMPLES_DIR && !process.env.HUBLAB_REQUIRE_DATA, "HUBLAB_SAMPLES_DIR is not set");
  site.host = withoutApFiles;
  await open("#/solve?instance=ap25TT");
  await expect(page.getByRole("alert")).toContainText("APdata.zip");
  await page.locator("input[type=file]").setInputFiles(`${process.env.HUBLAB_SAMPLES_DIR}/APdata.zip`);
  await expect(page.getByText("This browser keeps 35 files of the Australia Post data")).toBeVisible();
  await open("icon.svg");
  await open("#/solve?instance=ap25TT&run=max");
  await reaches(page, "finished");
  await expect(page.getByTestId("cost")).toHaveText("348,369.15");
});

test("the browser's Unicode normalisation makes one place of two spellings, as on the command line", async ({
  page,
  open,
}) => {
  await open("#/data");
  // The first name has its accent as a character of its own, and the second has a ligature.
  const rows = ["from,to,flow,distance", "Ko\u0308ln,\ufb01nse,5,10", "Köln,Oslo,3,12", "finse,Oslo,2,4"];
  const buffer = Buffer.from(csv(rows));
  await page.locator("input[type=file]").setInputFiles({ name: "flows.csv", mimeType: "text/csv", buffer });
  await expect(page.getByTestId("understood")).toContainText("3 nodes");
});

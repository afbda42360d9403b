// From an export with city names only to scenarios, a project file and a printed brief.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import {
  amount,
  choose,
  drop,
  enter,
  expect,
  goTo,
  hublab,
  openPhrase,
  phrase,
  press,
  pressWhatIf,
  reaches,
  showTab,
  test,
  unfold,
  upload,
  whatIf,
} from "./page.mjs";
import { root } from "./site.mjs";

const PROJECT = `${root}tests/fixtures/project-v1.hublab`;
const CITIES = ["Muenchen", "Cologne", "Hamburg", "Berlin", "Stutgart", "Leipzig", "Bremen", "<i>Werk Nord</i>"];
const cost = (page) => page.getByTestId("cost");
const scenarios = (page) => page.getByRole("table", { name: "Scenarios", exact: true });
const row = (page, text) => scenarios(page).locator("tbody tr", { hasText: text });

async function openFile(page, path) {
  await expect(page.getByRole("link", { name: "Data", exact: true })).toHaveAttribute("aria-current", "page");
  await page.locator("input[type=file]").setInputFiles(path);
}

async function savedProject(page, info) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save the project")]);
  await download.saveAs(info.outputPath("own.hublab"));
  return info.outputPath("own.hublab");
}

test("city names are looked up on demand, and the user settles the rest", async ({ page, open }, info) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  const rows = CITIES.flatMap((from, i) => CITIES.map((to, j) => [from, to, 5 + ((i * 7 + j * j) % 11)]));
  mkdirSync(info.outputDir, { recursive: true });
  writeFileSync(info.outputPath("export.csv"), ["from,to,tonnes", ...rows].join("\n"));
  await open("#/data");
  await openFile(page, info.outputPath("export.csv"));
  await expect(page.getByRole("alert")).toContainText("no distances and no positions");
  expect(requests.filter((url) => url.includes("gazetteer"))).toEqual([]);
  await press(page, "Look up the places");
  await expect(page.getByRole("heading", { name: "8 places: 1 doubtful and 1 without a position" })).toBeVisible();
  await press(page, "Check Stutgart");
  await press(page, "This is right");
  await press(page, "Place <i>Werk Nord</i>");
  await enter(page, "Where it lies", "Kiel");
  await expect(page.getByRole("heading", { name: "8 places, all found" })).toBeVisible();
  await expect(page.getByRole("list", { name: "Places and their matches" })).toContainText("Kiel, Schleswig-Holstein");
  await unfold(page, "Name, units and cost factors");
  await enter(page, "Currency", "€");
  await press(page, "Use and solve");
  await reaches(page, "finished");
  await expect(cost(page)).toContainText("€");
  await unfold(page, "Hubs and costs");
  await press(page, "Show each node's hub and distance");
  await expect(page.locator(".listing tbody tr", { hasText: " km" })).toHaveCount(CITIES.length);
  await pressWhatIf(page, "Scenarios and checks");
  const project = await savedProject(page, info);
  await expect(cost(page)).toHaveText(`€${amount(hublab(`solve ${project}`).cost)}`);
  expect(JSON.parse(readFileSync(project, "utf8")).reading.options.positions).toContain("<i>Werk Nord</i>=Kiel");
});

test("a project gives the command line's answers, with its checks, after a reload and in the brief", async ({
  page,
  open,
}, info) => {
  const solved = hublab(`solve ${PROJECT} --checks`);
  const euros = (name) => `€${amount(solved.scenarios.find((own) => own.name === name).cost)}`;
  await open("#/data");
  await openFile(page, PROJECT);
  await expect(page.getByText("today's hubs at Madrid and Toledo and 1 scenario")).toBeVisible();
  await press(page, "Use and solve");
  await expect(cost(page)).toHaveText(`€${amount(solved.cost)}`);
  await reaches(page, "finished");
  await press(page, "Scenarios and brief");
  await press(page, "Add the usual checks");
  await expect(page.locator(".findings")).toContainText("would hurt most");
  await expect(scenarios(page).locator("tbody tr")).toHaveCount(1 + solved.scenarios.length);
  for (const name of ["Today", "Demand 20% up", "Toledo shut"])
    await expect(row(page, name)).toContainText(euros(name));
  await enter(page, "Scenario's name", "Today");
  await expect(page.getByRole("alert")).toContainText("is taken");
  await enter(page, "Scenario's name", "<b>Lean");
  expect(hublab(`solve ${await savedProject(page, info)} --scenario <b>lean`).hubs).toHaveLength(2);

  await page.reload();
  await pressWhatIf(page, "Scenarios and checks");
  await expect(page.getByLabel("Scenario's name")).toHaveValue("<b>Lean");
  await expect(row(page, "Toledo shut")).toContainText(euros("Toledo shut"));
  await press(page, "Make a brief");
  const brief = page.frameLocator("iframe").locator("body");
  await expect(brief).toContainText(`of the ${euros("Today")} that today's network costs`);
  await expect(brief).toContainText("<b>Lean");
  const printing = () =>
    page
      .locator("iframe")
      .evaluate(
        (frame) => new Promise((done) => frame.contentWindow.addEventListener("beforeprint", () => done(true))),
      );
  const printed = printing();
  await press(page, "Print");
  expect(await printed).toBe(true);
  const html = await page.locator("iframe").getAttribute("srcdoc");
  const paper = await page.context().newPage();
  await paper.setContent(html);
  expect((await paper.pdf({ format: "A4" })).toString("latin1").match(/\/Type\s*\/Page\b/g)).toHaveLength(2);
  await page.keyboard.press("Escape");

  // Checks of another problem are not shown beside this one.
  await press(page, "Use: <b>Lean");
  await expect(cost(page)).toHaveText(euros("Duo"));
  await expect(page.locator(".findings")).toContainText("made for another problem");
  await expect(scenarios(page).locator("tbody tr")).toHaveCount(3);
});

test("scenarios reach another tab, can be taken back, and outlast the removal of a node", async ({
  page,
  open,
  openTab,
}) => {
  await open("#/data");
  await openFile(page, PROJECT);
  await press(page, "Use and solve");
  await reaches(page, "finished");
  const other = await openTab(new URL(page.url()).hash);
  await pressWhatIf(other, "Scenarios and checks");
  await page.bringToFront();
  await (await whatIf(page, "Demand")).fill("2");
  await expect(page.getByTestId("terms")).toContainText("Demand at 200%");
  await reaches(page, "finished");
  await pressWhatIf(page, "Pin this result");
  await expect(row(other, "demand at 200%")).toHaveCount(1);
  await press(page, "Scenarios and brief");
  await press(other, "Remove: Duo");
  await expect(page.getByLabel("Scenario's name")).toHaveCount(1);
  await press(other, "Undo");
  await expect(other.getByLabel("Scenario's name").first()).toHaveValue("Duo");
  await expect(page.getByLabel("Scenario's name").first()).toHaveValue("Duo");
  await other.close();
  await goTo(page, "Data");
  await showTab(page, "Nodes");
  await page.getByLabel("Name, node 2", { exact: true }).click();
  await press(page, "Remove node");
  await press(page, "Solve this instance");
  await pressWhatIf(page, "Scenarios and checks");
  await expect(page.getByRole("button", { name: "Compare: Duo" })).toBeVisible();
  await expect(scenarios(page)).not.toContainText("Valencia");
});

test("a block of cells is pasted into the flows, and one edit takes it back", async ({ page, open }) => {
  await open("#/data?instance=cab5-a0.4-f100");
  await showTab(page, "Flows");
  const box = (label) => page.getByLabel(label, { exact: true });
  const paste = (text) =>
    box("To Boston, node 2").evaluate((input, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  const before = await box("To Chicago, node 3").inputValue();
  await paste("1\t2\r\n3\t1,250\r\n");
  await expect(box("To Chicago, node 3")).toHaveValue("1250");
  await paste("1\t2\t3\t4\n");
  await expect(page.getByRole("alert")).toContainText("does not fit");
  await press(page, "Undo");
  await expect(box("To Chicago, node 3")).toHaveValue(before);
});

test("two names of one city are merged, and a place is put by a click on the map", async ({ page, open }, info) => {
  const cities = ["Munich", "München", "Hamburg", "Berlin", "Cologne", "Werk Nord"];
  const rows = cities.flatMap((from, i) => cities.map((to, j) => [from, to, 1 + i + j]));
  await open("#/data");
  await expect(page.locator("canvas").first()).toBeVisible();
  await drop(page, { name: "export.csv", buffer: Buffer.from(["from,to,tonnes", ...rows].join("\n")) });
  await press(page, "Look up the places");
  await page.getByRole("button", { name: /^Check M/ }).click();
  await press(page, "Merge the two as München");
  await expect(page.getByRole("heading", { name: "5 places: 1 without a position" })).toBeVisible();
  await press(page, "Place Werk Nord");
  await page.getByRole("img", { name: /^Map of the places/ }).click();
  await expect(page.getByRole("heading", { name: "5 places, all found" })).toBeVisible();
  await press(page, "Use and solve");
  await reaches(page, "finished");
  await pressWhatIf(page, "Scenarios and checks");
  const { reading, instance } = JSON.parse(readFileSync(await savedProject(page, info), "utf8"));
  expect(instance.flow.flat().reduce((sum, flow) => sum + flow)).toBe(rows.reduce((sum, row) => sum + row[2], 0));
  expect(reading.notes[0]).toBe("Hublab read “Munich” as “München”.");
  // The middle of the map lies between Cologne and Berlin.
  const [north, east] = reading.options.positions.find((text) => text.startsWith("Werk")).match(/[\d.]+/g);
  expect([north > 49 && north < 53, east > 8 && east < 12]).toEqual([true, true]);
});

test("an instance too large for a link is shared as a project, which keeps its search", async ({
  page,
  open,
  openTab,
}, info) => {
  await open("#/data");
  await upload(page, "large", 400);
  await press(page, "Use and solve");
  await reaches(page, "finished");
  await choose(page, "Algorithm", "Branch and bound");
  await press(page, "Share");
  await expect(page.getByText("too large for a link")).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download the project file")]);
  await download.saveAs(info.outputPath("large.hublab"));
  expect(JSON.parse(readFileSync(info.outputPath("large.hublab"), "utf8")).search.method).toBe("exact");
  const other = await openTab("#/data");
  await openFile(other, info.outputPath("large.hublab"));
  await press(other, "Use and solve");
  await expect(phrase(other, "Algorithm")).toContainText(/branch and bound/i);
});

test("a plan's brief has its total and its periods", async ({ page, open }) => {
  await open("#/solve?instance=cab10-a0.4-f100&periods=3&growth=0.5&opening-cost=50&method=exact&run=max");
  await reaches(page, "finished");
  const total = amount(hublab("solve cab10-a0.4-f100 --periods 3 --growth 0.5 --opening-cost 50 --method exact").cost);
  await press(page, "Share");
  await press(page, "Brief to print");
  const brief = page.frameLocator("iframe").locator("body");
  await expect(brief).toContainText(`${total}. Under the assumptions below, it is proven that no plan is better.`);
  await expect(brief.locator("table").first().locator("tr")).toHaveCount(1 + 3);
});

test("a typed hub cost can be changed under Hubs, in its currency", async ({ page, open }) => {
  await open("#/data");
  await openFile(page, PROJECT);
  await press(page, "Use and solve");
  await reaches(page, "finished");
  await openPhrase(page, "Hubs");
  await expect(page.getByText("In €, for the same period as the flows.")).toBeVisible();
  await enter(page, "Cost of a hub", "5000");
  await expect(phrase(page, "Hubs")).toContainText("€5,000");
  await expect(cost(page)).toHaveText(`€${amount(hublab(`solve ${PROJECT} --fixed-cost 5000`).cost)}`);
});

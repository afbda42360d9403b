// Homework in which students write a script.

import { readFileSync } from "node:fs";
import { editor, example, isValid, replaceText } from "./editor.mjs";
import { choose, enter, expect, exported, goTo, openPhrase, phrase, press, test } from "./page.mjs";

test("a class's scripts are ranked on unseen seeds, and faulty ones stop nothing", async ({ page, open }) => {
  await open("#/homework?instance=cab10-a0.4-f100&budget=1000");
  await openPhrase(page, "Task");
  await press(page, "Write an operator or a search");
  await page.getByRole("combobox", { name: "What they write" }).selectOption({ label: "An operator or a search" });
  await expect(phrase(page, "Task")).toContainText("an operator or a search");
  const link = page.getByLabel("Link for students", { exact: true });
  await expect(link).toHaveValue(/task=write&budget/);
  await page.goto(await link.inputValue());
  await enter(page, "Your name or number", "Student A");
  await replaceText(page, example("simulated-annealing"));
  await page.reload();
  await expect(editor(page)).toHaveValue(example("simulated-annealing"));
  await replaceText(page, `${example("simulated-annealing")}# Mine.`);
  await choose(page, "Example", "Random search");
  await expect(page.getByText("The Workshop has a copy")).toBeVisible();
  await press(page, "Undo");
  await expect(editor(page)).toHaveValue(/# Mine.$/);
  await press(page, "Run it with 10 seeds");
  await expect(page.locator(".headline .cost")).toHaveText(/\d\.\d\d$/);
  const mean = await page.locator(".headline .cost").textContent();
  await page.reload();
  await expect(page.locator(".headline .cost")).toHaveText(mean);
  await replaceText(page, "def search():\n    cost(\n");
  await expect(page.locator(".mistake")).toBeVisible();
  await press(page, "Save the file to hand in");
  await expect(page.getByText("Your script has a mistake, so it would get no mark")).toBeVisible();
  await replaceText(page, "def search():\n    cost([0] * len(nodes))\n");
  await expect(page.getByText(`The best of your other versions had ${mean}`)).toBeVisible();
  await press(page, "Go back to it");
  await expect(page.getByText("The other version has replaced your script")).toBeVisible();
  await expect(editor(page)).toHaveValue(/# Mine.$/);
  await isValid(page);
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save the file to hand in")]);
  const handIn = JSON.parse(readFileSync(await download.path(), "utf8"));

  const file = (student, script) => ({
    name: `${student}.homework.json`,
    mimeType: "text/plain",
    buffer: Buffer.from(JSON.stringify({ ...handIn, student, script })),
  });
  await open("#/homework?mark");
  await page
    .locator("input[type=file]")
    .setInputFiles([
      file("Student A", "def search():\n    cost([0] * len(nodes))\n"),
      file("Student B", "def mutate(a):\n    return [0] * 2000000000\n"),
      file("Student C", "def mutate(a):\n    while True: pass\n"),
      file("Student D", handIn.script),
    ]);
  await expect(page.locator(".handed-in")).toContainText("cost([0]");
  await expect(page.locator(".handed-in")).toContainText(`reports a mean of ${mean}`);
  await expect(page.getByText("0 of 4 marked")).toBeVisible();
  await press(page, "Run 4 scripts");
  await expect(page.getByText("4 of 4 marked")).toBeVisible();
  await page.reload();
  await page.getByRole("row", { name: /Student C/ }).click();
  await expect(page.locator(".handed-in .marked")).toHaveText("while True: pass");
  const rows = (await exported(page, "Marks as CSV"))
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(","));
  expect(rows.map((row) => row.slice(0, 2).join())).toEqual(["1,Student D", "2,Student A", ",Student B", ",Student C"]);
  expect(Number(rows[0][5])).toBeGreaterThan(10);
  expect(rows[1][5]).toBe(rows[0][5]);
});

test("a homework's script takes its problem to the Workshop, and leads back", async ({ page, open }) => {
  await open("#/homework?form=1&task=write&budget=1000&instance=us10&hubs=3&code=100001&student=7");
  await goTo(page, "Compare it in the Workshop");
  await expect(page.getByTestId("problem")).toContainText("for 10 US airports with exactly 3 hubs");
  await expect(page.locator(".contest")).toContainText("Each algorithm runs on this problem");
  await page.reload();
  await choose(page, "Script", "One-point");
  await expect(page.getByText("not part of your homework")).toBeVisible();
  await press(page, "Back to my answer");
  await goTo(page, "Back to the homework");
  await expect(page.getByRole("button", { name: "Save the file to hand in" })).toBeVisible();
});

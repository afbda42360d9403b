// The editor of scripts, in the Workshop and in a homework.

import { readFileSync } from "node:fs";
import { expect, settles } from "./page.mjs";
import { root } from "./site.mjs";

export const example = (name) => readFileSync(`${root}www/scripts/${name}.star`, "utf8");
export const editor = (page) => page.getByTestId("script");
export const status = (page) => page.locator("#script-status");
export const isValid = (page) => expect(status(page)).toContainText("Valid on");

export async function replaceText(page, text) {
  // The example may still be on its way into the editor, and would then stay in front of the text.
  await expect(editor(page)).not.toHaveValue("");
  await settles(editor(page));
  await editor(page).fill(text);
}

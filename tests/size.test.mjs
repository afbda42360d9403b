// The size of the built site.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { firstLoad, root } from "./browser/site.mjs";

test("gzipped, the first run is under 2 MB, its worker included", (context) => {
  const gzipped = (file) => gzipSync(readFileSync(`${root}dist/${file.replace("./", "index.html")}`)).length;
  const worker = firstLoad()
    .filter((file) => file.includes("/app"))
    .map((file) => file.replace("/app", "/classic"));
  assert.equal(worker.length, 2);
  const bytes = [...firstLoad(), ...worker].reduce((sum, file) => sum + gzipped(file), 0);
  context.diagnostic(`${bytes} bytes`);
  assert(bytes < 2_000_000, `${bytes} bytes`);
});

// A plain static host for dist/, under a sub-path, and the Chromium to open it in.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".json": "application/json",
};

/** `change` may alter a file on its way out. */
export async function serve(change = (_, bytes) => bytes) {
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url, "http://host").pathname.replace(/\/$/, "/index.html"));
    const bytes =
      path.startsWith("/course/hublab/") && (await readFile(join(root, "dist", path.slice(15))).catch(() => null));
    response.writeHead(bytes ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "text/plain" });
    response.end(bytes ? change(path, bytes) : "");
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  return {
    url: `http://127.0.0.1:${server.address().port}/course/hublab/`,
    close: () => server.close().closeAllConnections(),
  };
}

export const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export const launchOptions = {
  executablePath: process.env.HUBLAB_CHROMIUM ?? onPath("chromium") ?? onPath("google-chrome"),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};

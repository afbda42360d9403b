// The main flow in WebKit, Safari's engine, on the site and in the single file. It drives WebKitGTK over WebDriver.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { VIEWS } from "./other-browsers.mjs";
import { onPath, root, serve } from "./site.mjs";

const NEEDS = `This check needs dist/ from scripts/build, WebKitGTK's driver and a display. On Debian:
  sudo apt-get install webkit2gtk-driver xvfb xauth
  xvfb-run -a node tests/browser/webkit.mjs`;
const hasDisplay = process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
if (!onPath("WebKitWebDriver") || !hasDisplay || !existsSync(`${root}dist/hublab.html`)) {
  console.error(NEEDS);
  process.exit(2);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Tries until the attempt throws no more, for two minutes at most. */
async function eventually(attempt) {
  for (const end = Date.now() + 120_000; ; await sleep(200)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

const port = await freePort();
let base = `http://127.0.0.1:${port}`;

/** Sends a WebDriver command. */
async function send(path, body, method = body ? "POST" : "GET") {
  const response = await fetch(base + path, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  assert(response.ok, `${path} ${JSON.stringify(body)}: ${value?.error} ${value?.message}`);
  return value;
}

const find = async (using, value) => `/element/${Object.values(await send("/element", { using, value }))[0]}`;
const run = (script, ...args) => send("/execute/sync", { script, args });
const read = (selector, key) => run("return document.querySelector(arguments[0])?.[arguments[1]]", selector, key);
const shows = (selector, pattern) =>
  eventually(async () => assert.match((await read(selector, "textContent")) ?? "", pattern));
const go = (hash) => run("location.hash = arguments[0]", hash);
const finished = () => shows("[data-state=finished]", /./);

const press = (name) =>
  eventually(async () =>
    send(`${await find("xpath", `//button[normalize-space()="${name}" and not(@disabled)]`)}/click`, {}),
  );

async function upload(name) {
  const input = await eventually(() => find("css selector", "input[type=file]"));
  await send(`${input}/value`, { text: `${root}tests/fixtures/${name}` });
}

/** Copies the link under Share, and pastes into a box of its own to see what the clipboard has. */
async function share() {
  await press("Share");
  await press("Copy link");
  await shows(".copy-box", /The link was copied/);
  const link = await read(".copy-box input", "value");
  await run(`document.querySelector("dialog[open]").close()`);
  await run(`const box = Object.assign(document.createElement("textarea"), { id: "pasted" });
    box.onpaste = (event) => event.stopPropagation();
    document.body.prepend(box);`);
  const CONTROL = "\uE009";
  await send(`${await find("css selector", "#pasted")}/value`, { text: `${CONTROL}v` });
  await eventually(async () => assert.equal(await read("#pasted", "value"), link));
  await run(`document.getElementById("pasted").remove()`);
  return link;
}

async function check(url) {
  await send("/url", { url: `${url}#/solve?instance=cab25-a0.4-f100&method=classic&seed=2&generations=200&run=max` });
  await finished();
  await shows("[data-testid=cost]", /^1,187.52$/);
  assert.match(await share(), /instance=cab25/);

  await upload("depots.xlsx");
  await shows("[data-testid=understood]", /^3 nodes/);
  await press("Use and edit");
  await eventually(async () => assert.match(await run("return location.hash"), /instance=my:/));
  assert.match(await share(), /data=/);

  await go("#/trade-offs?instance=postal15-s1&generations=20&run=max");
  await shows("[data-testid=generation]", /^20 \/ 20$/);

  for (const [address, words] of VIEWS) {
    await go(`#/${address}`);
    await shows("main", words);
  }

  await go("#/homework?mark");
  await shows("main", /Drop the students' files/);
  await upload("moodle.zip");
  await shows("main", /782,780.10.*1 of 1 marked/s);
}

const site = await serve();
const driver = spawn("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore" });
try {
  await eventually(() => send("/status"));
  const { sessionId, capabilities } = await send("/session", { capabilities: {} });
  base += `/session/${sessionId}`;
  await send("/window/rect", { width: 1280, height: 900 });
  for (const [form, url] of [
    ["on the site", site.url],
    ["in the single file", pathToFileURL(`${root}dist/hublab.html`)],
  ]) {
    await check(url);
    console.log(`The main flow works ${form} in WebKitGTK ${capabilities.browserVersion}.`);
  }
} catch (error) {
  const state = await run("return location.href.slice(0, 300) + '\\n' + document.body.innerText").catch(String);
  console.error(`The check failed on this page:\n${state}\n`);
  throw error;
} finally {
  await send("", undefined, "DELETE").catch(() => {});
  driver.kill();
  site.close();
}

// The service worker. It keeps a whole version of the page, so that everything works offline after one visit.
//
// Every file that differs between versions lies in a folder with a hash in its name, so versions cannot mix and an
// open page is never reloaded. It stores no file but those listed here, which scripts/finish-site fills in.

const VERSION = "@VERSION@";
const ASSETS = "@ASSETS@";
const FIRST_LOAD = "@FIRST_LOAD@".split(" ");
// Without any of these, a version is not installed.
const LATER = "@LATER@".split(" ");
// The AP files. One that does not come is tried again at the next visit.
const EXTRAS = "@EXTRAS@".split(" ").filter(Boolean);
// The same for the interpreter, and for the single file that contains it. These wait for the visitor's first run.
const DEFERRED = "@DEFERRED@".split(" ");

/** How long a visitor waits for the host's page before getting the stored one, in milliseconds. */
const PATIENCE = 4000;

const { scope } = self.registration;
const prefix = `hublab ${scope} `;
const own = prefix + VERSION;

/** These have the same contents in every version that has them. */
const neverChanges = (path) => /^(assets-[0-9a-f]{16}\/|app-[0-9a-f]+[._]|ap\/)/.test(path);

/** The oldest first. */
const versions = async () => (await caches.keys()).filter((name) => name.startsWith(prefix));

async function stored(path) {
  for (const cacheName of neverChanges(path) ? await versions() : [own]) {
    const response = await caches.match(path, { cacheName, ignoreVary: true });
    if (response) return response;
  }
}

/** With all of its body, and without the trace of a redirect, for which a browser would refuse it as a page. */
async function whole(response) {
  const headers = new Headers(response.headers);
  for (const name of ["content-encoding", "content-length"]) headers.delete(name);
  return new Response(await response.blob(), { status: response.status, headers });
}

async function store(path) {
  const cache = await caches.open(own);
  if (await cache.match(path, { ignoreVary: true })) return;
  const response = (await stored(path)) ?? (await fetch(path, { cache: "no-cache" }));
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  const file = await whole(response);
  const isOfAnotherVersion = path.match(/^\.\/$|\.html$/) && !(await file.clone().text()).includes(ASSETS);
  if (isOfAnotherVersion) throw new Error(`${path} is of another version`);
  await cache.put(path, file);
}

/** A few at a time, so that what the page itself asks for does not wait behind them. */
async function storeAll(paths) {
  const queue = [...paths];
  const failures = [];
  const lane = async () => {
    while (queue.length > 0) await store(queue.shift()).catch((error) => failures.push(error));
  };
  await Promise.all([lane(), lane(), lane()]);
  return failures;
}

/** A visitor who has the deferred files of an earlier version must not lose them to a new one. */
async function extras(hasRun) {
  const kept = await Promise.all((await versions()).map((cacheName) => caches.match("hublab.html", { cacheName })));
  return hasRun || kept.some(Boolean) ? [...EXTRAS, ...DEFERRED] : EXTRAS;
}

async function install() {
  const [failure] = await storeAll([...FIRST_LOAD, ...LATER]);
  if (failure) throw failure;
  await storeAll(await extras(false));
  await self.skipWaiting();
}

/** An older version stays for as long as any open page might be running it. */
async function tidyUp(message) {
  const [versionOfPage, hasRun] = message.split(" ");
  await storeAll(await extras(hasRun));
  const pages = await self.clients.matchAll({ includeUncontrolled: true });
  const isAlone = pages.filter((page) => page.url.startsWith(scope)).length === 1;
  if (versionOfPage !== ASSETS || !isAlone) return;
  const names = await versions();
  await Promise.all(names.slice(0, Math.max(names.indexOf(own), 0)).map((name) => caches.delete(name)));
}

/** The host's page, unless the stored one is better than waiting or than an error. A redirect is the browser's to follow. */
async function page(request, path) {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  const kept = await stored(path).catch(() => null);
  if (!kept) return fresh;
  const usable = async () => {
    const response = await fresh;
    if (response.type === "opaqueredirect") return response;
    return response.ok ? whole(response) : kept;
  };
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, kept));
  return Promise.race([usable().catch(() => kept), late]);
}

async function file(request, path) {
  return (await stored(path).catch(() => null)) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("message", (event) => event.waitUntil(tidyUp(event.data)));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).split(/[?#]/)[0];
  const isOwn = [FIRST_LOAD, LATER, EXTRAS, DEFERRED].some((paths) => paths.includes(path));
  if (path === "" || path === "index.html") event.respondWith(page(request, "./"));
  else if (isOwn && request.mode === "navigate") event.respondWith(page(request, path));
  else if (isOwn || (neverChanges(path) && !path.startsWith("ap/"))) event.respondWith(file(request, path));
});

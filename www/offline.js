// The service worker. Every file that differs between versions has a hash in its address, so versions cannot mix,
// and an open page is never reloaded. scripts/finish-site fills in the two constants.

const VERSION = "@VERSION@";
const FIRST_LOAD = "@FILES@".split(" ");

const prefix = `hublab ${self.registration.scope} `;
const own = prefix + VERSION;

self.addEventListener("install", (event) => {
  const fresh = FIRST_LOAD.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(
    caches
      .open(own)
      .then((cache) => cache.addAll(fresh))
      .then(() => self.skipWaiting()),
  );
});

// The version before this one stays, for a page that is still running it. So do all while several pages are open.
async function dropOldVersions() {
  const versions = (await caches.keys()).filter(
    (name) => name.startsWith(prefix) && name !== own && name !== `${prefix}ap`,
  );
  const pages = await self.clients.matchAll({ includeUncontrolled: true });
  if (pages.length <= 1) await Promise.all(versions.slice(0, -1).map((name) => caches.delete(name)));
}

self.addEventListener("activate", (event) => event.waitUntil(dropOldVersions().then(() => self.clients.claim())));

async function page(request) {
  const fresh = await fetch(request.url, { cache: "no-cache", signal: AbortSignal.timeout(4000) }).catch(() => null);
  return fresh?.ok ? fresh : ((await caches.match("./", { cacheName: own })) ?? fresh ?? Response.error());
}

async function file(request) {
  const kept = (await caches.match(request, { cacheName: own })) ?? (await caches.match(request));
  if (kept) return kept;
  const fresh = await fetch(request);
  if (fresh.ok) {
    const cache = await caches.open(request.url.startsWith(`${self.registration.scope}ap/`) ? `${prefix}ap` : own);
    await cache.put(request, fresh.clone()).catch(() => {});
  }
  return fresh;
}

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(self.registration.scope)) return;
  const path = request.url.slice(self.registration.scope.length).split(/[?#]/)[0];
  if (path === "" || path === "index.html") event.respondWith(page(request));
  else if (request.mode !== "navigate") event.respondWith(file(request));
});

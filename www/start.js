// Starts the page, from a host or from inside the single file, or tells a browser that cannot run it so.
// An old browser must get that far, so this file keeps to the syntax of 2019, without `?.` and `??`.
(() => {
  const built = (name) => document.querySelector(`meta[name=hublab-${name}]`).content;
  const splash = document.getElementById("splash-text");
  const say = (text) => {
    splash.textContent = text;
  };
  const assets = built("assets");
  const form = built("form");

  /** The page that contains a frame may be the cause of a failure, so a frame also offers a full tab. */
  function fail(text) {
    say(text);
    if (window.top === window) return;
    const href = location.href.replace(/([?&])embed(=[^&]*)?(&|$)/, "$1").replace(/[?&]$/, "");
    const link = Object.assign(document.createElement("a"), { href, target: "_blank" });
    link.textContent = "Open Hublab in a new tab";
    const field = Object.assign(document.createElement("input"), { type: "text", value: href, readOnly: true });
    field.setAttribute("aria-label", "Link to copy if no tab opens");
    splash.after(link, field);
  }

  /** One of the page's own files, as a blob. The single file holds each gzipped, in base 64. */
  window.hublabFile = async (path) => {
    if (form === "file") {
      const text = document.querySelector(`script[data-file="${path}"]`).textContent;
      const { body } = await fetch(`data:;base64,${text}`);
      return new Response(body.pipeThrough(new DecompressionStream("gzip"))).blob();
    }
    const response = await fetch(path);
    if (!response.ok) throw new Error(`${path}: ${response.status}`);
    return response.blob();
  };

  async function addressOf(name, type) {
    const path = `${assets}/${name}`;
    return form === "file" ? URL.createObjectURL(new Blob([await hublabFile(path)], { type })) : `./${path}`;
  }

  async function start() {
    const wasm = addressOf("app_bg.wasm", "application/wasm").then(fetch);
    // Pictures measure their text, so the letters of the first screen come first.
    const letters = document.fonts.load("1em Inter", "aα").catch(() => {});
    const [app] = await Promise.all([
      addressOf("app.js", "text/javascript").then((path) => import(path)),
      wasm,
      letters,
    ]);
    await app.default({ module_or_path: wasm });
  }

  let hasRun = false;
  let announce = () => {};
  window.hublabKeepTheRest = () => {
    if (hasRun) return;
    hasRun = true;
    announce();
  };

  /** The service worker fetches all the rest. It learns which version this page is, and whether it has had a run. */
  async function keepForOffline() {
    await navigator.serviceWorker.register("offline.js");
    announce = () => {
      const { controller } = navigator.serviceWorker;
      if (controller) controller.postMessage(hasRun ? `${assets} run` : assets);
    };
    navigator.serviceWorker.addEventListener("controllerchange", announce);
    announce();
  }

  // The smallest module with a SIMD instruction in it.
  const simd = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
  // The styles need the latest browsers: light-dark() came with Chrome 123 and Safari 17.5, and :has() with Firefox 121.
  const isRecent =
    CSS.supports("color", "light-dark(red, red)") &&
    CSS.supports("selector(:has(a))") &&
    ["DecompressionStream", "HTMLDialogElement", "structuredClone"].every((name) => name in window);
  const canCompute = "WebAssembly" in window && WebAssembly.validate(new Uint8Array(simd)) && "Worker" in window;
  if (!isRecent) {
    say(
      "This browser is too old for Hublab. Please use Chrome or Edge 123, Firefox 121 or Safari 17.5, or a later version.",
    );
  } else if (!canCompute) {
    say(
      "This browser cannot run Hublab, which needs WebAssembly with SIMD, and web workers. A setting such as Lockdown Mode may have turned them off.",
    );
  } else if (location.protocol === "file:" && form !== "file") {
    say("This file needs a web server. To work without one, open hublab.html, which is in the same folder.");
  } else {
    const advice =
      form === "file"
        ? "This file may be incomplete. Please download it again."
        : "Check your connection, and reload the page.";
    addEventListener("DOMContentLoaded", async () => {
      try {
        await start();
      } catch {
        // A sandbox without allow-same-origin may fetch nothing from most hosts, and the single file fetches nothing.
        if (form === "site" && window.origin === "null") return location.replace(`hublab.html${location.hash}`);
        return fail(`Hublab could not be loaded. ${advice}`);
      }
      // Without HTTPS, or where site data is blocked, the page does without.
      if (form === "site") keepForOffline().catch(() => {});
    });
  }
})();

// Tells a browser that cannot run the page so, and sets up offline use.
(() => {
  const say = (text) => document.getElementById("splash-text")?.replaceChildren(text);
  // The smallest module with a SIMD instruction in it.
  const simd = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
  const isAble =
    window.WebAssembly?.validate(new Uint8Array(simd)) &&
    window.Worker &&
    CSS.supports("color", "light-dark(red, red)");
  if (location.protocol === "file:") {
    say("Hublab must come from a web server, not from a file. scripts/serve starts one.");
  } else if (!isAble) {
    say(
      "This browser cannot run Hublab, which needs WebAssembly with SIMD, and web workers. Please use Chrome, Edge, Firefox or Safari from 2024 or later.",
    );
  } else {
    for (const failure of ["error", "unhandledrejection"]) {
      addEventListener(
        failure,
        () => say("Hublab could not be loaded. Check the connection, and reload the page."),
        true,
      );
    }
    addEventListener("load", () => navigator.serviceWorker?.register("offline.js").catch(() => {}));
  }
})();

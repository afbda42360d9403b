// Starts the WebAssembly program that this worker is named after. It holds a lock of its name for life, so that the
// page learns of its death.

const program = self.name.split(":")[0];
const start = () => {
  importScripts(`${program}.js`);
  return wasm_bindgen({ module_or_path: `${program}_bg.wasm` });
};
const startAndHold = () => start().then(() => new Promise(() => {}));
(navigator.locks ? navigator.locks.request(self.name, startAndHold) : start()).catch(reportError);

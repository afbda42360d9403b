// A worker's script is the bindings of its program, and then this. Its first message is the program's WebAssembly.
self.onmessage = ({ data }) => {
  self.onmessage = null;
  wasm_bindgen({ module_or_path: data }).catch(reportError);
};

// The worker holds a lock of its name for life, so that the page learns of its death. It works without one too:
// browsers have no locks without HTTPS, and refuse them where site data is blocked.
const holdForLife = () => {
  postMessage("locked");
  return new Promise(() => {});
};
const lock = async () => navigator.locks.request(self.name, holdForLife);
lock().catch(() => {});

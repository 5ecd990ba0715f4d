// Runs the library off the page's thread. Each message has the compiled library and one question.

/** @typedef {{memory: WebAssembly.Memory, buffer(length: number): number, answer(): number}} Library */
/** @type {Library | undefined} */
let library;

// The crate that draws plots imports the browser's ways to measure text, but our plots use none.
const unused = () => {
  throw new Error("it called a function of the browser");
};
const imports = new Proxy({}, { get: () => new Proxy({}, { get: () => unused }) });

/** @param {MessageEvent<{module: WebAssembly.Module, question: object}>} event */
self.onmessage = ({ data: { module, question } }) => {
  library ??= /** @type {Library} */ (new WebAssembly.Instance(module, imports).exports);
  const { memory, buffer, answer } = library;
  /** @param {number} length */
  const shared = (length) => {
    // The memory may move when the buffer grows.
    const address = buffer(length) >>> 0;
    return new Uint8Array(memory.buffer, address, length);
  };
  const asked = new TextEncoder().encode(JSON.stringify(question));
  shared(asked.length).set(asked);
  self.postMessage(JSON.parse(new TextDecoder().decode(shared(answer()))));
};

// Runs the checker, away from the page, so that it can be stopped. `src/page.rs` is the other side.

let checker;

onmessage = ({ data: { module, errand, files } }) => {
  try {
    checker ??= new WebAssembly.Instance(module, { page: { seconds: () => performance.now() / 1000 } }).exports;
    const heading = { errand, files: files.map(([name, bytes]) => [name, bytes.length]) };
    const parts = [new TextEncoder().encode(`${JSON.stringify(heading)}\n`), ...files.map(([, bytes]) => bytes)];
    // An address comes as a signed number.
    let place = checker.request(parts.reduce((sum, part) => sum + part.length, 0)) >>> 0;
    for (const part of parts) {
      new Uint8Array(checker.memory.buffer).set(part, place);
      place += part.length;
    }
    const length = checker.answer() >>> 0;
    const reply = new Uint8Array(checker.memory.buffer, checker.reply() >>> 0, length);
    postMessage(JSON.parse(new TextDecoder().decode(reply)));
  } catch (error) {
    checker = undefined;
    postMessage({ failure: `The checker gave up, perhaps for lack of memory: ${error}` });
  }
};

// Preloaded into the server, so that the benchmark can ask for its live heap.
process.on('message', () => {
  globalThis.gc();
  globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});

// Node loads this into every process that a test starts. V8 spends a second of CPU time on optimising the solver's
// WebAssembly, which a worker that lives for a few small jobs never earns back, so there the first compiler's code stays.
if (/programs[/\\](engine|untimed|diameter)\.js$/.test(process.argv[1] ?? '')) {
  require('node:v8').setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
}

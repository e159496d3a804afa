// Takes the place of @vscode/spdlog in the browser editor. That addon would have to be compiled, and without one
// every output channel stays empty.

const { appendFileSync, mkdirSync } = process.getBuiltinModule('node:fs');
const { dirname } = process.getBuiltinModule('node:path');

const ignore = () => {};

exports.setFlushOn = ignore;

exports.createAsyncRotatingLogger = async (_name, path) => {
  mkdirSync(dirname(path), { recursive: true });
  let raw = false;
  const writer = (level) => (message) => {
    const time = new Date().toISOString().replace('T', ' ').replace('Z', '');
    appendFileSync(path, raw ? message : `${time} [${level}] ${message}\n`);
  };
  return {
    trace: writer('trace'),
    debug: writer('debug'),
    info: writer('info'),
    warn: writer('warning'),
    error: writer('error'),
    clearFormatters: () => (raw = true),
    setPattern: ignore,
    setLevel: ignore,
    flush: ignore,
    drop: ignore,
  };
};

// Activates the extension whose path is given, and prints the commands that it registers.
// In place of VS Code stands an object that accepts any use.
const Module = module.constructor;

const anything = new Proxy(class {}, {
  get(target, key) {
    if (key === 'prototype') return target.prototype;
    if (key === 'registerCommand') return (id) => console.log(id);
    if (key === 'version') return '1.999.0';
    if (key === Symbol.toPrimitive) return () => '';
    if (key === Symbol.iterator) return [][Symbol.iterator].bind([]);
    return key === 'then' ? undefined : anything;
  },
  apply: () => anything,
  construct: (target, args, subclass) =>
    subclass === anything ? anything : Reflect.construct(target, args, subclass),
});

const load = Module._load;
Module._load = (name, ...rest) => (name === 'vscode' ? anything : load(name, ...rest));
module.require(process.argv[2]).activate(anything);
// The language server would start next.
process.exit();

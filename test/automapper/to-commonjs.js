const ts = require('typescript');

/** A Jest transformer that turns an ES module into CommonJS, and changes nothing else. */
module.exports = {
  process(source) {
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    return { code: ts.transpileModule(source, { compilerOptions, fileName: 'module.js' }).outputText };
  },
};

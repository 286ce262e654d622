// Prints the lines of typed.ts that an editor would strike out.
const ts = require('typescript')

const text = ts.sys.readFile('typed.ts')
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => ['typed.ts'],
  getScriptVersion: () => '1',
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
})
for (const { start, reportsDeprecated } of service.getSuggestionDiagnostics('typed.ts'))
  if (reportsDeprecated) console.log(text.slice(text.lastIndexOf('\n', start) + 1, start).trim())

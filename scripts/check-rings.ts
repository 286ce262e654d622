// Fails if sibling folders import each other in a ring. Biome sees only rings of files.
// Usage: tsx scripts/check-rings.ts <parent folder>...
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { type ESTree, parseSync, Visitor } from 'vite'

/** For each folder, the siblings that it imports, each with one import that shows it. */
type Imports = Map<string, Map<string, string>>

function specifiersIn(file: string): string[] {
  const found: string[] = []
  function note({ source }: { source: ESTree.Expression | null }): void {
    if (source?.type === 'Literal') found.push(String(source.value))
    if (source?.type === 'TemplateLiteral') found.push(source.quasis[0]?.value.raw ?? '')
  }
  new Visitor({
    ImportDeclaration: note,
    ImportExpression: note,
    TSImportType: note,
    ExportAllDeclaration: note,
    ExportNamedDeclaration: note,
  }).visit(parseSync(file, readFileSync(file, 'utf8')).program)
  return found.filter((specifier) => specifier.startsWith('.'))
}

function importsUnder(parent: string): Imports {
  const imports: Imports = new Map()
  const folderOf = (path: string): string => relative(parent, path).split(sep)[0] ?? ''
  for (const name of readdirSync(parent, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!/\.tsx?$/.test(name) || /\.test\.tsx?$/.test(name) || !name.includes(sep)) continue
    const file = join(parent, name)
    const folder = folderOf(file)
    const siblings = imports.get(folder) ?? new Map<string, string>()
    imports.set(folder, siblings)
    for (const specifier of specifiersIn(file)) {
      const target = folderOf(join(dirname(file), specifier))
      if (target !== folder) siblings.set(target, `${file} imports ${specifier}`)
    }
  }
  return imports
}

/** Rings as lists of folders that end where they began. Every tangle gives at least one. */
function ringsIn(imports: Imports): string[][] {
  const rings: string[][] = []
  const seen = new Set<string>()
  function walk(folder: string, trail: string[]): void {
    if (trail.includes(folder)) rings.push([...trail.slice(trail.indexOf(folder)), folder])
    if (seen.has(folder)) return
    seen.add(folder)
    for (const next of imports.get(folder)?.keys() ?? []) walk(next, [...trail, folder])
  }
  for (const folder of imports.keys()) walk(folder, [])
  return rings
}

for (const parent of process.argv.slice(2)) {
  const imports = importsUnder(parent)
  for (const ring of ringsIn(imports)) {
    console.error(`Folders of ${parent} import each other in a ring: ${ring.join(' → ')}`)
    for (const [index, folder] of ring.slice(0, -1).entries())
      console.error(`  ${imports.get(folder)?.get(ring[index + 1] ?? '')}`)
    process.exitCode = 1
  }
}

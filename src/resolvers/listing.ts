import { limitExceeded } from './errors.ts'
import type { FieldTree, ListingOptions } from './selection.ts'

interface Listable {
  fields(options: ListingOptions): string[]
  at(path: string): Listable
}

const MAX_PATHS = 10_000

/** A short query can name exponentially many paths through fragments, so whatever lists them must stop. */
export function checkPathCount(count: number): void {
  if (count > MAX_PATHS) {
    throw limitExceeded(`The query selects more than ${MAX_PATHS} paths.`, { limit: MAX_PATHS })
  }
}

/** Equal selections share one subtree, which keeps the work in step with the query's text. */
export function treeOf(root: Listable, exclude: readonly string[]): FieldTree {
  const names = exclude.filter((entry) => !entry.includes('.'))
  const built = new Map<Listable, FieldTree>()

  function build(selection: Listable, paths: readonly string[]): FieldTree {
    const known = paths.length === 0 && built.get(selection)
    if (known) return known
    // No prototype, so that `constructor` is in the tree only when it was asked for.
    const tree: Record<string, FieldTree> = Object.create(null)
    for (const field of selection.fields({ exclude: [...names, ...paths] })) {
      const below = paths.filter((path) => path.startsWith(`${field}.`))
      tree[field] = build(
        selection.at(field),
        below.map((path) => path.slice(field.length + 1)),
      )
    }
    if (paths.length === 0) built.set(selection, tree)
    return tree
  }

  return build(
    root,
    exclude.filter((entry) => entry.includes('.')),
  )
}

export function pathsOf(root: FieldTree, parents = false): string[] {
  const paths: string[] = []
  function walk(tree: FieldTree, prefix: string): void {
    for (const [field, below] of Object.entries(tree)) {
      if (parents || Object.keys(below).length === 0) checkPathCount(paths.push(prefix + field))
      walk(below, `${prefix}${field}.`)
    }
  }
  walk(root, '')
  return paths
}

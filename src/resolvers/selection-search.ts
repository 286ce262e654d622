import { checkPathCount } from './listing.ts'
import { advance, hasWildcard, isMatch, type Progress, patternOf, start } from './path-pattern.ts'
import type { PickOptions } from './selection.ts'
import type { Shape } from './shape.ts'

function isOfKind(shape: Shape, only: PickOptions['only']): boolean {
  return only === undefined || shape.isLeaf() === (only === 'leaves')
}

/** Yields a pattern's matches, each parent before its fields. */
function* search(root: Shape, text: string, { only, exclude = [] }: PickOptions): Generator<string> {
  const pattern = patternOf(text)
  const names = exclude.filter((entry) => !entry.includes('.'))
  // Fragments can lead to one shape by exponentially many paths, so a fruitless one is searched once.
  const fruitless = new Map<Shape, Set<string>>()

  function* walk(shape: Shape, progress: Progress, prefix: string): Generator<string, boolean> {
    if (progress.length === 0 || fruitless.get(shape)?.has(progress.join())) return false
    let found = false
    for (const field of shape.fields({ exclude: names })) {
      const next = advance(pattern, progress, field)
      if (isMatch(pattern, next) && isOfKind(shape.at(field), only)) {
        found = true
        yield prefix + field
      }
      if (yield* walk(shape.at(field), next, `${prefix}${field}.`)) found = true
    }
    if (!found) fruitless.set(shape, (fruitless.get(shape) ?? new Set<string>()).add(progress.join()))
    return found
  }

  yield* walk(root, start(pattern), '')
}

export function hasMatch(shape: Shape, path: string): boolean {
  return hasWildcard(path) ? !search(shape, path, {}).next().done : shape.has(path)
}

function isExcluded(path: string, exclude: readonly string[]): boolean {
  return exclude.some((entry) =>
    entry.includes('.') ? `${path}.`.startsWith(`${entry}.`) : path.split('.').includes(entry),
  )
}

/** The requested paths that these paths and patterns name. */
export function pickFrom(shape: Shape, paths: readonly string[], options: PickOptions): string[] {
  const { only, exclude = [] } = options
  const picked: string[] = []
  for (const path of paths) {
    if (hasWildcard(path)) {
      let count = 0
      for (const match of search(shape, path, options)) {
        checkPathCount(++count)
        picked.push(match)
      }
    } else if (shape.has(path) && isOfKind(shape.at(path), only)) {
      picked.push(path)
    }
  }
  const kept = picked.filter((path) => !isExcluded(path, exclude))
  return paths.some(hasWildcard) ? [...new Set(kept)] : kept
}

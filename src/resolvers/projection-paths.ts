/** A stored path that begins with a dot starts from the document's root, whatever leads to it. */
export function isFromRoot(path: string): boolean {
  return path.startsWith('.')
}

export function withPrefix(prefix: string, path: string): string {
  return isFromRoot(path) ? path : prefix + path
}

/** What goes before each path of an object that is stored flat in its parent. */
export function flatPrefix(parentPrefix: string, flat: true | string): string {
  return withPrefix(parentPrefix, flat === true ? '' : flat)
}

export function withoutRootMark(path: string): string {
  return isFromRoot(path) ? path.slice(1) : path
}

/** Whether reading these paths reads a parent of this one. */
export function hasParentIn(paths: ReadonlySet<string>, path: string): boolean {
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    if (paths.has(path.slice(0, dot))) return true
  }
  return false
}

/** MongoDB refuses a path beside its own parent, which covers it anyway. */
export function withoutCovered<Path extends string>(paths: Iterable<Path>): Path[] {
  const all = new Set(paths)
  return [...all].filter((path) => !hasParentIn(all, path))
}

/** MongoDB cannot project a list's item by its index, and reads everything when it is given no path. */
export function documentPaths(paths: readonly string[]): string[] {
  return paths.length > 0 ? withoutCovered(paths.map((path) => path.replace(/\.\d+(\..*)?$/, ''))) : ['_id']
}

export function mongoProjection(paths: readonly string[]): Record<string, 1> {
  return Object.fromEntries(documentPaths(paths).map((path) => [path, 1]))
}

import type { GraphiQLProps } from 'graphiql'

/** A query can hold a password or a colleague's details, so it is kept for one user, until the tab closes. */
export function storageOf(viewerId: string): NonNullable<GraphiQLProps['storage']> {
  const prefix = `roledesk.graphiql.${viewerId}.`
  const keys = (): string[] => Object.keys(sessionStorage).filter((key) => key.startsWith(prefix))
  return {
    getItem: (key) => sessionStorage.getItem(prefix + key),
    setItem: (key, value) => sessionStorage.setItem(prefix + key, value),
    removeItem: (key) => sessionStorage.removeItem(prefix + key),
    clear(): void {
      for (const key of keys()) sessionStorage.removeItem(key)
    },
    get length(): number {
      return keys().length
    },
  }
}

import { expect } from 'vitest'
import type { Client } from './client.ts'

/**
 * Every node of a connection, read a page at a time from the start, after checking that reading it from
 * the end gives the same, that only the outermost page is short, and that the flags and the total are true.
 */
export async function readAllPages(
  client: Client,
  field: string,
  args: string,
  fields: string,
  size: number,
) {
  async function walk(backwards: boolean) {
    const pages = []
    let cursor: string | null = null
    for (let more = true; more; ) {
      const paging = backwards ? `last: ${size}, before: $cursor` : `first: ${size}, after: $cursor`
      const { list } = await client.query(
        `query ($cursor: String) { list: ${field}(${paging}, ${args}) {
          totalCount edges { node { ${fields} } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`,
        { cursor },
      )
      const { hasNextPage, hasPreviousPage, startCursor, endCursor } = list.pageInfo
      expect(backwards ? hasNextPage : hasPreviousPage).toBe(cursor !== null)
      more = backwards ? hasPreviousPage : hasNextPage
      if (more) expect(list.edges).toHaveLength(size)
      if (cursor !== null) expect(list.edges).not.toHaveLength(0)
      cursor = backwards ? startCursor : endCursor
      pages.push(list)
      expect(pages.length).toBeLessThanOrEqual(list.totalCount / size + 1)
    }
    const nodes = (backwards ? pages.reverse() : pages).flatMap((page) =>
      page.edges.map((edge: { node: unknown }) => edge.node),
    )
    expect(nodes).toHaveLength(pages[0].totalCount)
    return nodes
  }
  const forwards = await walk(false)
  expect(await walk(true)).toEqual(forwards)
  return forwards
}

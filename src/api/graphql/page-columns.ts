import type { GraphQLResolveInfo } from 'graphql'
import { type Selection, select } from '../../resolvers/index.ts'

/** The columns that a connection's nodes need, and the sort's own if a cursor has to be made. */
export function pageColumns<Column extends string>(
  info: GraphQLResolveInfo,
  columnsOf: (nodes: Selection) => readonly Column[],
  sortColumn: Column,
): (Column | 'id')[] {
  const selection = select(info)
  const forCursors = selection.has('pageInfo', 'edges.cursor') ? [sortColumn] : []
  return [...new Set(['id' as const, ...columnsOf(selection.nodes()), ...forCursors])]
}

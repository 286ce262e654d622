import type { Client } from './client.ts'

/** The events that match, oldest first. */
export async function eventsOf(reader: Client, fields: string, filter: object = {}) {
  const { auditEvents } = await reader.query(
    `query ($filter: AuditFilter) { auditEvents(first: 200, filter: $filter) { edges { node { ${fields} } } } }`,
    { filter },
  )
  return auditEvents.edges.map((edge: { node: unknown }) => edge.node).reverse()
}

export async function sentencesOf(reader: Client, filter: object = {}): Promise<string[]> {
  return (await eventsOf(reader, 'sentence', filter)).map((event: { sentence: string }) => event.sentence)
}

import { z } from 'zod'

// A backup is lines of JSON: a header, then each table followed by its rows a batch to a line, then the end.
// Once released, every later release must read this, so add to it and change nothing.

export const FORMAT = 'roledesk-backup'

export const header = z.object({
  format: z.literal(FORMAT),
  schemaVersion: z.int().positive(),
  createdAt: z.string(),
})

export const entry = z.union([
  z.object({ rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))) }),
  z.object({
    table: z.string(),
    columns: z.array(z.string()),
    /** The highest id ever given out, which may be that of a deleted row. */
    lastId: z.int().positive().nullable(),
  }),
  z.object({ end: z.literal(true), rowCount: z.int() }),
])

export type Header = z.infer<typeof header>
export type Entry = z.infer<typeof entry>
export type Values = Extract<Entry, { rows: unknown }>['rows'][number]

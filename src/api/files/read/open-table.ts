import { peek } from './blocks.ts'
import { decode } from './decode.ts'
import { readDelimited } from './delimited.ts'
import { type Reading, type Table, Unreadable } from './table.ts'

/** Tells a file's format by its content, since names lie and pipes have none. */
export async function openTable(source: AsyncGenerator<Uint8Array>, reading: Reading): Promise<Table> {
  const [first, blocks] = await peek(source)
  if (!first) throw new Unreadable('The file is empty.')
  const [start = '', texts] = await peek(decode(blocks, reading))
  return readDelimited(start, texts, reading)
}

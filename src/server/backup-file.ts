import { randomUUID } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { createGunzip, createGzip } from 'node:zlib'
import { backUp, damaged, restore, type Store } from '../api/index.ts'
import { Failure } from './failure.ts'

const GZIP = '\x1f\x8b'
const SQLITE = 'SQLite format 3'

/** Writes a gzipped backup. The file appears, or replaces an earlier one, only once it is whole and on disk. */
export async function writeBackupFile(store: Store, path: string, now: number): Promise<number> {
  const target = await realpath(path).catch(() => path)
  await assertReplaceable(target)
  const partial = `${target}.${randomUUID().slice(0, 8)}.partial`
  // It holds password hashes, so it is its owner's alone.
  const file = await open(partial, 'wx', 0o600).catch((error: unknown) => {
    throw new Failure(`Cannot write ${path}`, error)
  })
  try {
    const gzip = createGzip()
    const input = Writable.toWeb(gzip).getWriter()
    const [rowCount] = await Promise.all([
      backUp(store, now, (line) => input.write(line)).finally(() => gzip.end()),
      writeFile(file, gzip),
    ])
    await file.sync()
    await file.close()
    await rename(partial, target)
    return rowCount
  } catch (error) {
    await file.close()
    await rm(partial, { force: true })
    throw new Failure(`Could not back up to ${path}`, error)
  }
}

export async function restoreBackupFile(store: Store, path: string, now: number): Promise<number> {
  const start = await startOf(path).catch((error: unknown) => {
    throw new Failure(`Cannot read ${path}`, error)
  })
  if (!start.startsWith(GZIP))
    throw new Failure(`${path} is not a Roledesk backup. Make one with \`roledesk backup\`.`)
  const lines = linesOf(path)
  return restore(store, now, lines).finally(() => lines.return(undefined))
}

async function* linesOf(path: string): AsyncGenerator<string, undefined> {
  const bytes = createGunzip()
  const decoder = new TextDecoder('utf-8', { fatal: true })
  // A failure of either stream reaches the loop below.
  pipeline(createReadStream(path), bytes).catch(() => undefined)
  let rest = ''
  try {
    for await (const chunk of bytes) {
      // Not readline, which in some versions of Node also ends a line at U+2028.
      const parts = decoder.decode(chunk, { stream: true }).split('\n')
      parts[0] = rest + parts[0]
      rest = parts.pop() ?? ''
      yield* parts.filter((line) => line.trim() !== '')
    }
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error
    if (error.code === 'ERR_ENCODING_INVALID_ENCODED_DATA') throw damaged('its text is not UTF-8')
    throw String(error.code).startsWith('Z_') ? damaged(error.message) : error
  }
  if (rest.trim() !== '') yield rest
}

async function assertReplaceable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => null)
  if (!existing) return
  if (!existing.isFile()) throw new Failure(`${path} is not a file. Give the name of a file to write.`)
  if (/-(wal|shm)$/.test(path) || (await startOf(path)).startsWith(SQLITE)) {
    throw new Failure(
      `${path} belongs to a SQLite database, and would be lost. Give another name for the backup.`,
    )
  }
}

async function startOf(path: string): Promise<string> {
  const file = await open(path)
  const { buffer } = await file.read(Buffer.alloc(SQLITE.length)).finally(() => file.close())
  return buffer.toString('latin1')
}

import { open } from 'node:fs/promises'
import type { Source } from '../../../api/index.ts'
import { Failure } from '../../failure.ts'

/** Runs `work` on a file's bytes, or on standard input for `-`. */
export async function withSource<Result>(
  path: string,
  work: (source: Source) => Promise<Result>,
): Promise<Result> {
  if (path === '-') return work({ bytes: process.stdin, size: null }).finally(() => process.stdin.destroy())
  const file = await open(path).catch((error: NodeJS.ErrnoException) => {
    throw new Failure(`Cannot read ${path}`, error.code === 'ENOENT' ? 'there is no such file.' : error)
  })
  try {
    const stats = await file.stat()
    if (stats.isDirectory()) throw new Failure(`Cannot read ${path}: it is a folder.`)
    return await work({ bytes: file.createReadStream(), size: stats.isFile() ? stats.size : null })
  } finally {
    await file.close()
  }
}

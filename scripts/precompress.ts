import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { brotliCompress, constants, gzip } from 'node:zlib'
import type { Plugin } from 'vite'

// The highest quality takes many times as long, for a few per cent.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }

/** Writes .br and .gz beside each script and style sheet, so that the server compresses nothing as it runs. */
export function precompress(): Plugin {
  return {
    name: 'roledesk:precompress',
    apply: 'build',
    async writeBundle({ dir = '' }, bundle): Promise<void> {
      const paths = Object.keys(bundle)
        .filter((name) => /\.(js|css)$/.test(name))
        .map((name) => join(dir, name))
      await Promise.all(
        paths.map(async (path) => {
          const content = await readFile(path)
          await writeFile(`${path}.gz`, await promisify(gzip)(content, { level: 9 }))
          await writeFile(`${path}.br`, await promisify(brotliCompress)(content, BROTLI))
        }),
      )
    },
  }
}

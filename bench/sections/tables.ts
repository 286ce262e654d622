import { strictEqual } from 'node:assert'
import { resolve } from 'node:path'
import { chromium } from '@playwright/test'
import { build } from 'vite'
import { chromiumPath } from '../../test/browsers.ts'
import { heading, reportLine, reportRatio } from '../report.ts'

interface Exercise {
  render: number
  tick: number
  rowsPerTick: number
  content: string
}

const WARM_UP = 5
const ROUNDS = 101

export async function tables(): Promise<void> {
  const outDir = resolve(import.meta.dirname, '../../.cache/bench/tables')
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { development: false } },
    resolve: { dedupe: ['react', 'react-dom'] },
    build: {
      outDir,
      lib: {
        entry: resolve(import.meta.dirname, '../peers/tables.jsx'),
        formats: ['iife'],
        name: 'tables',
        fileName: () => 'tables.js',
      },
    },
  })
  const browser = await chromium.launch({ executablePath: chromiumPath })
  try {
    const page = await browser.newPage()
    await page.addScriptTag({ path: `${outDir}/tables.js` })
    const runs = { ours: [] as Exercise[], tanstack: [] as Exercise[] }
    for (let round = -WARM_UP; round < ROUNDS; round++) {
      for (const [name, results] of Object.entries(runs)) {
        const result = await page.evaluate<Exercise>(`exercise('${name}')`)
        if (round >= 0) results.push(result)
      }
    }
    strictEqual(runs.ours[0]?.content, runs.tanstack[0]?.content, 'The tables show different content.')

    heading('1,000 rows by 8 columns in Chromium, against TanStack Table')
    for (const step of ['render', 'tick'] as const) {
      reportRatio(
        step,
        { of: runs.ours.map((run) => run[step]), against: runs.tanstack.map((run) => run[step]) },
        'ms',
        { atMost: 1 },
      )
    }
    const rows = Math.max(...runs.ours.map((run) => run.rowsPerTick))
    reportLine(
      'rows whose cells render again at a tick',
      `${rows} : ${runs.tanstack[0]?.rowsPerTick}`,
      rows <= 1,
    )
  } finally {
    await browser.close()
  }
}

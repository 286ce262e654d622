import { expect, test } from 'vitest'
import { compile } from '../../../test/compile.ts'

const reading = (type: string) => `
  import type { ImportReport, Progress } from 'src/api/domains/files/report'
  import type * as Console from 'src/console/files/report'
  declare const sent: [ImportReport, Progress]
  const read: [${type}, Console.Progress] = sent`

test('the API sends all that the import page reads', () => {
  expect(
    compile({ page: reading('Console.Report'), more: reading('Console.Report & { extra: 1 }') }),
  ).toEqual({
    page: '',
    more: expect.stringContaining('extra'),
  })
}, 60_000)

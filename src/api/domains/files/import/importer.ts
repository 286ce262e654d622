import type { BuiltInPermission } from '../../../../policy/index.ts'
import type { DetailOf } from '../../../ledger/events/details.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import type { Company } from '../../company/index.ts'
import type { Layout } from '../layouts.ts'
import type { Table } from '../read/table.ts'
import type { ImportOptions } from '../report.ts'
import type { Entry, Findings } from './findings.ts'
import type { Group } from './stage.ts'

export interface Job<Field extends string> {
  findings: Findings<Field>
  options: ImportOptions
  company: Company
  table: Table
}

/** What an importer adds to the import's audit event. */
export type ImportDetail = Pick<DetailOf<'records.imported'>, 'orders'>

/** What differs between importing users and importing orders. */
export interface Importer<Field extends string> {
  layout: Layout<Field>
  /** Even a dry run tells what is stored, so these include the right to see it. */
  needs: BuiltInPermission[]
  columnNeeds: Partial<Record<Field, BuiltInPermission>>
  start(job: Job<Field>): {
    /** Sees each line as the file is read. */
    observe?(entry: Entry<Field>): void
    /** Settles what the whole file decides, or asks. */
    decide?(): void
    /** Checks every record, and stores them unless it is a dry run or a problem has been found. */
    run(tx: Transaction, batches: AsyncIterable<Group<Field>[]>): Promise<ImportDetail>
  }
}

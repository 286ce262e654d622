import type { BuiltInPermission } from '../../../../policy/index.ts'
import type { Core } from '../../../ledger/core.ts'
import type { Viewer } from '../../../ledger/viewer.ts'
import { loadCompany } from '../../company/index.ts'

export const EXPORT_KINDS = ['users', 'orders', 'audit'] as const
export const EXPORT_FORMATS = ['csv', 'json'] as const

export type ExportKind = (typeof EXPORT_KINDS)[number]
export type ExportFormat = (typeof EXPORT_FORMATS)[number]

/** Small, so that other requests get their turn. No connection is held between pages, however slow the reader. */
export const PAGE_SIZE = 200

export type SheetRow = Record<string, string | number | null>

/** What an export holds, before it has a format. */
export interface Sheet {
  columns: string[]
  /** Columns of exact numbers as text, which a spreadsheet must not be told are text. */
  amounts?: string[]
  pages: AsyncIterable<SheetRow[]> | Iterable<SheetRow[]>
}

export interface Exporting extends Core {
  /** Null for the command line, which sees everything. */
  viewer: Viewer | null
}

export function sees({ viewer }: Exporting, permission: BuiltInPermission): boolean {
  return viewer === null || viewer.holdings.has(permission)
}

/** What the lists' own filters need to be turned into SQL. */
export function filterSetting(
  core: Exporting,
): Pick<Exporting, 'dialect' | 'viewer'> & { timeZone(): Promise<string> } {
  return {
    dialect: core.dialect,
    viewer: core.viewer,
    timeZone: async () => (await loadCompany(core)).timeZone,
  }
}

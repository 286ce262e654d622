// What POST /files/import/* answers. report.test.ts holds these to the API's own types.

export type ImportKind = 'users' | 'orders'

export interface Question {
  option: string
  text: string
  choices: { value: string; label: string }[]
}

export interface Offer {
  option: string
  value: string
  text: string
}

export interface RecordChange {
  line: number
  action: 'create' | 'update'
  key: string
  label: string
  edits: { field: string; before: string; after: string }[]
  gained: string[]
  lost: string[]
  custodians: string[]
  ownAddressUnconfirmed: boolean
  addressFromDirectory?: true
  endsSignIns: boolean
}

export interface Report {
  outcome: 'imported' | 'checked' | 'refused'
  fields: { name: string; title: string }[]
  columns: { heading: string; position: number; field: string | null; examples: string[] }[]
  notes: string[]
  warnings: string[]
  offers: Offer[]
  questions: Question[]
  problems: {
    line: number | null
    column: string | null
    value: string | null
    cause: string
    option?: string
  }[]
  problemCount: number
  created: number
  updated: number
  unchanged: number
  changes: RecordChange[]
  access: { permission: string; title: string; gained: number; lost: number }[]
  absent: { count: number; people: { id: string; name: string; email: string; namesakeLine?: number }[] }
  skipped?: { lines: number; format: string; text: string }
  fingerprint: string
}

export interface Progress {
  step: 'reading' | 'checking' | 'importing'
  done: number
  total: number | null
}

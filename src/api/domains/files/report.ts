// What an import is told and what it answers. POST /files/import/* publishes both, so only add to them.

export const IMPORT_KINDS = ['users', 'orders'] as const
export const DATE_ORDERS = ['day-first', 'month-first'] as const
export const DECIMAL_MARKS = ['point', 'comma'] as const
export const HIDDEN_PARTS = ['skip', 'read'] as const

export type ImportKind = (typeof IMPORT_KINDS)[number]
export type DateOrder = (typeof DATE_ORDERS)[number]
export type DecimalMark = (typeof DECIMAL_MARKS)[number]

export interface ImportOptions {
  dryRun?: boolean
  encoding?: string
  sheet?: string
  dates?: DateOrder
  decimal?: DecimalMark
  /** A field's column, by heading or as `#3`. An empty string leaves the field out. */
  columns?: Record<string, string>
  /** What values of the file mean: `active` under `status:On leave`. For a role, an empty string is none. */
  values?: Record<string, string>
  /** What to do with a workbook's hidden rows and columns. */
  hidden?: (typeof HIDDEN_PARTS)[number]
  skipProblems?: boolean
  createTeams?: boolean
  createCustomers?: boolean
  /** Also where no total confirms them. */
  subtractDiscounts?: boolean
  /** A dry run's `fingerprint`. The import is refused if it would now do anything else. */
  expect?: string
}

export interface Problem {
  line: number | null
  column: string | null
  value: string | null
  cause: string
  /** That of the question whose answer would put it right. */
  option?: string
}

export interface Choice {
  value: string
  label: string
}

/** Something that the file leaves open. The answer is one choice's `value`, as this option. */
export interface Question {
  option: 'encoding' | 'sheet' | 'dates' | 'decimal' | 'hidden' | `value.${string}`
  text: string
  choices: Choice[]
}

/** Something more that the import would do, if this option were given this value. */
export interface Offer {
  option: 'skipProblems' | 'createTeams' | 'createCustomers' | 'subtractDiscounts' | `column.${string}`
  value: string
  text: string
}

/** The lines that `skipProblems` leaves out, as a file whose first column says why. */
export interface Skipped {
  lines: number
  format: 'csv' | 'json'
  text: string
}

export interface Column {
  heading: string
  /** Counted from 1. */
  position: number
  /** Null when the column is ignored. */
  field: string | null
  examples: string[]
}

export interface RecordChange {
  line: number
  action: 'create' | 'update'
  /** The e-mail address or the order number. */
  key: string
  /** The user's name, or the order's items and total. */
  label: string
  edits: { field: string; before: string; after: string }[]
  /** Titles of permissions. */
  gained: string[]
  lost: string[]
  /** Who may be able to sign in as this user, and holds less than the user is being given. */
  custodians: string[]
  /** Whether the last of those is the user: they chose this address themselves, and have not confirmed it. */
  ownAddressUnconfirmed: boolean
  /** Set if it was the directory that chose it. */
  addressFromDirectory?: true
  /** Whether the user's recent sign-ins, tokens and password end, as for a RoleChangeEffect. */
  endsSignIns: boolean
}

export interface ImportReport {
  /** `checked` is a dry run that found nothing wrong. After `refused`, nothing was written. */
  outcome: 'imported' | 'checked' | 'refused'
  fields: { name: string; title: string }[]
  columns: Column[]
  /** How the file was read, where there was more than one way, and what it says that is not applied. */
  notes: string[]
  /** Where it may give more access or money than was meant. */
  warnings: string[]
  offers: Offer[]
  questions: Question[]
  /** The first of `problemCount`. */
  problems: Problem[]
  problemCount: number
  created: number
  updated: number
  unchanged: number
  /** The first of the created and the first of the updated records. */
  changes: RecordChange[]
  /** How many users gain and lose each permission, over the whole file. */
  access: { permission: string; title: string; gained: number; lost: number }[]
  /** The active users whom no line names, and the first of them: the namesakes of new users, then by name. */
  absent: { count: number; people: { id: string; name: string; email: string; namesakeLine?: number }[] }
  skipped?: Skipped
  fingerprint: string
}

/** Bytes while reading, lines after that. A stream's total is not known. */
export interface Progress {
  step: 'reading' | 'checking' | 'importing'
  done: number
  total: number | null
}

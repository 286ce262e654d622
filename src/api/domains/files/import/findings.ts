import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { isRefusal } from '../../../values/refusal.ts'
import type { Layout } from '../layouts.ts'
import { counted } from '../limits.ts'
import type { Cell } from '../read/table.ts'
import type { ImportReport, Question, RecordChange } from '../report.ts'

const MOST_PROBLEMS = 1000
const MOST_CHANGES = 500
const MOST_LEFT_ALONE = 100

/** One line's cells by field. A field is missing when the file has no cell for it, and '' when that is empty. */
export type Entry<Field extends string> = { line: number } & { [Name in Field]?: Cell }

/** Gathers an import's report. */
export class Findings<Field extends string = string> {
  readonly report: ImportReport
  readonly #digest = sha256.create()
  #leftAlone = 0

  constructor(layout: Layout<Field>) {
    this.report = {
      outcome: 'refused',
      fields: Object.entries<{ title: string }>(layout.fields).map(([name, { title }]) => ({ name, title })),
      columns: [],
      notes: [],
      questions: [],
      problems: [],
      problemCount: 0,
      created: 0,
      updated: 0,
      unchanged: 0,
      changes: [],
      access: [],
      fingerprint: '',
    }
  }

  /** Whether nothing stands in the import's way so far. */
  get clean(): boolean {
    return this.report.problemCount === 0 && this.report.questions.length === 0
  }

  has(field: Field): boolean {
    return this.headingOf(field) !== undefined
  }

  headingOf(field: Field): string | undefined {
    return this.report.columns.find((column) => column.field === field)?.heading
  }

  readonly note = (text: string): void => {
    if (!this.report.notes.includes(text)) this.report.notes.push(text)
  }

  /** Says why something on a line is not applied, though the line is no problem. */
  leaveAlone({ line }: { line: number }, text: string): void {
    if (++this.#leftAlone <= MOST_LEFT_ALONE) this.note(`Line ${line}: ${text}`)
  }

  readonly ask = (question: Question): void => {
    this.report.questions.push(question)
  }

  /** A problem with a cell, a line, or (for null) the whole file. */
  problem(entry: Entry<Field> | { line: number } | null, field: Field | null, cause: string): void {
    if (++this.report.problemCount > MOST_PROBLEMS) return
    const cells: Partial<Record<string, Cell>> = entry ?? {}
    const value = field && cells[field]
    this.report.problems.push({
      line: entry?.line ?? null,
      column: field && (this.headingOf(field) || field),
      value: value === null || value === undefined ? null : String(value).slice(0, 300),
      cause,
    })
  }

  /** The result of `work`; or undefined, once its refusal has been listed as a problem. */
  attempt<Value>(entry: Entry<Field>, field: Field | null, work: () => Value): Value | undefined {
    try {
      return work()
    } catch (error) {
      if (!isRefusal(error)) throw error
      this.problem(entry, field, error.message)
      return undefined
    }
  }

  /** Reads a cell's text, as `attempt` does. */
  read<Value>(entry: Entry<Field>, field: Field, read: (text: string) => Value): Value | undefined {
    return this.attempt(entry, field, () => read(String(entry[field] ?? '')))
  }

  /** Counts a record that changes. `basis` is what its change depends on besides the file. */
  change(action: RecordChange['action'], basis: unknown, describe: () => RecordChange): void {
    const count = ++this.report[action === 'create' ? 'created' : 'updated']
    if (count <= MOST_CHANGES) this.report.changes.push(describe())
    this.#digest.update(utf8ToBytes(`${JSON.stringify(basis)}\n`))
  }

  fingerprint(): string {
    return bytesToHex(this.#digest.clone().digest()).slice(0, 32)
  }

  finish(outcome: ImportReport['outcome']): ImportReport {
    const { report } = this
    const unlisted = this.#leftAlone - MOST_LEFT_ALONE
    if (unlisted > 0)
      this.note(`${counted(unlisted)} more roles or statuses are left as they are, for such reasons.`)
    report.problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
    report.changes.sort((a, b) => a.line - b.line)
    const nothing = { created: 0, updated: 0, unchanged: 0, changes: [], access: [] }
    return { ...report, outcome, ...(outcome === 'refused' ? nothing : { fingerprint: this.fingerprint() }) }
  }
}

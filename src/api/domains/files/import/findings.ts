import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { isRefusal, quoted } from '../../../values/refusal.ts'
import { UnknownValues, wordOf } from '../formats/choices.ts'
import type { Entry, Layout } from '../layouts/layout.ts'
import { counted, FILE_LIMITS, tooLarge } from '../limits.ts'
import type { Cell } from '../read/table.ts'
import type { Column, ImportOptions, ImportReport, Offer, Question, RecordChange } from '../report.ts'

const MOST_PROBLEMS = 1000
const MOST_CHANGES = 500
const MOST_LEFT_ALONE = 100
const MOST_QUESTIONS = 50

/** Gathers an import's report. */
export class Findings<Field extends string = string> {
  readonly report: ImportReport
  /** What is wrong with each line that is to be skipped. */
  readonly causes = new Map<number, string>()
  /** Every fault, also where one problem stands for many. */
  faults = 0
  readonly #options: ImportOptions
  readonly #digest = sha256.create()
  /** What is said once, and then counted. */
  readonly #repeated = new Map<string, { times: number; finish(more: string): void }>()
  #leftAlone = 0

  constructor(layout: Layout<Field>, options: ImportOptions) {
    this.#options = options
    this.report = {
      outcome: 'refused',
      fields: Object.entries<{ title: string }>(layout.fields).map(([name, { title }]) => ({ name, title })),
      columns: [],
      notes: [],
      warnings: [],
      offers: [],
      questions: [],
      problems: [],
      problemCount: 0,
      ...nothingDone(),
      fingerprint: '',
    }
  }

  /** Whether a problem stands in the import's way. */
  get blocked(): boolean {
    return this.faults > 0 && !this.#options.skipProblems
  }

  /** Whether sound records are to be stored. */
  get writes(): boolean {
    return !this.#options.dryRun && !this.blocked
  }

  has(field: Field): boolean {
    return this.columnOf(field) !== undefined
  }

  columnOf(field: Field): Column | undefined {
    return this.report.columns.find((column) => column.field === field)
  }

  headingOf(field: Field): string {
    return this.columnOf(field)?.heading ?? ''
  }

  readonly note = (text: string): void => {
    if (!this.report.notes.includes(text)) this.report.notes.push(text)
  }

  /** Says why something on a line is not applied, though the line is no problem. */
  leaveAlone({ line }: { line: number }, text: string): void {
    if (!this.causes.has(line) && ++this.#leftAlone <= MOST_LEFT_ALONE) this.note(`Line ${line}: ${text}`)
  }

  /** Words the first warning of a kind, and counts the others. */
  warn(kind: string, word: () => string, times = 1): void {
    if (this.#isRepeat(kind, times)) return
    const text = word()
    this.#repeated.set(kind, { times, finish: (more) => this.report.warnings.push(text + more) })
  }

  readonly offer = (offer: Offer): void => {
    if (!this.report.offers.some(({ option }) => option === offer.option)) this.report.offers.push(offer)
  }

  readonly ask = (question: Question): void => {
    this.report.questions.push(question)
  }

  /** A problem with a cell, a line, or (for null) the whole file. */
  problem(entry: Entry<Field> | { line: number } | null, field: Field | null, cause: string): void {
    this.#fault(entry, field, cause)
    if (++this.report.problemCount > MOST_PROBLEMS) return
    const cells: Partial<Record<string, Cell | true>> = entry ?? {}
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
      if (error instanceof UnknownValues) this.#askAbout(entry, field, error)
      else if (isRefusal(error)) this.problem(entry, field, error.message)
      else throw error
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
    if (unlisted > 0) this.note(`There are ${counted(unlisted)} more such notes about single lines.`)
    for (const { times, finish } of this.#repeated.values())
      finish(times > 1 ? ` The same goes for ${counted(times - 1)} more.` : '')
    report.problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
    report.changes.sort((a, b) => a.line - b.line)
    return {
      ...report,
      outcome,
      ...(outcome === 'refused' ? nothingDone() : { fingerprint: this.fingerprint() }),
    }
  }

  #isRepeat(kind: string, times = 1): boolean {
    const earlier = this.#repeated.get(kind)
    if (earlier) earlier.times += times
    return earlier !== undefined
  }

  #fault(entry: { line: number } | null, field: Field | null, cause: string): void {
    this.faults++
    if (!entry || !this.#options.skipProblems) return
    const text = field ? `${this.headingOf(field) || field}: ${cause}` : cause
    const earlier = this.causes.get(entry.line)
    this.causes.set(entry.line, earlier ? `${earlier} ${text}` : text)
    if (this.causes.size > FILE_LIMITS.skippedLines) {
      const most = counted(FILE_LIMITS.skippedLines)
      throw tooLarge(
        `More than ${most} lines have problems, which is too many to skip. Nothing was imported.`,
      )
    }
  }

  /** One problem and one question for each distinct value. */
  #askAbout(entry: Entry<Field>, field: Field | null, { topic, values }: UnknownValues): void {
    for (const { value, cause, choices } of values) {
      const kind = `${topic}:${wordOf(value)}`
      if (this.#isRepeat(kind)) {
        this.#fault(entry, field, cause)
        continue
      }
      this.problem(entry, field, cause)
      const problem = this.report.problems[this.report.problemCount - 1]
      if (!problem || value.length > 200 || this.report.questions.length >= MOST_QUESTIONS) continue
      const question: Question = { option: `value.${topic}:${value}`, text: '', choices: choices() }
      problem.option = question.option
      this.ask(question)
      const repeated = {
        times: 1,
        finish(more: string): void {
          const where = repeated.times > 1 ? `${counted(repeated.times)} lines, from line` : 'line'
          question.text = `Which ${topic} is ${quoted(value)}, on ${where} ${entry.line}?`
          problem.cause += more
        },
      }
      this.#repeated.set(kind, repeated)
    }
  }
}

function nothingDone(): Pick<
  ImportReport,
  'created' | 'updated' | 'unchanged' | 'changes' | 'access' | 'absent'
> {
  return { created: 0, updated: 0, unchanged: 0, changes: [], access: [], absent: { count: 0, people: [] } }
}

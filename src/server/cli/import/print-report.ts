import {
  counted,
  type ImportKind,
  type ImportReport,
  type Offer,
  type Problem,
  type Question,
  type RecordChange,
} from '../../../api/index.ts'

const MOST_ABSENT = 20
const MOST_MEANINGS = 12

/** A file's text must not move the cursor or start a line of its own. */
function printable(lines: string[]): string {
  return lines
    .map((line) =>
      line.replace(/\p{Cc}/gu, (found) => `\\x${found.charCodeAt(0).toString(16).padStart(2, '0')}`),
    )
    .join('\n')
}

function readingLines({ columns, notes, warnings }: ImportReport): string[] {
  const ignored = columns
    .filter((column) => !column.field)
    .map(({ heading, position }) => (heading ? `"${heading}"` : `#${position}`))
  return [
    ...notes,
    ...(ignored.length > 0
      ? [`Ignored ${ignored.length === 1 ? 'column' : 'columns'}: ${ignored.join(', ')}.`]
      : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ]
}

function changeLines(change: RecordChange): string[] {
  const { action, key, label, edits, gained, lost, custodians, ownAddressUnconfirmed, endsSignIns } = change
  return [
    `${action === 'create' ? '+' : '~'} ${key} (${label})`,
    ...edits.map(
      ({ field, before, after }) =>
        `    ${field}: ${action === 'create' ? '' : `${before || '(none)'} → `}${after || '(none)'}`,
    ),
    ...(gained.length > 0 ? [`    gains: ${gained.join('; ')}`] : []),
    ...(lost.length > 0 ? [`    loses: ${lost.join('; ')}`] : []),
    ...custodians.map((name, index) =>
      ownAddressUnconfirmed && index === custodians.length - 1
        ? `    ${change.addressFromDirectory ? `The directory gave ${name} this address, and they have` : `${name} gave their own account this address and has`} not confirmed it. Check that it is theirs.`
        : `    ${name} may be able to sign in as this user, and holds less than this.`,
    ),
    ...(endsSignIns
      ? ['    Their sign-ins, tokens and password from while they were without it will end.']
      : []),
  ]
}

function andMore(count: number): string[] {
  return count > 0 ? [`… and ${counted(count)} more.`] : []
}

/** Whether an import that has been made must still tell of it. */
function couldSurprise({ action, edits, gained, lost }: RecordChange): boolean {
  const fields = ['email', 'status', 'roles', 'teams', 'last_day']
  return (
    action === 'update' &&
    (gained.length + lost.length > 0 || edits.some(({ field }) => fields.includes(field)))
  )
}

function absentLines({ absent: { count, people } }: ImportReport): string[] {
  if (count === 0) return []
  return [
    `The file leaves out ${counted(count)} active ${count === 1 ? 'person, who stays' : 'people, who stay'} active:`,
    ...people
      .slice(0, MOST_ABSENT)
      .map(
        ({ name, email, namesakeLine }) =>
          `    ${email} (${name})${namesakeLine ? `, same name as line ${namesakeLine}` : ''}`,
      ),
    ...andMore(count - MOST_ABSENT),
  ]
}

/** What was done, with the counts last. A dry run lists every record; a real one, those whose access changed. */
export function summaryOf(kind: ImportKind, report: ImportReport, whereSkipped?: string): string {
  const { created, updated, unchanged, changes, access, skipped } = report
  const isDone = report.outcome === 'imported'
  const counts = `${created} created, ${updated} updated, ${unchanged} unchanged`
  const listed = !isDone ? changes : kind === 'users' ? changes.filter(couldSurprise) : []
  const unlisted = isDone
    ? updated - changes.filter(({ action }) => action === 'update').length
    : created + updated - changes.length
  const tallies = isDone && !access.some(({ lost }) => lost > 0) ? [] : access
  const lines = skipped && `${counted(skipped.lines)} ${skipped.lines === 1 ? 'line' : 'lines'}`
  return printable([
    ...readingLines(report),
    ...listed.flatMap(changeLines),
    ...andMore(isDone && kind === 'orders' ? 0 : unlisted),
    ...(tallies.length > 0 ? ['Permissions, by number of users:'] : []),
    ...tallies.map(
      ({ permission, title, gained, lost }) => `    ${title} (${permission}): +${gained} -${lost}`,
    ),
    ...absentLines(report),
    ...problemLines(report),
    ...openLines(report),
    ...(lines ? [isDone ? `Skipped ${lines}. ${whereSkipped}` : `It would skip ${lines}.`] : []),
    isDone ? `Imported ${kind}: ${counts}.` : `Dry run, so nothing was written. It would give ${counts}.`,
  ])
}

function problemLines({ problems, problemCount }: ImportReport): string[] {
  const worded = ({ line, column, value, cause }: Problem): string => {
    const place = [line && `line ${line}`, column && `column ${column}`, value && `"${value}"`].filter(
      Boolean,
    )
    return place.length > 0 ? `${place.join(', ')}: ${cause}` : cause
  }
  return [...problems.map(worded), ...andMore(problemCount - problems.length)]
}

/** As a shell takes it: `column.teams` is `--column teams=…`, and `skipProblems` is `--skip-problems`. */
function flagOf(option: string, value: string): string {
  const [, name = '', key] = /^(\w+)(?:\.(.*))?$/s.exec(option) ?? []
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
  if (flag !== `--${name}`) return flag
  const argument = key ? `${key}=${value}` : value
  return `${flag} ${/^[\w=-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`}`
}

function questionLines({ option, text, choices }: Question): string[] {
  if (!option.startsWith('value.'))
    return [text, ...choices.map(({ value, label }) => `    ${flagOf(option, value)}    ${label}`)]
  const meanings = choices.slice(0, MOST_MEANINGS).map(({ value }) => value || 'nothing')
  const more = choices.length > MOST_MEANINGS ? ', …' : '.'
  return [`${text} Answer with ${flagOf(option, '…')}, where … is one of: ${meanings.join(', ')}${more}`]
}

/** The questions and offers, with their flags. */
function openLines({ questions, offers, columns }: ImportReport): string[] {
  const byHeading = ({ value }: Offer): string => {
    const heading = columns.find(({ position }) => value === `#${position}`)?.heading
    return heading &&
      /^[\w ]+$/.test(heading) &&
      columns.filter((one) => one.heading === heading).length === 1
      ? heading
      : value
  }
  return [
    ...questions.flatMap(questionLines),
    ...(offers.length > 0 ? ['You can also:'] : []),
    ...offers.map((offer) => `    ${flagOf(offer.option, byHeading(offer))}    ${offer.text}`),
  ]
}

/** Why nothing was imported, and the flags that would help. */
export function refusalOf(report: ImportReport): string {
  const { problems, problemCount } = report
  const aboutColumns = problems.some(({ column, cause }) => column === null && /\bcolumn\b/.test(cause))
  return printable([
    ...readingLines(report),
    ...problemLines(report),
    ...(aboutColumns ? ['Name a column with --column FIELD=HEADING or --column FIELD=#POSITION.'] : []),
    ...openLines(report),
    problemCount > 0
      ? `Nothing was imported: ${counted(problemCount)} ${problemCount === 1 ? 'problem' : 'problems'}.`
      : 'Nothing was imported. Run it again with the flag that fits.',
  ])
}

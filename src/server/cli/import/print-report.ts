import {
  counted,
  type ImportKind,
  type ImportReport,
  type Problem,
  type RecordChange,
} from '../../../api/index.ts'

/** A file's text must not move the cursor or start a line of its own. */
function printable(lines: string[]): string {
  return lines
    .map((line) =>
      line.replace(/\p{Cc}/gu, (found) => `\\x${found.charCodeAt(0).toString(16).padStart(2, '0')}`),
    )
    .join('\n')
}

function readingLines({ columns, notes }: ImportReport): string[] {
  const ignored = columns
    .filter((column) => !column.field)
    .map(({ heading, position }) => (heading ? `"${heading}"` : `#${position}`))
  return [
    ...notes,
    ...(ignored.length > 0
      ? [`Ignored ${ignored.length === 1 ? 'column' : 'columns'}: ${ignored.join(', ')}.`]
      : []),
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
        ? `    ${name} gave their own account this address and has not confirmed it. Check that it is theirs.`
        : `    ${name} may be able to sign in as this user, and holds less than this.`,
    ),
    ...(endsSignIns
      ? ['    Their sign-ins, tokens and password from while they were without it will end.']
      : []),
  ]
}

/** What was done, with the counts last. A dry run also lists the records. */
export function summaryOf(kind: ImportKind, report: ImportReport): string {
  const { created, updated, unchanged, changes, access } = report
  const unlisted = created + updated - changes.length
  const counts = `${created} created, ${updated} updated, ${unchanged} unchanged`
  if (report.outcome === 'imported')
    return printable([...readingLines(report), `Imported ${kind}: ${counts}.`])
  return printable([
    ...readingLines(report),
    ...changes.flatMap(changeLines),
    ...(unlisted > 0 ? [`… and ${counted(unlisted)} more.`] : []),
    ...(access.length > 0 ? ['Permissions, by number of users:'] : []),
    ...access.map(
      ({ permission, title, gained, lost }) => `    ${title} (${permission}): +${gained} -${lost}`,
    ),
    `Dry run, so nothing was written. It would give ${counts}.`,
  ])
}

function problemLine({ line, column, value, cause }: Problem): string {
  const place = [line && `line ${line}`, column && `column ${column}`, value && `"${value}"`].filter(Boolean)
  return place.length > 0 ? `${place.join(', ')}: ${cause}` : cause
}

/** Why nothing was imported, and the flags that would help. */
export function refusalOf(report: ImportReport): string {
  const { problems, problemCount, questions } = report
  const aboutColumns = problems.some(({ column, cause }) => column === null && /\bcolumn\b/.test(cause))
  return printable([
    ...readingLines(report),
    ...problems.map(problemLine),
    ...(problemCount > problems.length ? [`… and ${counted(problemCount - problems.length)} more.`] : []),
    ...(aboutColumns ? ['Name a column with --column FIELD=HEADING or --column FIELD=#POSITION.'] : []),
    ...questions.flatMap(({ option, text, choices }) => [
      text,
      ...choices.map(
        ({ value, label }) =>
          `    --${option} ${/^[\w-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}    ${label}`,
      ),
    ]),
    problemCount > 0
      ? `Nothing was imported: ${counted(problemCount)} ${problemCount === 1 ? 'problem' : 'problems'}.`
      : 'Nothing was imported. Run it again with the flag that fits.',
  ])
}

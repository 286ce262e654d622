import readSheets from 'read-excel-file/universal'
import { batches } from '../../../values/lists.ts'
import { badInput, isRefusal, quoted } from '../../../values/refusal.ts'
import { findHeader, isFilled } from './header.ts'
import { type Cell, LINES_PER_BATCH, type Line, type Reading, type Table, Unreadable } from './table.ts'
import { checkedWorkbook } from './workbook-parts.ts'

const SPREADSHEET_DIGITS = 15

interface Sheet {
  name: string
  lines: Line[]
}

function cellOf(value: unknown): Cell {
  // A date cell has no time zone, and its fraction of a day is not exact to the millisecond.
  if (value instanceof Date && Number.isFinite(value.getTime())) {
    return new Date(Math.round(value.getTime() / 1000) * 1000).toISOString().slice(0, 19)
  }
  if (typeof value !== 'number') return String(value ?? '')
  // Excel has dropped the digits after the fifteenth, and says so by this notation.
  if (Math.abs(value) >= 10 ** SPREADSHEET_DIGITS) return value.toExponential(5).toUpperCase()
  // 0.99 is stored as 0.98999999999999999: these are the digits that were typed.
  return Number(value.toPrecision(SPREADSHEET_DIGITS))
}

async function sheetsOf(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const sheets = await readSheets(checkedWorkbook(bytes), { trim: false })
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      lines: data.map((row, index) => ({ number: index + 1, cells: row.map(cellOf) })).filter(isFilled),
    }))
  } catch (error) {
    if (isRefusal(error) || error instanceof Unreadable) throw error
    throw new Unreadable('The workbook is damaged. Open it in a spreadsheet and save it again.')
  }
}

/** The sheet that was asked for, or the only one with the right headings. Null when it had to ask. */
export async function readWorkbook(bytes: Uint8Array, reading: Reading): Promise<Table | null> {
  const sheets = (await sheetsOf(bytes)).filter(({ lines }) => lines.length > 0)
  const wanted = reading.options.sheet
  const fitting = sheets.filter(({ name, lines }) =>
    wanted
      ? name.toLowerCase() === wanted.toLowerCase()
      : (findHeader(reading, lines)?.known ?? 0) >= Object.keys(reading.layout.required).length,
  )
  if (wanted && fitting.length === 0) {
    throw badInput(
      'sheet',
      `The workbook has no sheet ${quoted(wanted)}. It has ${sheets.map(({ name }) => quoted(name)).join(', ')}.`,
    )
  }
  const candidates = fitting.length > 0 ? fitting : sheets
  const [sheet, rival] = candidates
  if (!sheet) throw new Unreadable('The workbook is empty.')
  if (rival) {
    reading.ask({
      option: 'sheet',
      text: 'The workbook has more than one sheet that could be meant. Which one is it?',
      choices: candidates.map(({ name, lines }) => ({
        value: name,
        label: `${name} (${lines.length} filled rows)`,
      })),
    })
    return null
  }
  if (sheets.length > 1) reading.note(`Only the sheet ${quoted(sheet.name)} is read.`)
  return { lines: batches(sheet.lines, LINES_PER_BATCH) }
}

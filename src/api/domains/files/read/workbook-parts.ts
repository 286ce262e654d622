import { strFromU8, strToU8, type Unzipped, unzipSync, zipSync } from 'fflate'
import { counted, FILE_LIMITS, megabytes, tooLarge } from '../limits.ts'
import { Unreadable } from './table.ts'

const CELL =
  /<((?:\w+:)?)c\s([^<>]*[^/<>])>(?:<(?:\w+:)?f\b[^<>]*>(?:[^<>]*<\/(?:\w+:)?f>)?)?<(?:\w+:)?v>([^<>]*)</g

/** The XML parts. Their stated sizes are added up first, and none is unpacked beyond what it states. */
function unpack(bytes: Uint8Array): Unzipped {
  const wanted = (name: string): boolean => /\.(xml|rels)$/.test(name)
  let size = 0
  unzipSync(bytes, {
    filter({ name, originalSize, size: packedSize }): boolean {
      if (wanted(name)) size += Math.max(originalSize, packedSize)
      return false
    },
  })
  if (size > FILE_LIMITS.wholeFileBytes) {
    throw tooLarge(
      `Unpacked, the workbook is larger than ${megabytes(FILE_LIMITS.wholeFileBytes)}. Save the sheet as CSV.`,
    )
  }
  return unzipSync(bytes, { filter: ({ name }) => wanted(name) })
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`(?:^|\\s)${name}=["']([^"']*)`).exec(tag)?.[1]
}

/** For each cell style, the digits that its format pads a number to, as `00000` does; else 0. */
function paddings(styles: string): number[] {
  const widths = new Map(
    (styles.match(/<(?:\w+:)?numFmt\s[^<>]*/g) ?? []).map((tag) => [
      attribute(tag, 'numFmtId'),
      /^0{2,30}$/.exec(attribute(tag, 'formatCode') ?? '')?.[0].length,
    ]),
  )
  const [, cellStyles = ''] = styles.split(/<\/?(?:\w+:)?cellXfs\b/)
  return (cellStyles.match(/<(?:\w+:)?xf\b[^<>]*/g) ?? []).map(
    (tag) => widths.get(attribute(tag, 'numFmtId')) ?? 0,
  )
}

/** Makes text of the cells that the parser would lose: it empties `#N/A`, and drops the zeros that a format adds. */
function asShown(sheet: string, widths: number[]): string {
  if (!widths.some(Boolean) && !/\st=["']e["']/.test(sheet)) return sheet
  return sheet.replace(CELL, (cell, prefix: string, attributes: string, value: string) => {
    const type = attribute(attributes, 't') ?? 'n'
    const width =
      type === 'n' && /^\d+$/.test(value) ? (widths[Number(attribute(attributes, 's') ?? 0)] ?? 0) : 0
    if (type !== 'e' && width === 0) return cell
    return `<${prefix}c r="${attribute(attributes, 'r')}" t="str"><${prefix}v>${value.padStart(width, '0')}<`
  })
}

/** The parser fills in every cell up to the last one with a value, however far away that is. */
function areaOf(sheet: string): number {
  let [rows, columns] = [0, 1]
  for (const [, letters = '', row, end] of sheet.matchAll(
    /\sr\s*=\s*["']([^"'\d]*)([^"']*)["'][^<>]{0,200}?(\/?)>/g,
  )) {
    rows = Math.max(rows, Number(row))
    if (!end)
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
      )
  }
  return rows * columns
}

/** The workbook within its limits, and ready for the parser. */
export function checkedWorkbook(bytes: Uint8Array): ArrayBuffer {
  const parts = unpack(bytes)
  if (!parts['xl/workbook.xml']) {
    throw new Unreadable(
      'This is an archive or a document, not an Excel workbook. Save the sheet as .xlsx or as CSV.',
    )
  }
  const widths = paddings(strFromU8(parts['xl/styles.xml'] ?? new Uint8Array()))
  let cells = 0
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part)
    if (!xml.includes('sheetData')) continue
    cells += areaOf(xml)
    if (!(cells <= FILE_LIMITS.workbookCells)) {
      throw tooLarge(
        `The workbook's sheets span more than ${counted(FILE_LIMITS.workbookCells)} cells. Save the sheet as CSV.`,
      )
    }
    const shown = asShown(xml, widths)
    if (shown !== xml) parts[name] = strToU8(shown)
  }
  return new Uint8Array(zipSync(parts, { level: 0 })).buffer
}

import { isObject } from '../../values/json.ts'
import { quoted } from '../../values/refusal.ts'
import { isStorable } from '../../values/text.ts'
import { type Attribute, named } from './attributes.ts'
import { badRequest } from './errors.ts'
import { most, SCIM_LIMITS } from './limits.ts'

export type Value = string | boolean | Values | Values[]

/** A resource or a part of one, with each attribute under its proper name. */
export interface Values {
  [name: string]: Value | undefined
}

/** A message's field, whatever case its name is in. */
export function fieldOf(message: Record<string, unknown>, name: string): unknown {
  return Object.entries(message).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1]
}

export function textIn(values: Values | undefined, name: string): string | undefined {
  const value = values?.[name]
  return typeof value === 'string' && value.trim() !== '' ? value : undefined
}

export function partOf(value: Value | undefined): Values | undefined {
  return typeof value === 'object' && !Array.isArray(value) ? value : undefined
}

export function entriesOf(value: Value | undefined): Values[] {
  return Array.isArray(value) ? value : []
}

/** How a value is compared. Whole addresses come out as `emailKey` has them. */
export function comparable({ caseExact }: Attribute, value: string | boolean): string {
  return (caseExact ? String(value) : String(value).toLowerCase()).normalize('NFC')
}

/** Entra writes "False". */
export function booleanOf(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value
  return typeof value === 'string' && /^(true|false)$/i.test(value) ? /^t/i.test(value) : undefined
}

/** What was sent for these attributes, in their order. Others, and those that are read-only, are left out. */
export function readValues(attributes: readonly Attribute[], sent: Record<string, unknown>): Values {
  const byName = new Map(Object.entries(sent).map(([name, value]) => [name.toLowerCase(), value]))
  const values: Values = {}
  for (const attribute of attributes.filter(({ mutability }) => mutability !== 'readOnly')) {
    const value = readValue(attribute, byName.get(attribute.name.toLowerCase()))
    if (value !== undefined) values[attribute.name] = value
  }
  return values
}

/** Undefined for null, and for a list or an object with nothing in it. */
export function readValue(attribute: Attribute, sent: unknown): Value | undefined {
  if (sent === null || sent === undefined) return undefined
  if (attribute.multiValued) return readEntries(attribute, sent)
  if (attribute.type === 'complex') return readPart(attribute, sent)
  const wrong = (must: string): Error => badRequest('invalidValue', `${attribute.name} must ${must}.`)
  if (attribute.type === 'boolean') {
    const value = booleanOf(sent)
    if (value === undefined) throw wrong('be true or false')
    return value
  }
  if (typeof sent !== 'string') throw wrong('be text')
  if (sent.length > SCIM_LIMITS.textLength) throw wrong(`have at most ${most('textLength')} characters`)
  if (!isStorable(sent)) throw wrong('have no NUL character and no half of a surrogate pair')
  return sent
}

function readEntries(attribute: Attribute, sent: unknown): Values[] | undefined {
  const given: unknown[] = Array.isArray(sent) ? sent : [sent]
  if (given.length > SCIM_LIMITS.entries)
    throw badRequest('invalidValue', `${attribute.name} can have at most ${most('entries')} entries.`)
  const entries = given.map((entry) => readPart(attribute, entry)).filter((entry) => entry !== undefined)
  return entries.length > 0 ? entries : undefined
}

function readPart(attribute: Attribute, sent: unknown): Values | undefined {
  const values = readValues(attribute.subAttributes ?? [], objectFor(attribute, sent))
  return Object.keys(values).length > 0 ? values : undefined
}

/** Entra sends a manager as a bare id, or as a list of one. */
export function objectFor({ name, subAttributes }: Attribute, sent: unknown): Record<string, unknown> {
  const one: unknown = Array.isArray(sent) && sent.length === 1 ? sent[0] : sent
  if (isObject(one)) return one
  if (typeof one === 'string' && named(subAttributes, 'value')) return { value: one || null }
  throw badRequest('invalidValue', `${quoted(name)} must be an object.`)
}

import { advance, isMatch, type Pattern, type Progress, patternOf, start } from './path-pattern.ts'
import type { AnyField, AnyMapping } from './projection-config.ts'
import { isFromRoot } from './projection-paths.ts'
import type { Route } from './selection-route.ts'

/** How far a route has come in each `byPath` pattern. Routes with equal places have equal mappings below. */
export type Place = readonly Progress[]

/** A projection's config, by type and by where in a query the type is met. */
export interface Mappings {
  /** Whether any type has `byPath`. */
  readonly varyByPath: boolean
  /** Whether any path starts from the document's root. */
  readonly reachRoot: boolean
  placeOf(route: Route): Place
  below(place: Place, field: string): Place
  at(place: Place, typeName: string): AnyMapping | undefined
  /** Every mapping that a type can have: its own, then one for each pattern. */
  allOf(typeName: string): AnyMapping[]
}

/** A field's entry, or undefined if it is not listed. */
export function entryOf(mapping: AnyMapping | undefined, name: string): AnyField | undefined {
  return mapping?.fields && Object.hasOwn(mapping.fields, name) ? (mapping.fields[name] ?? null) : undefined
}

function mentionsRoot(setting: unknown): boolean {
  if (typeof setting === 'string') return isFromRoot(setting)
  return typeof setting === 'object' && setting !== null && Object.values(setting).some(mentionsRoot)
}

export function mappingsOf(config: Readonly<Record<string, AnyMapping>>): Mappings {
  const types = new Map(Object.entries(config))
  const variants: { typeName: string; pattern: Pattern; mapping: AnyMapping }[] = []
  for (const [typeName, own] of types) {
    for (const [text, changes] of Object.entries(own.byPath ?? {})) {
      const mapping = { ...own, ...changes, fields: { ...own.fields, ...changes.fields } }
      variants.push({ typeName, pattern: patternOf(text), mapping })
    }
  }
  const top = variants.map(({ pattern }) => start(pattern))

  function below(place: Place, field: string): Place {
    return variants.map(({ pattern }, index) => advance(pattern, place[index] ?? [], field))
  }

  return {
    varyByPath: variants.length > 0,
    reachRoot: mentionsRoot(config),
    placeOf: (route) => route.reduce(below, top),
    below,
    at: (place, name) =>
      variants.find(
        ({ typeName, pattern }, index) => typeName === name && isMatch(pattern, place[index] ?? []),
      )?.mapping ?? types.get(name),
    allOf: (name) => [
      types.get(name) ?? {},
      ...variants.filter(({ typeName }) => typeName === name).map(({ mapping }) => mapping),
    ],
  }
}

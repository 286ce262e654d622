import { closest } from 'fastest-levenshtein'
import type { Team } from '../../../ledger/evaluator/teams.ts'
import { teamNameKey } from '../../../ledger/evaluator/teams.ts'
import { groupBy } from '../../../values/lists.ts'
import { badInput, quoted } from '../../../values/refusal.ts'

/** A cell that `teamReader` takes for these teams. A bar or a backslash in a name gets a backslash before it. */
export function teamsCell(teams: readonly Team[]): string {
  return teams
    .map(({ name }) => name.replace(/[|\\]/g, '\\$&'))
    .sort()
    .join('|')
}

/** Gives a reader of cells, which refuses with every name that it does not know. */
export function teamReader(teams: readonly Team[]): (text: string) => Team[] {
  const byKey = groupBy(teams, ({ name }) => teamNameKey(name))
  const named = (name: string): Team[] | undefined => byKey.get(teamNameKey(name))

  function unknown(name: string): string {
    const nearest = teams.length > 0 && byKey.get(closest(teamNameKey(name), [...byKey.keys()]))?.[0]
    return `There is no team ${quoted(name)}. ${nearest ? `The nearest is "${nearest.name}".` : 'Create it first.'}`
  }

  /** A name may hold a comma, so the other separators count only where the whole is no name and a part is one. */
  function namesIn(piece: string): string[] {
    if (named(piece)) return [piece]
    const parts = piece.split(/[;,\n]/)
    const isList = parts.some((part) => named(part.trim())) || parts.every((part) => !part.trim())
    return isList ? parts : [piece]
  }

  return (text) => {
    const pieces = (text.match(/(?:\\[|\\]|[^|])+/g) ?? []).map((piece) => piece.replace(/\\([|\\])/g, '$1'))
    const names = pieces
      .flatMap(namesIn)
      .map((name) => name.trim())
      .filter(Boolean)
    const faults = names
      .filter((name) => !named(name))
      .slice(0, 5)
      .map(unknown)
    if (faults.length > 0) throw badInput('teams', faults.join(' '))
    return [...new Set(names.flatMap((name) => named(name)?.[0] ?? []))]
  }
}

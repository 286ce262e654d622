/** `region:north`: a type, which has no colon, and the application's id. */
export type ResourceKey = string

export function resourceKey({ type, id }: { type: string; id: string }): ResourceKey {
  return `${type}:${id}`
}

export function resourceIn(key: ResourceKey): { type: string; id: string } {
  const colon = key.indexOf(':')
  return { type: key.slice(0, colon), id: key.slice(colon + 1) }
}

/** A permission or a role with where it holds: `refund@region:north`, or plain `refund` for the whole company. */
export function placed(name: string, on?: ResourceKey): string {
  return on ? `${name}@${on}` : name
}

/** The reverse. No permission's name or role's id has an @. */
export function unplaced(text: string): [name: string, on: ResourceKey | undefined] {
  const at = text.indexOf('@')
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)]
}

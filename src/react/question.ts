import type { Resource } from '../policy/index.ts'

/** A permission on one resource. */
export interface PermissionOn<Name extends string = string> {
  readonly permission: Name
  readonly on: Resource
}

/** What is asked, as the text under which its verdict is kept: the bare name, if it is about the whole company. */
export function questionOf(permission: string, on?: Resource | null): string {
  return on ? [permission, on.type, on.id].join('\0') : permission
}

export function partsOf(question: string): { permission: string; on?: Resource } {
  const [permission = '', type, ...id] = question.split('\0')
  return type === undefined ? { permission } : { permission, on: { type, id: id.join('\0') } }
}

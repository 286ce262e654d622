import { everybodysPermissions } from '../../policy/index.ts'

/** Whether people have this permission with no role at all. */
export function everybodyHas(permission: string): boolean {
  return everybodysPermissions.some((name) => name === permission)
}

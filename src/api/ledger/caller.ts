import type { Viewer } from './viewer.ts'

/** Whether a viewer may know who a user is. A null viewer is the command line, never a visitor. */
export function maySeeUser(viewer: Viewer | null, userId: number | null): boolean {
  return !viewer || viewer.holdings.has('view_users') || viewer.id === userId
}

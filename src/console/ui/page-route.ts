import type { LucideIcon } from 'lucide-react'
import type { ComponentType } from 'react'
import type { BuiltInPermission } from '../../policy/index.ts'
import type { Feature } from '../generated.ts'

/** One address of the console. A feature lists its own as `pages` in its pages.ts, where app/ finds them. */
export interface PageRoute {
  /** A React Router pattern, such as `/orders/:id`. */
  path: string
  /** Imports the page. Called when a link to it is pointed at, or it is opened. */
  load: () => Promise<ComponentType>
  /** Whoever lacks one of these gets the denied page, and no entry in the side bar. */
  needs?: readonly BuiltInPermission[]
  /** Any one of these will do. The denied page names the first. */
  needsOneOf?: readonly BuiltInPermission[]
  /** The owner of a team needs none of them. */
  forOwners?: boolean
  /** It is nothing but a form, so it is closed while viewing as someone else. */
  edits?: boolean
  /** Shown with no sign-in and no side bar. */
  public?: boolean
  nav?: {
    label: string
    icon: LucideIcon
    /** Its other tabs, by their names and paths, which the finder offers too. */
    tabs?: Record<string, string>
    /** Other words that find it in the finder. */
    keywords?: string
    /** A heading of the side bar, `top` for above them, or `account` for the menu at its foot. */
    group: 'top' | 'Access' | 'Business' | 'Settings' | 'account'
    /** It waits under More until the company uses this. */
    feature?: Feature
    /** Left out of the side bar until a resource is registered. */
    withResources?: boolean
    /** Left out of the side bar for those with none of these, though they may open it. */
    withOneOf?: readonly BuiltInPermission[]
    /** Lowest first. */
    order: number
  }
}

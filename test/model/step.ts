import type { Client } from '../client.ts'
import type { Access, Actor } from './model.ts'
import type { World } from './world.ts'

export type Answer = Awaited<ReturnType<Client['request']>>

/** One attempt at a change, and what the model says of it. */
export interface Attempt {
  /** What was tried, for the report of a failure. */
  input: object
  send(client: Client): Promise<Answer>
  /** The codes with which it may be refused. If none is true, it must succeed. */
  refusals: Record<string, boolean>
  /** Asked first: it must be refused as the change is, or else equal `promises`. */
  preview?: {
    needs?: string
    send(client: Client): Promise<Answer>
    promises(before: Access, after: Access): unknown
  }
  /** The access that follows its success. */
  outcome(data: Answer['data']): Access
}

/** A kind of change. `plan` gives nothing when there is nothing yet to try it on. */
export interface Step {
  weight: number
  /** Null where the actor plays no part: time passes, or a visitor opens a link. */
  needs: string[] | null
  plan(world: World, actor: Actor): Attempt | undefined
}

export function operation(query: string, variables: Record<string, unknown>) {
  return { input: variables, send: (client: Client) => client.request(query, variables) }
}

import { createClient } from 'roledesk-kit/client'
import { Can } from 'roledesk-kit/react'
import { allow, chain } from 'roledesk-kit/resolvers'
import { Table } from 'roledesk-kit/table'

type Context = { user?: { isAdmin: boolean } }

const isAdmin = (_parent: unknown, _args: unknown, context: Context) => context.user?.isAdmin

export const unclear = chain([isAdmin, () => 1])
export const clear = chain([
  allow((...call: Parameters<typeof isAdmin>) => isAdmin(...call) === true),
  () => 1,
])
export const others = [createClient, Can, Table]

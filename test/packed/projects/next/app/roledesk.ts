import { createClient } from 'roledesk-kit/client'

export const client = createClient({ url: process.env.DESK_URL ?? '', token: process.env.DESK_TOKEN ?? '' })

import { Inbox } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'
import { screens } from './lazy-screens.ts'

/** A requester and a team's owner need no permission. */
export const pages: PageRoute[] = [
  {
    path: '/requests',
    load: async () => (await screens()).RequestsPage,
    nav: {
      label: 'Requests',
      keywords: 'ask approve',
      icon: Inbox,
      group: 'top',
      order: 5,
      feature: 'REQUESTS',
    },
  },
  { path: '/requests/mine', load: async () => (await screens()).OwnRequestsPage },
  {
    path: '/requests/all',
    load: async () => (await screens()).AllRequestsPage,
    needs: ['view_users'],
    needsOneOf: ['view_audit_log', 'update_company_user_permissions'],
  },
  { path: '/requests/new', load: async () => (await screens()).AskPage, edits: true },
  { path: '/requests/:id', load: async () => (await screens()).RequestPage },
]

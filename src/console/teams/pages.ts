import { UsersRound } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/teams',
    load: async () => (await import('./teams-page.tsx')).TeamsPage,
    needs: ['view_users'],
    forOwners: true,
    nav: {
      label: 'Teams',
      keywords: 'groups departments members',
      icon: UsersRound,
      group: 'Access',
      order: 15,
      feature: 'TEAMS',
    },
  },
  {
    path: '/teams/:id',
    load: async () => (await import('./team-page.tsx')).TeamPage,
    needs: ['view_users'],
    forOwners: true,
  },
]

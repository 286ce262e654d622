import { MailPlus } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/invitations',
    load: async () => (await import('./invitations-page.tsx')).InvitationsPage,
    needs: ['invite_users'],
    nav: { label: 'Invitations', keywords: 'invite someone', icon: MailPlus, group: 'Access', order: 30 },
  },
]

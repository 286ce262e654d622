import { Hourglass } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/soft-release',
    load: async () => (await import('./releases-page.tsx')).ReleasesPage,
    needs: ['view_audit_log'],
    nav: {
      label: 'Upcoming limits',
      keywords: 'soft release',
      icon: Hourglass,
      group: 'Access',
      order: 45,
      feature: 'SOFT_RELEASE',
    },
  },
  {
    path: '/soft-release/:permission',
    load: async () => (await import('./lock-outs-page.tsx')).LockOutsPage,
    needs: ['view_audit_log', 'view_users'],
  },
]

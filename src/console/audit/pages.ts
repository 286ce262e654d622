import { ScrollText } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/audit',
    load: async () => (await import('./audit-page.tsx')).AuditPage,
    needs: ['view_audit_log'],
    nav: {
      label: 'Audit log',
      keywords: 'history events undo',
      tabs: { 'Past access': '/audit/access' },
      icon: ScrollText,
      group: 'Access',
      order: 40,
    },
  },
]

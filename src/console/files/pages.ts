import { FileUp } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/import',
    load: async () => (await import('./import-page.tsx')).ImportUsersPage,
    needs: ['update_records', 'view_users'],
    edits: true,
    nav: { label: 'Import', keywords: 'upload csv excel file', icon: FileUp, group: 'Settings', order: 80 },
  },
  {
    path: '/import/orders',
    load: async () => (await import('./import-page.tsx')).ImportOrdersPage,
    needs: ['update_records', 'view_users', 'view_orders'],
    edits: true,
  },
]

import { ChartBar } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/sales',
    load: async () => (await import('./sales-page.tsx')).SalesPage,
    needs: ['view_sales_report'],
    nav: { label: 'Sales', icon: ChartBar, group: 'Business', order: 60 },
  },
]

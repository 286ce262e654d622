import { House } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/',
    load: async () => (await import('./home-page.tsx')).HomePage,
    nav: { label: 'Home', icon: House, group: 'top', order: 0 },
  },
]

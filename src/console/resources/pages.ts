import { MapPin } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/resources',
    load: async () => (await import('./resources-page.tsx')).ResourcesPage,
    needs: ['view_users'],
    nav: {
      label: 'Resources',
      keywords: 'regions offices projects',
      icon: MapPin,
      group: 'Access',
      order: 25,
      withResources: true,
    },
  },
  {
    path: '/resources/:type/:id',
    load: async () => (await import('./resource-page.tsx')).ResourcePage,
    needs: ['view_users'],
  },
]

import { Network } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/directory',
    load: async () => (await import('./directory-page.tsx')).DirectoryPage,
    needs: ['view_users', 'manage_api_tokens'],
    nav: {
      label: 'Directory',
      keywords: 'scim entra okta',
      icon: Network,
      group: 'Settings',
      order: 80,
      feature: 'DIRECTORY',
    },
  },
]

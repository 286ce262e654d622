import { Users } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/users',
    load: async () => (await import('./users-page.tsx')).UsersPage,
    needs: ['view_users'],
    nav: { label: 'Users', keywords: 'people staff', icon: Users, group: 'Access', order: 10 },
  },
]

import { Shield } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

const needsOneOf = ['view_users', 'manage_roles'] as const

export const pages: PageRoute[] = [
  {
    path: '/roles',
    load: async () => (await import('./roles-page.tsx')).RolesPage,
    needsOneOf,
    nav: {
      label: 'Roles',
      keywords: 'permissions new role',
      tabs: { Matrix: '/roles/matrix' },
      icon: Shield,
      group: 'Access',
      order: 20,
    },
  },
  { path: '/roles/matrix', load: async () => (await import('./matrix-page.tsx')).MatrixPage, needsOneOf },
  {
    path: '/roles/new',
    load: async () => (await import('./new-role-page.tsx')).NewRolePage,
    needs: ['manage_roles'],
    edits: true,
  },
  {
    path: '/roles/:id/edit',
    load: async () => (await import('./edit-role-page.tsx')).EditRolePage,
    needs: ['manage_roles'],
    edits: true,
  },
]

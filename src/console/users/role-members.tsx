import { Users } from 'lucide-react'
import type { ReactNode } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import { Card } from '../ui/layout.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { Denied, Empty } from '../ui/states.tsx'
import { UserList } from './user-list.tsx'

/** The users who have a role, in any way. */
export function RoleMembers({ roleId }: { roleId: string }): ReactNode {
  const { results, permissionCheckLoading } = usePermissions(['view_users'])
  if (!results.view_users) {
    return <Card flush>{permissionCheckLoading ? <SkeletonRows /> : <Denied lacks={['view_users']} />}</Card>
  }
  return (
    <UserList filter={{ holdsRole: roleId }} empty={<Empty icon={Users} title="Nobody has this role" />} />
  )
}

import type { ReactNode } from 'react'
import { useParams } from 'react-router'
import { RoleOverview } from '../roles/index.ts'
import { Section } from '../ui/layout.tsx'
import { RoleMembers } from '../users/index.ts'

export function RolePage(): ReactNode {
  const { id = '' } = useParams()
  return (
    <RoleOverview id={id}>
      <Section title="Members">
        <RoleMembers roleId={id} />
      </Section>
    </RoleOverview>
  )
}
